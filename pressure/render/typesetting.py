"""Compiling a Typst template to PDF. Users' text goes in as data, never as markup."""

import json
from pathlib import Path
from typing import Any

import matplotlib


def compile_pdf(template: Path, root: Path | None = None, **inputs: object) -> bytes:
    """Each input reaches the template as JSON, and ``root`` holds any files that it reads.

    Only bundled fonts are used, so the bytes do not depend on the machine's own.
    """
    import typst

    source: Any = template.read_bytes()  # typst's stubs want a source and a root of one type
    return typst.compile(
        source,
        root=str(root) if root else None,
        font_paths=[str(Path(matplotlib.get_data_path()) / "fonts" / "ttf")],
        ignore_system_fonts=True,
        sys_inputs={name: json.dumps(value) for name, value in inputs.items()},
        format="pdf",
    )
