"""The numbers in a table's cells."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import isfinite
from typing import Any

from pressure.core.errors import InputError
from pressure.reading.numbers import looks_like_ratio, number
from pressure.reading.units import Unit, conversion
from pressure.reading.workbooks import Percentage

_POINTED = re.compile(r"[+-]?\d{1,99}(\.\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_WITH_UNIT = re.compile(r"(.*?[\d.])\s*(?![eE][+-]?\d)([^\W\d_].*|[°˚%].*)")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~"))}
_PLAIN = str.maketrans("–−", "--", "\u200b\u200e\u200f\ufeff") | _FULL_WIDTH


def is_blank(cell: Any) -> bool:
    return isinstance(cell, str) and not cell.strip()


def _parts(text: str) -> tuple[str, str]:
    """A cell's number and its unit."""
    text = text.translate(_PLAIN).strip().removeprefix("'")
    if quoted := re.fullmatch(r'="(.*)"', text):
        text = quoted[1]
    found = _WITH_UNIT.fullmatch(text)
    return (found[1], found[2]) if found else (text, "")


def decimal_mark(cells: Iterable[Any], delimiter: str) -> str:
    """The mark that a file's numbers show it to use, or ``?`` where 1.200 could be 1200."""
    texts = {cell for cell in cells if isinstance(cell, str)}

    def is_shown(mark: str) -> bool:
        last = re.compile(rf"\d[{mark}]\d+\D*$")
        marked = (text for text in texts if mark in text and last.search(text))
        return any(not _EITHER.fullmatch(_parts(text)[0]) for text in marked)

    marks = set(filter(is_shown, ".,"))
    if len(marks) == 1:
        return marks.pop()
    return "?" if marks or delimiter == ";" else "."


def _number(text: str, mark: str) -> float:
    if either := _EITHER.fullmatch(text):
        if either[1] != mark:
            readings = f"{text.replace(',', '.')}0 or {text.replace(either[1], '')}"
            raise InputError(f"{text!r} is ambiguous; write {readings}")
        return float(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "").replace(",", ".")
    return float(text) if _POINTED.fullmatch(text) else number(text)


@dataclass(frozen=True)
class NumberReader:
    """Reads the cells of one column into the product's unit."""

    base: str
    """That unit, as a CF string."""
    header: Unit | None
    mark: str

    def _factor(self, written: str) -> float:
        if not written:
            return self.header.factor if self.header else 1
        if not (unit := conversion(written, self.base)):
            raise InputError(f"cannot be in {written!r}")
        if self.header and unit != self.header and (self.base, self.header.factor) != ("1", 1):
            raise InputError(f"is in {written!r}, but its header has another unit")
        return unit.factor

    def read(self, cell: Any) -> float:
        """An error's message follows the name of the input."""
        if isinstance(cell, str) and self.mark == "." and _POINTED.fullmatch(cell):  # most cells
            return float(cell) * self._factor("")
        if isinstance(cell, Percentage):
            return 100 * cell * self._factor("%")
        if isinstance(cell, int | float) and not isinstance(cell, bool) and isfinite(cell):
            return cell * self._factor("")
        if hasattr(cell, "isoformat"):
            raise InputError("is a date; a spreadsheet makes one of 2/3, so type =2/3")
        if str(cell).startswith("=") and '"' not in cell:
            raise InputError("is a formula without a value; open the file in Excel and save it")
        text, unit = _parts(str(cell))
        try:
            value = _number(text, self.mark)
        except InputError as error:
            raise InputError(f"= {error}".replace(" is ", ", which is ", 1)) from None
        factor = self._factor(unit)
        if not unit and (self.base, factor) == ("degree", 1) and looks_like_ratio(text):
            raise InputError(f"= {text!r} looks like a ratio, but the column is in degrees")
        return value * factor
