"""The cells of an xlsx workbook, as its owner sees them."""

import io
import re
import warnings
from typing import Any

from pressure.core.errors import InputError

_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*?(?:/>|>([^<]*)</f>)(?:<v ?/>|<v></v>)?</c>'
)


class Percentage(float):
    """A number that the workbook shows as a percentage: 0.2 for 20%."""


def _value(cell: Any) -> Any:
    if cell.value is None:
        return ""
    percent = cell.data_type == "n" and re.sub(r'"[^"]*"|\\.', "", cell.number_format).count("%")
    return Percentage(cell.value) if percent else cell.value


def _cells(sheet: Any) -> list[list[Any]]:
    """Two kinds of cell only seem blank: one merged with the cell above, and a formula that was
    never calculated. In its fast mode, openpyxl tells of neither."""
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    sheet.reset_dimensions()
    rows = [[_value(cell) for cell in row] for row in sheet.iter_rows()]

    def put(row: int, column: int, value: Any) -> None:
        rows[row - 1] += [""] * (column - len(rows[row - 1]))
        rows[row - 1][column - 1] = value

    with sheet._get_source() as source:
        xml = source.read()
    for place, formula in _FORMULA.findall(xml):
        put(*coordinate_to_tuple(place.decode()), f"={formula.decode()}")
    for merged in _MERGED.findall(xml):
        left, top, _, bottom = (edge or 1 for edge in range_boundaries(merged.decode()))
        for row in range(top + 1, min(bottom, len(rows)) + 1):
            put(row, left, rows[top - 1][left - 1] if len(rows[top - 1]) >= left else "")
    return rows


def workbook_cells(data: bytes, name: str | None) -> dict[str, list[list[Any]]]:
    """The rows of the named sheet or, if there is no such, of every visible one."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):  # about features that it does not read
            sheets = load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
            named = [sheet for sheet in sheets if sheet.title == name]
            visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
            return {sheet.title: _cells(sheet) for sheet in named or visible}
    except Exception:  # a damaged workbook can fail anywhere in the zip and XML libraries
        raise InputError("not an xlsx workbook, or a damaged one; save it as xlsx or CSV") from None
