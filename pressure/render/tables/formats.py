"""Saving a table in every format."""

from pathlib import Path

from pressure.core.files import write_bytes
from pressure.render.tables.latex import as_latex
from pressure.render.tables.plain import as_csv, as_markdown
from pressure.render.tables.table import Table
from pressure.render.tables.workbook import as_xlsx

WRITERS = {"csv": as_csv, "md": as_markdown, "xlsx": as_xlsx, "tex": as_latex}


def save_table(table: Table, folder: Path, name: str) -> list[Path]:
    return [write_bytes(folder / f"{name}.{ext}", write(table)) for ext, write in WRITERS.items()]
