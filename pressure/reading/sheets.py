"""The cells of a CSV or xlsx file, however it was saved."""

import codecs
import csv
import io
import locale
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from pressure.core.errors import InputError, unknown
from pressure.reading.text import read_bytes, unicode_encoding
from pressure.reading.workbooks import workbook_cells

Row = list[Any]
Score = Callable[[Sequence[Any]], int]
"""How many cells of a row are headers that the caller knows."""

_TITLE_ROWS = 200
_DELIMITERS = ";,\t|"
_CODE_PAGES = ("cp1252", "cp1253", "cp932", "gbk", "cp949", "cp950")  # the rest have no Greek
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    """Every row of the file. A blank cell is empty text."""
    header: int
    """Which of them holds the column names."""
    delimiter: str = ""
    """Empty for a workbook."""
    remarks: list[str] = field(default_factory=list)


def _header(rows: Sequence[Row], score: Score) -> tuple[int, int]:
    """The best score of the opening rows, and the row that has it; of equals, the widest."""
    ranked = [
        (score(row), sum(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in row), -i)
        for i, row in enumerate(rows[:_TITLE_ROWS])
    ]
    best, _, index = max(ranked, default=(0, 0, 0))
    return best, -index


def _reader(text: str, delimiter: str) -> Any:
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _layout(text: str, score: Score) -> tuple[int, str]:
    """The delimiter under which most headers are known, after that count."""
    ranked = []
    for delimiter in _DELIMITERS:
        rows = list(islice(_reader(text[: csv.field_size_limit()], delimiter), _TITLE_ROWS))
        best, index = _header(rows, score)
        ranked.append((best, len(rows[index]) if rows else 0, delimiter))
    best, _, delimiter = max(ranked, key=lambda entry: entry[:2])
    return best, delimiter


def _decoded(data: bytes, encoding: str | None, score: Score) -> tuple[str, list[str]]:
    """A code page is not marked in the file. Greek headers may show which it is, and
    otherwise it is taken to be this computer's."""
    if known := encoding or unicode_encoding(data):
        try:
            return codecs.decode(data, known), []
        except LookupError:
            raise InputError(f"--encoding: unknown encoding {known!r}") from None
        except UnicodeError:
            raise InputError(f"not text in {known}; save it as CSV UTF-8, or xlsx") from None
    lenient = data.decode(errors="replace")
    if 2 * lenient.count("\ufffd") < len(re.findall(r"[^\x00-\x7f]", lenient)):
        return lenient, ["The file is UTF-8 but for some stray bytes, which are shown as \ufffd."]
    texts, local = {}, locale.getencoding()
    for name in (local, *_CODE_PAGES) if local.startswith("cp") else _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            texts[name] = data.decode(name)
    if not texts:
        raise InputError("not text in a known encoding; save it as CSV UTF-8, or give --encoding")
    name = max(texts, key=lambda name: _layout(texts[name], score)[0])
    return texts[name], [f"Not Unicode, so read as {name}. If text looks wrong, give --encoding."]


def _rows(text: str, delimiter: str) -> list[Row]:
    """A quote that is never closed would swallow the rows after it."""
    rows: list[Row] = []
    try:
        rows.extend(_reader(f"{text}\n\x1a", delimiter))
    except csv.Error:
        rows.append([])
    if rows.pop() != ["\x1a"]:
        raise InputError(f'row {len(rows) + 1} opens a quote (") that is never closed')
    return rows


def _delimited(data: bytes, encoding: str | None, score: Score) -> Sheet:
    text, remarks = _decoded(data, encoding, score)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise InputError("neither CSV text nor an xlsx workbook")
    if declared := re.match(r'"?sep=(.)"?\s*[\r\n]', text, re.IGNORECASE):
        delimiter = declared[1]
    else:
        delimiter = _layout(text, score)[1]
    rows = _rows(text, delimiter)
    if declared:
        rows[0] = []
    return Sheet(rows, _header(rows, score)[1], delimiter, remarks)


def _from_workbook(data: bytes, name: str | None, score: Score) -> Sheet:
    sheets = workbook_cells(data, name)
    if name is not None and name not in sheets:
        raise InputError(f"--sheet: {unknown('sheet', name, sheets)}")
    found = {title: _header(rows, score) for title, rows in sheets.items()}
    tables = [title for title, (best, _) in found.items() if best]
    if len(tables) > 1:
        raise InputError(f"several sheets hold cases ({', '.join(tables)}); choose with --sheet")
    if not sheets:
        raise InputError("the workbook has no visible sheet")
    title = name or next(iter(tables or sheets))
    return Sheet(sheets[title], found[title][1], remarks=[f"Read the sheet {title!r}."])


def read_sheet(path: Path, score: Score, sheet: str | None, encoding: str | None) -> Sheet:
    """The file's content, not its name, tells a workbook from text."""
    data = read_bytes(path)
    try:
        if data.startswith(_OLD_OFFICE):
            raise InputError("an xls workbook, or one with a password; save it as xlsx or CSV")
        if data.startswith(_ZIP):
            if encoding:
                raise InputError("--encoding is for CSV, and this is a workbook")
            return _from_workbook(data, sheet, score)
        if sheet is not None:
            raise InputError("--sheet is for workbooks, and this is text")
        return _delimited(data, encoding, score)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
