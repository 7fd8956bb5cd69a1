"""The table within a sheet: one title for each column, and the rows that hold something."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pressure.core.errors import InputError
from pressure.reading.cells import is_blank
from pressure.reading.sheets import Row, Sheet
from pressure.reading.units import find_unit

CLOSING = ("status", "reason", "notes")
"""The last columns of a batch's results."""
RESULT = "_result"
"""Ends the name of a result where the sheet has a column of that name already."""


@dataclass(frozen=True)
class Layout:
    titles: list[str]
    rows: list[Row]
    """Each has a cell for every title."""
    above: list[Row]
    faults: dict[int, str]
    remarks: list[str]
    from_text: bool


def _filled(row: Row) -> int:
    """The length of a row without its trailing blanks."""
    length = len(row)
    while length and is_blank(row[length - 1]):
        length -= 1
    return length


def _bare(cell: Any) -> str:
    return str(cell).strip().strip("()[]").strip()


def _with_units(titles: list[str], row: Row) -> list[str] | None:
    """The titles with the units under them, if this is a row of units."""
    units = ["" if cell == title else _bare(cell) for title, cell in zip(titles, row, strict=False)]
    if any(unit.lstrip("+-−.,")[:1].isdigit() for unit in units):
        return None
    written = [unit for unit in units if unit]
    if 2 * sum(bool(find_unit(unit)) for unit in written) <= len(written):
        return None
    units += [""] * (len(titles) - len(units))
    return [f"{t} ({u})" if u.strip("-–") else t for t, u in zip(titles, units, strict=True)]


def _earlier_results(titles: Sequence[str], results: Sequence[str]) -> range:
    """Where an earlier batch put its columns. Read as an input, its wedge_angle would be wrong."""
    names = [title.replace(RESULT, "") for title in titles]
    ends = [i for i in range(len(names)) if tuple(names[i : i + len(CLOSING)]) == CLOSING]
    if not ends:
        return range(0)
    start = ends[-1]
    while start and names[start - 1] in results and names[start - 1] not in names[start : ends[-1]]:
        start -= 1
        if names[start] == results[0]:
            break
    return range(start, ends[-1] + len(CLOSING)) if start < ends[-1] else range(0)


def _overflowing(sheet: Sheet, rows: Sequence[Row]) -> dict[int, str]:
    """In text, a stray delimiter moves every value after it into the wrong column."""
    header = sheet.rows[sheet.header]
    longest = max(len(header), min(map(len, rows)))
    reason = (
        f"the row has more cells than the header; is there a stray {sheet.delimiter!r}, or a "
        "decimal comma without quotes?"
    )
    spill = (i for i, row in enumerate(rows) if len(row) > longest or _filled(row) > len(header))
    return dict.fromkeys(spill, reason) if sheet.delimiter else {}


def lay_out(sheet: Sheet, results: Sequence[str]) -> Layout:
    if not any(map(_filled, sheet.rows)):
        raise InputError("the file is empty")
    header = sheet.rows[sheet.header]
    rows = [row for row in sheet.rows[sheet.header + 1 :] if _filled(row) and row != header]
    titles = [str(cell) for cell in header]
    if rows and (joined := _with_units(titles, rows[0])):
        titles, rows = joined, rows[1:]
    if not rows:
        raise InputError("there are no cases under the header")
    width = max(_filled(titles), *map(_filled, rows))
    stale = _earlier_results(titles, results)

    def squared(row: Row) -> Row:
        cells = row[:width] + [""] * (width - len(row))
        return cells[: stale.start] + cells[stale.stop :]

    above = [row for row in sheet.rows[: sheet.header] if _filled(row)]
    remarks = [*sheet.remarks]
    if above:
        remarks.append(f"The header is row {sheet.header + 1}; the rows above it are left out.")
    if stale:
        remarks.append("The results of an earlier batch are replaced.")
    faults = _overflowing(sheet, rows)
    body = list(map(squared, rows))
    return Layout(squared(titles), body, above, faults, remarks, bool(sheet.delimiter))
