"""A result, or a reason, for every row."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pressure.batch.cases import Cases
from pressure.batch.layout import CLOSING, RESULT
from pressure.batch.sources import Answered, Source
from pressure.core.errors import InputError
from pressure.core.status import WORDS, Status
from pressure.cubes.queries.locating import shown
from pressure.solvers.inputs import STANDS_FOR
from pressure.solvers.result import notes, reasons


@dataclass(frozen=True)
class Results:
    columns: dict[str, list[Any]]
    """By title, a cell for each row. A blank one is empty text."""
    statuses: Counter[str]
    assumed: list[str]
    """The setting of each input that has no column."""


def setting(name: str, value: Any) -> str:
    return f"{name} = {str(value).lower() if isinstance(value, str | bool) else shown(name, value)}"


def _completed(own: Mapping[str, Any], common: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs given for all rows, where the row says nothing of them or their twins."""
    pairs = [{alternative, name} for alternative, (name, _) in STANDS_FOR.items()]
    settled = {*own, *(name for pair in pairs if pair & own.keys() for name in pair)}
    return {name: value for name, value in common.items() if name not in settled} | dict(own)


def _cells(values: Any) -> Any:
    cells = np.asarray(values).astype(object)
    return np.where(values != values, "", cells)


def _record(
    table: Mapping[str, Any], rows: list[int], answered: Answered, blanks: list[str]
) -> None:
    outcome = answered.outcome
    for name, values in answered.columns.items():
        table[name][rows] = _cells(values)
    table["status"][rows] = np.array(WORDS, object)[outcome.status]
    table["reason"][rows] = reasons(outcome)
    remarks = np.full(len(rows), "".join(f"; blank, so {blank}" for blank in blanks), object)
    for where, note in notes(outcome):
        remarks[np.broadcast_to(where, remarks.shape)] += f"; {note}"
    table["notes"][rows] = [text.removeprefix("; ") for text in remarks]


def _unique(name: str, titles: list[str]) -> str:
    while name in titles:
        name += RESULT
    return name


def answer_cases(cases: Cases, source: Source, common: Mapping[str, Any]) -> Results:
    """``common`` holds inputs for the rows that do not give their own."""
    count = len(cases.layout.rows)
    table: dict[str, Any] = defaultdict(lambda: np.full(count, "", object))
    table["status"][:] = Status.INVALID.word
    table["reason"][list(cases.faults)] = list(cases.faults.values())
    assumed: dict[str, None] = {}
    for rows, own in cases.groups():
        given = _completed(own, common)
        try:
            answered = source.answer(given)
        except InputError as error:
            table["reason"][rows] = str(error)
            continue
        taken = {name: value for name, value in given.items() if name not in own}
        texts = {name: setting(name, v) for name, v in (taken | dict(answered.assumed)).items()}
        twins = {STANDS_FOR[name][0] for name in cases.columns if name in STANDS_FOR}
        has_column = {*cases.columns, *twins}
        _record(table, rows, answered, [text for name, text in texts.items() if name in has_column])
        assumed |= {text: None for name, text in texts.items() if name not in has_column}
    made = [name for name in source.outputs() if name in table] or source.outputs()[:1]
    titles = [title.strip() for title in cases.layout.titles]
    columns = {_unique(name, titles): table[name].tolist() for name in (*made, *CLOSING)}
    return Results(columns, Counter(table["status"].tolist()), list(assumed))
