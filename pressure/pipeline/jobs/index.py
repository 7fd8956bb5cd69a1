"""Write what shows everything: the index page, the chart book and the manifest."""

from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pressure import __version__
from pressure.core.files import write_bytes, write_text
from pressure.core.quantities import CONVENTIONS
from pressure.pipeline.job import Order
from pressure.pipeline.manifest import write_manifest
from pressure.pipeline.receipts import read_receipt
from pressure.render.contents import Contents, gather
from pressure.render.html import render_page

_MOST_ROWS = 300
_SOLVED_WITH = ("numpy", "numba", "scipy")


def _suffixes(files: Iterable[str], *folders: str) -> list[str]:
    found = (Path(name).suffix[1:] for name in files if Path(name).parent.name in folders)
    return [suffix for suffix in dict.fromkeys(found) if suffix != "nc"]


def _book(contents: Contents, root: Path, files: Mapping[str, Mapping[str, Any]]) -> bytes:
    from pressure.render.book.pdf import chart_book

    checksums = {name: entry["sha256"] for name, entry in files.items()}
    versions = {"earth-pressure": __version__} | {name: version(name) for name in _SOLVED_WITH}
    return chart_book(contents, root, checksums, versions)


def run(order: Order) -> list[Path]:
    results, study, documents = order.results, order.spec["study"], order.spec["documents"]
    files = {n: entry for job in order.needs for n, entry in read_receipt(results, job).items()}
    contents = gather(study, results.root)
    page = render_page(
        "index.html",
        title=study["title"],
        contents=contents,
        documents=documents,
        explorers=[name for name in contents.cubes if f"explorers/{name}.html" in files],
        chart_formats=_suffixes(files, "charts"),
        table_formats=_suffixes(files, "tables", "fits"),
        most_rows=_MOST_ROWS,
        conventions=CONVENTIONS,
        version=__version__,
    )
    pages = [write_text(results.root / "index.html", page)]
    if "book.pdf" in documents:
        pages.append(write_bytes(results.root / "book.pdf", _book(contents, results.root, files)))
    return [*pages, write_manifest(results, study, order.needs, *pages)]
