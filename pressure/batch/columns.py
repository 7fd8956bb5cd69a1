"""Which columns of a sheet are inputs, and which only pass through."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pressure.core.errors import InputError, unknown
from pressure.core.quantities import WEDGE_ANGLE, Quantity
from pressure.reading.cells import is_blank
from pressure.reading.headers import Vocabulary, words
from pressure.reading.units import Unit, conversion
from pressure.solvers.inputs import STANDS_FOR
from pressure.solvers.method import SIDES
from pressure.solvers.registry import ALIASES, NAMES

TRUTH = {
    **dict.fromkeys(("true", "yes", "y", "on", "1", "wahr", "vrai", "verdadero"), True),
    **dict.fromkeys(("false", "no", "n", "off", "0", "falsch", "faux", "falso"), False),
}
_WORDS: dict[str, Collection[str]] = {"side": SIDES, "crack": TRUTH, "method": (*NAMES, *ALIASES)}
_DIMENSIONAL = ("m", "kPa", "kN m-3")
_SAMPLE = 200


@dataclass(frozen=True)
class InputColumn:
    index: int
    title: str
    unit: Unit | None


def _unit(title: str, written: str, quantity: Quantity | None) -> Unit | None:
    if not written or quantity is None:
        return None
    if unit := conversion(written, quantity.units):
        return unit
    raise InputError(
        f"the column {title!r} gives {quantity.name} in {written!r}, which cannot be converted to "
        f"{quantity.unit or 'a plain number'}; change it, or pass it through with --keep {title!r}"
    )


def _refuse_mixed_units(
    columns: Mapping[str, InputColumn], quantities: Mapping[str, Quantity]
) -> None:
    customary = [column for column in columns.values() if column.unit and column.unit.customary]
    for name, column in columns.items() if customary else ():
        if not column.unit and name in quantities and quantities[name].units in _DIMENSIONAL:
            raise InputError(
                f"the column {customary[0].title!r} is in US units, so {column.title!r} needs a "
                f"unit too, such as '{column.title} ({quantities[name].unit})'"
            )


def input_columns(
    titles: Mapping[int, str], vocabulary: Vocabulary, quantities: Mapping[str, Quantity]
) -> dict[str, InputColumn]:
    columns: dict[str, InputColumn] = {}
    for index, title in titles.items():
        if not (header := vocabulary.read(title)):
            continue
        if first := columns.get(header.name):
            raise InputError(
                f"the columns {first.title!r} and {title!r} both give {header.name}; rename one, "
                "or pass it through with --keep"
            )
        unit = _unit(title, header.unit, quantities.get(header.name))
        columns[header.name] = InputColumn(index, title, unit)
    _refuse_mixed_units(columns, quantities)
    return columns


def not_kept(titles: Sequence[str], keep: Collection[str]) -> dict[int, str]:
    """The titles by position, but for those that ``--keep`` names."""
    trimmed = [title.strip() for title in titles]
    for title in keep:
        if title.strip() not in trimmed:
            raise InputError(f"--keep: {unknown('column', title, trimmed)}")
    kept = {title.strip() for title in keep}
    return {index: title for index, title in enumerate(trimmed) if title not in kept}


def refuse_plane_among_results(titles: Sequence[str], columns: Mapping[str, InputColumn]) -> None:
    """``wedge_angle`` is an input and an output. Taken for the input, it lowers the thrust."""
    result = next((title for title in titles if title.strip() in ("K", "thrust")), None)
    if result and (plane := columns.get(WEDGE_ANGLE.name)):
        raise InputError(
            f"is {plane.title!r} a result, like {result!r}, or a trial plane? For a result, give "
            f"--keep {plane.title!r}; for a trial plane, rename {result!r}"
        )


def _could_hold(name: str, cells: Sequence[Any]) -> bool:
    texts = [str(cell).strip().lower() for cell in cells]
    if name in _WORDS:
        return any(text in _WORDS[name] for text in texts)
    return any(
        re.fullmatch(r"'?[-+−]?[.,]?\d[\d.,/]*(e[-+]?\d+)?\s*[^\d\s-]*\d?", t) for t in texts
    )


def refuse_lookalikes(
    titles: Mapping[int, str],
    rows: Sequence[Sequence[Any]],
    vocabulary: Vocabulary,
    given: Collection[str],
) -> None:
    """Stop at a column that seems meant for an input which would otherwise take its default."""
    settled = {*given}
    for alternative, (name, _) in STANDS_FOR.items():
        settled |= {alternative, name} if {alternative, name} & settled else set()
    for index, title in titles.items():
        is_result = WEDGE_ANGLE.name in "_".join(words(title))  # such as a published one
        if not title or is_result or vocabulary.read(title):
            continue
        cells = [row[index] for row in rows if not is_blank(row[index])][:_SAMPLE]
        meant = [n for n in vocabulary.resembled(title) if _could_hold(n, cells)]
        if missing := [name for name in meant if name not in settled]:
            problem = f"is not an input; did you mean {missing[0]!r}?"
        elif re.search("[?\ufffd]", title[:2]) and _could_hold("", cells):
            problem = "has lost a letter in saving; spell it out, as in 'phi', or save as UTF-8."
        elif (
            not meant
            and vocabulary.is_angle(title)
            and not {"theta", "beta"} <= settled
            and _could_hold("", cells)
        ):
            problem = (
                "is an angle, but which? The ground slope is 'beta', and the back face from "
                "vertical is 'theta', positive when the wall leans into the backfill."
            )
        else:
            continue
        raise InputError(
            f"the column {title!r} {problem} To pass it through unread, give --keep {title!r}"
        )
