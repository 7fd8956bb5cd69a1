"""A sheet as cases: its rows, and the inputs that each one gives."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any
from unicodedata import normalize

import numpy as np

from pressure.batch.columns import TRUTH, InputColumn, input_columns, not_kept
from pressure.batch.doubts import (
    refuse_lookalikes,
    refuse_other_meanings,
    refuse_plane_among_results,
    refuse_settings_in_title,
    refuse_stray_units,
)
from pressure.batch.layout import Layout, lay_out
from pressure.batch.sources import Source
from pressure.core.errors import InputError
from pressure.core.quantities import OUTPUTS
from pressure.cubes.queries.locating import SETTINGS
from pressure.reading.cells import NumberReader, decimal_mark
from pressure.reading.headers import Vocabulary
from pressure.reading.sheets import read_sheet


@dataclass(frozen=True)
class Cases:
    layout: Layout
    columns: dict[str, InputColumn]
    values: dict[str, list[Any]]
    """For each input column, a value for each row; None where it is blank."""
    faults: dict[int, str]
    """Why a row cannot be read."""

    def groups(self) -> Iterator[tuple[list[int], dict[str, Any]]]:
        """The readable rows that share their switches and their blanks, with what they give."""
        kinds = zip(
            *(
                values if name in SETTINGS else [value is None for value in values]
                for name, values in self.values.items()
            ),
            strict=True,
        )
        alike = defaultdict(list)
        for row, kind in enumerate(kinds):
            if row not in self.faults:
                alike[kind].append(row)
        for rows in alike.values():
            filled = {n: values for n, values in self.values.items() if values[rows[0]] is not None}
            yield (
                rows,
                {
                    name: values[rows[0]]
                    if name in SETTINGS
                    else np.array([values[r] for r in rows])
                    for name, values in filled.items()
                },
            )


def _switch(name: str, cell: Any) -> str | bool:
    word = re.sub(r"[\s-]+", "_", normalize("NFKC", str(cell)).strip().lower())
    if name == "crack" and word not in TRUTH:
        raise InputError(f"must be true or false, not {cell!r}")
    return TRUTH[word] if name == "crack" else word


def _column_values(
    name: str, cells: Sequence[Any], reader: NumberReader | None, faults: dict[int, str]
) -> list[Any]:
    read = reader.read if reader else partial(_switch, name)
    known: dict[str, Any] = {}  # a column's text repeats, and reading it is the slow part
    values: list[Any] = [None] * len(cells)
    for row, cell in enumerate(cells):
        try:
            if not isinstance(cell, str):
                values[row] = read(cell)
            elif cell in known:
                values[row] = known[cell]
            elif cell.strip():
                values[row] = known[cell] = read(cell)
        except InputError as error:
            faults.setdefault(row, f"{name} {error}")
    return values


def read_cases(
    path: Path,
    source: Source,
    *,
    common: Collection[str] = (),
    keep: Collection[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> Cases:
    """``common`` names the inputs that are given for all rows."""
    quantities = source.inputs()
    vocabulary = Vocabulary(quantities, SETTINGS)

    def score(row: Sequence[Any]) -> int:
        return len({header.name for cell in row if (header := vocabulary.read(cell))})

    table = read_sheet(path, score, sheet, encoding)
    try:
        layout = lay_out(table, [*OUTPUTS, *source.outputs(), "interpolated"])
        titles = not_kept(layout.titles, keep)
        columns = input_columns(titles, vocabulary, quantities)
        given = [*columns, *common]
        refuse_lookalikes(titles, layout.rows, vocabulary, given)
        if not columns:
            raise InputError("no row names the inputs; add a header such as 'phi, delta, kh'")
        refuse_plane_among_results(layout.titles, columns)
        refuse_other_meanings(layout, columns)
        refuse_settings_in_title(layout, vocabulary, given)
        refuse_stray_units(layout, columns, quantities)
        source.check(given)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    cells = {name: [row[c.index] for row in layout.rows] for name, c in columns.items()}
    numeric = (cell for name in columns if name in quantities for cell in cells[name])
    mark = decimal_mark(numeric, table.delimiter)
    faults, values = dict(layout.faults), {}
    for name, column in columns.items():
        quantity = quantities.get(name)
        reader = NumberReader(quantity.units, column.unit, mark) if quantity else None
        values[name] = _column_values(name, cells[name], reader, faults)
    return Cases(layout, columns, values, faults)
