"""Tables as CSV and Markdown."""

import csv
import io
import re

from pressure.render.tables.table import Column, Table

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def inert(text: str) -> str:
    """Text that a spreadsheet will not run as a formula when it opens a CSV file."""
    return f"'{text}" if text.startswith(FORMULA_STARTS) else text


def as_csv(table: Table) -> bytes:
    """One header row of plain names. The fixed inputs follow as constant columns."""
    columns = [*table.columns, *(Column(name, name) for name in table.constants)]
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(inert(column.name) for column in columns)
    for row in table.rows:
        cells = zip(columns, (*row, *table.constants.values()), strict=True)
        writer.writerow(inert(c) if isinstance(c, str) else col.text(c) for col, c in cells)
    return buffer.getvalue().encode()


def markdown_text(text: str) -> str:
    literal = re.sub(r"([\\`*\[\]|#$~]|(?<!\w)_|_(?!\w))", r"\\\1", " ".join(text.split()))
    return literal.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def as_markdown(table: Table) -> bytes:
    def line(cells: list[str]) -> str:
        return f"| {' | '.join(map(markdown_text, cells))} |"

    grid = [
        line([column.heading for column in table.columns]),
        "|" + " ---: |" * len(table.columns),
        *map(line, table.printed_rows()),
    ]
    blocks = [f"# {markdown_text(table.title)}", "\n".join(grid), *map(markdown_text, table.notes)]
    return ("\n\n".join(blocks) + "\n").encode()
