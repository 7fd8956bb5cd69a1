"""A batch's rows and results as CSV or xlsx."""

import csv
import io
import re
from collections.abc import Iterator
from datetime import datetime, time
from math import isfinite
from typing import Any

from pressure.batch.answering import Results
from pressure.batch.cases import Cases
from pressure.core.errors import InputError
from pressure.reading.workbooks import Percentage
from pressure.render.tables.plain import inert

_SHEET_ROWS = 2**20
_SIGNED_NUMBER = re.compile(r"[+-]\d*[.,]?\d+([eE][+-]?\d+)?\s*%?\s*")
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,8})(\.\d{0,9}[1-9])?", re.ASCII)


def _text(cell: Any, digits: int) -> str:
    if type(cell) is float:
        return f"{cell:z.{digits}g}"
    if isinstance(cell, str):
        safe = inert(cell)
        return cell if safe is cell or _SIGNED_NUMBER.fullmatch(cell) else safe
    if isinstance(cell, Percentage):
        return f"{100 * cell:.{digits}g}%"
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return str(cell).lower() if isinstance(cell, bool) else str(cell)


def _result_rows(results: Results) -> Iterator[tuple[Any, ...]]:
    return zip(*results.columns.values(), strict=True)


def cases_as_csv(cases: Cases, results: Results, digits: int) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(inert, (*cases.layout.titles, *results.columns)))
    writer.writerows(
        [*[_text(cell, 15) for cell in given], *[_text(cell, digits) for cell in found]]
        for given, found in zip(cases.layout.rows, _result_rows(results), strict=True)
    )
    return buffer.getvalue()


def _typed_rows(cases: Cases) -> Iterator[list[Any]]:
    """Text from a CSV file as numbers, where that loses nothing: not 007, nor 1.10."""
    read = {column.index: name for name, column in cases.columns.items()}

    def typed(row: int, index: int, cell: Any) -> Any:
        if not isinstance(cell, str) or not cases.layout.from_text:
            return cell
        if index in read and isinstance(cases.values[read[index]][row], float):
            decimal = re.fullmatch(r"\s*[+-]?\d+([.,]\d+)?\s*", cell, re.ASCII)
            return float(cell.replace(",", ".")) if decimal else cell
        return float(cell) if _PLAIN_NUMBER.fullmatch(cell) else cell

    for row, cells in enumerate(cases.layout.rows):
        yield [typed(row, index, cell) for index, cell in enumerate(cells)]


def cases_as_xlsx(cases: Cases, results: Results, digits: int) -> bytes:
    from pressure.render.tables.workbook import (
        heading_cell,
        new_sheet,
        number_cell,
        saved,
        text_cell,
    )

    if len(cases.layout.rows) >= _SHEET_ROWS:
        raise InputError(f"--out: a sheet holds {_SHEET_ROWS:,} rows, too few for these; write CSV")
    titles = [*cases.layout.titles, *results.columns]
    rows = [
        [*given, *(float(_text(c, digits)) if isinstance(c, float) else c for c in found)]
        for given, found in zip(_typed_rows(cases), _result_rows(results), strict=True)
    ]
    opening = zip(titles, *rows[:100], strict=True)
    sheet = new_sheet("Results", [max(len(str(c)) for c in cells) for cells in opening], "A2")

    def cell_for(value: Any) -> Any:
        if isinstance(value, Percentage):
            return number_cell(sheet, float(value), "0.0%")
        if isinstance(value, str) or (isinstance(value, float) and not isfinite(value)):
            return text_cell(sheet, str(value)) if value else None
        return value

    sheet.append([heading_cell(sheet, title) for title in titles])
    for row in rows:
        sheet.append(list(map(cell_for, row)))
    return saved(sheet)
