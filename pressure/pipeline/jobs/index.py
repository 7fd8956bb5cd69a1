"""Write the page that shows everything, and the manifest."""

from pathlib import Path

from pressure import __version__
from pressure.core.files import write_text
from pressure.core.quantities import CONVENTIONS
from pressure.pipeline.job import Order
from pressure.pipeline.manifest import write_manifest
from pressure.pipeline.receipts import read_receipt
from pressure.render.contents import gather
from pressure.render.html import render_page

_MOST_ROWS = 300


def _suffixes(files: list[str], *folders: str) -> list[str]:
    found = (Path(name).suffix[1:] for name in files if Path(name).parent.name in folders)
    return [suffix for suffix in dict.fromkeys(found) if suffix != "nc"]


def run(order: Order) -> list[Path]:
    results, study = order.results, order.spec["study"]
    files = [name for job_id in order.needs for name in read_receipt(results, job_id)]
    page = render_page(
        "index.html",
        title=study["title"],
        contents=gather(study, results.root),
        documents=order.spec["documents"],
        chart_formats=_suffixes(files, "charts"),
        table_formats=_suffixes(files, "tables", "fits"),
        most_rows=_MOST_ROWS,
        conventions=CONVENTIONS,
        version=__version__,
    )
    index = write_text(results.root / "index.html", page)
    return [index, write_manifest(results, study, order.needs, index)]
