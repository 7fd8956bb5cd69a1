"""Units as they are written in headers and cells."""

import re
import unicodedata
from math import degrees
from typing import NamedTuple

_FOOT, _POUND_FORCE = 0.3048, 4.4482216152605e-3  # m, kN
_PSF, _PCF = _POUND_FORCE / _FOOT**2, _POUND_FORCE / _FOOT**3


class Unit(NamedTuple):
    base: str
    """The CF unit that it converts to."""
    factor: float
    customary: bool = False


def _spelt(table: dict[str, Unit]) -> dict[str, Unit]:
    return {spelling: unit for names, unit in table.items() for spelling in names.split()}


_UNITS = _spelt(
    {
        "1 - ratio none unitless dimensionless g": Unit("1", 1),
        "% percent pct %g": Unit("1", 0.01),
        "° o deg degs degree degrees": Unit("degree", 1),
        "rad rads radian radians": Unit("degree", degrees(1)),
        "m metre metres meter meters": Unit("m", 1),
        "cm": Unit("m", 0.01),
        "mm": Unit("m", 0.001),
        "ft foot feet": Unit("m", _FOOT, True),
        "in inch inches": Unit("m", _FOOT / 12, True),
        "kpa kn/m2 knm-2 knm2": Unit("kPa", 1),
        "pa n/m2": Unit("kPa", 0.001),
        "mpa n/mm2 mn/m2": Unit("kPa", 1000),
        "psf lb/ft2 lbf/ft2 lbfft-2": Unit("kPa", _PSF, True),
        "ksf kip/ft2": Unit("kPa", 1000 * _PSF, True),
        "psi lb/in2 lbf/in2": Unit("kPa", 144 * _PSF, True),
        "kn/m3 knm-3 knm3": Unit("kN m-3", 1),
        "n/m3": Unit("kN m-3", 0.001),
        "mn/m3": Unit("kN m-3", 1000),
        "pcf lb/ft3 lbf/ft3 lbfft-3": Unit("kN m-3", _PCF, True),
        "kcf kip/ft3": Unit("kN m-3", 1000 * _PCF, True),
        "kn/m knm-1": Unit("kN m-1", 1),
        "s sec second seconds": Unit("s", 1),
        "m/s ms-1": Unit("m s-1", 1),
        "in/s ins-1": Unit("m s-1", _FOOT / 12, True),
        "ft/s fps": Unit("m s-1", _FOOT, True),
    }
)


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.replace("˚", "°")).casefold()
    return re.sub(r"[\s^*·.]", "", re.sub("[−–—]", "-", text).replace("_", "/"))


def find_unit(text: str) -> Unit | None:
    return _UNITS.get(_plain(text))


def conversion(text: str, base: str) -> Unit | None:
    """The written unit as a multiple of ``base``, if it is one."""
    unit, own = find_unit(text), find_unit(base)
    if unit and own and unit.base == own.base:
        return Unit(base, unit.factor / own.factor, unit.customary)
    return Unit(base, 1) if _plain(text) == _plain(base) else None
