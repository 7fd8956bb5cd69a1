"""The numbers of a wall file: their units, and reaching each by its dotted key."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np
from pydantic import BaseModel
from pydantic_core import CoreSchema, core_schema

from pressure.core.errors import InputError, Place
from pressure.core.quantities import Quantity, printed_unit
from pressure.reading.numbers import number_in
from pressure.reading.schema import NUMBER_SCHEMA

Real = Any  # a number in a file; an array, in SI units, once the wall is being checked
M = TypeVar("M", bound=BaseModel)

_FOOT = 0.3048  # m
_POUND = 4.4482216152605e-3  # kN


class Unit(NamedTuple):
    """CF unit strings in each system, and the size of the US unit in SI."""

    si: str
    us: str
    us_in_si: float = 1.0
    decimals: tuple[int, int] = (3, 3)

    def cf(self, system: str) -> str:
        return self.us if system == "us" else self.si

    def label(self, system: str) -> str:
        return printed_unit(self.cf(system))

    def to_si(self, value: Real, system: str) -> Real:
        return value * self.us_in_si if system == "us" else value

    def from_si(self, value: Real, system: str) -> Real:
        return value / self.us_in_si if system == "us" else value


RATIO = Unit("1", "1")
ANGLE = Unit("degree", "degree", decimals=(2, 2))
LENGTH = Unit("m", "ft", _FOOT)
FORCE = Unit("kN m-1", "lbf ft-1", _POUND / _FOOT, (1, 0))
MOMENT = Unit("kNm/m", "lb·ft/ft", _POUND, (1, 0))  # as printed: no cube holds a moment
STRESS = Unit("kPa", "lbf ft-2", _POUND / _FOOT**2, (1, 0))
WEIGHT = Unit("kN m-3", "lbf ft-3", _POUND / _FOOT**3, (2, 1))
VELOCITY = Unit("m s-1", "in s-1", _FOOT / 12, (2, 1))
MOVEMENT = Unit("mm", "in", 25.4, (0, 1))


@dataclass(frozen=True)
class Measure:
    """Marks a field as a number. Its bounds hold in either system of units."""

    symbol: str
    long_name: str
    unit: Unit = RATIO
    low: float = 0
    high: float = np.inf
    ends: str = "[)"

    def quantity(self, name: str, system: str) -> Quantity:
        bounds: dict[str, Any] = {"low": self.low, "high": self.high, "ends": self.ends}
        return Quantity(name, self.symbol, self.unit.cf(system), self.long_name, **bounds)

    def read(self, text: object) -> float:
        value, quantity = number_in(self.unit.si, text), self.quantity("it", "si")
        if not quantity.admits(value):
            raise InputError(f"{quantity.requirement}, not {value:g}")
        return value

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return dict(NUMBER_SCHEMA)


def positive(symbol: str, long_name: str, unit: Unit) -> Measure:
    return Measure(symbol, long_name, unit, ends="()")


def signed(symbol: str, long_name: str, unit: Unit, limit: float = np.inf) -> Measure:
    return Measure(symbol, long_name, unit, -limit, limit, "()")


class Entry(NamedTuple):
    """One number of a file."""

    place: Place
    measure: Measure
    value: Real
    given: bool

    @property
    def key(self) -> str:
        return ".".join(map(str, self.place))


def _numbered(measure: Measure, place: Place) -> Measure:
    """Tell the items of a list apart: φ_1, γ_sat1."""
    for step in place:
        if isinstance(step, int):
            symbol = f"{measure.symbol}{'' if '_' in measure.symbol else '_'}{step + 1}"
            return replace(measure, symbol=symbol, long_name=f"{measure.long_name} {step + 1}")
    return measure


def _mapped(model: M, change: Callable[[Entry], Real], place: Place = ()) -> M:
    update = {}
    for name, field in type(model).model_fields.items():
        value, here = getattr(model, name), (*place, name)
        measure = next((m for m in field.metadata if isinstance(m, Measure)), None)
        if measure and value is not None:
            given = name in model.model_fields_set
            update[name] = change(Entry(here, _numbered(measure, here), value, given))
        elif isinstance(value, BaseModel):
            update[name] = _mapped(value, change, here)
        elif isinstance(value, list):
            update[name] = [_mapped(item, change, (*here, i)) for i, item in enumerate(value)]
        elif isinstance(value, dict):
            update[name] = {
                key: change(Entry((*here, key), signed(key, key, RATIO), item, True))
                for key, item in value.items()
            }
    return model.model_copy(update=update)


def entries(model: BaseModel) -> dict[str, Entry]:
    """Every number of a file, by its dotted key."""
    found: dict[str, Entry] = {}
    _mapped(model, lambda entry: found.setdefault(entry.key, entry))
    return found


def in_si(model: M, system: str, replaced: Mapping[str, Real]) -> M:
    """A copy whose numbers are arrays in SI units. ``replaced`` is in the file's own units."""

    def convert(entry: Entry) -> Real:
        value = np.asarray(replaced.get(entry.key, entry.value), np.float64)
        return entry.measure.unit.to_si(value, system)

    return _mapped(model, convert)
