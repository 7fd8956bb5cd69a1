"""Which columns of a sheet are inputs, and which only pass through."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from pressure.core.errors import InputError, unknown
from pressure.core.quantities import Quantity
from pressure.reading.headers import Vocabulary
from pressure.reading.units import Unit, conversion

TRUTH = {
    **dict.fromkeys(("true", "yes", "y", "on", "1", "wahr", "vrai", "verdadero"), True),
    **dict.fromkeys(("false", "no", "n", "off", "0", "falsch", "faux", "falso"), False),
}
_DIMENSIONAL = ("m", "kPa", "kN m-3")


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


def in_us_units(columns: Mapping[str, InputColumn]) -> list[InputColumn]:
    """The columns that are converted from US units to SI."""
    return [
        c for c in columns.values() if c.unit and c.unit.customary and c.unit.base in _DIMENSIONAL
    ]


def _refuse_mixed_units(
    columns: Mapping[str, InputColumn], quantities: Mapping[str, Quantity]
) -> None:
    customary = in_us_units(columns)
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
