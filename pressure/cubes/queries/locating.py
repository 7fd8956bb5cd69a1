"""From the inputs that a caller names to points on a cube's axes."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from pressure.core.arrays import Array
from pressure.core.errors import InputError, unknown
from pressure.core.status import Status
from pressure.core.wording import value_text
from pressure.cubes.queries.interpolation import is_same
from pressure.cubes.stored import StoredCube
from pressure.solvers.inputs import STANDS_FOR
from pressure.solvers.method import Flag
from pressure.solvers.registry import ALIASES

SETTINGS = ("method", "side", "crack")
_TWINS = {a: b for alt, (name, _) in STANDS_FOR.items() for a, b in ((alt, name), (name, alt))}


def shown(name: str, value: float) -> str:
    """A value as it can be typed back."""
    if not np.isfinite(value):
        return str(value)
    return value_text(float(value), ratio=name.endswith("_ratio")).replace("−", "-")


def span(name: str, axis: Array) -> str:
    return f"{shown(name, axis[0])} to {shown(name, axis[-1])}"


def spellings(cube: StoredCube) -> dict[str, str]:
    """Each name that the cube answers to, with its own input that the name settles."""
    names = {_TWINS[name]: name for name in cube.inputs if name in _TWINS}
    return names | {name: name for name in cube.inputs}


def own_names(cube: StoredCube, given: Collection[str]) -> dict[str, str]:
    """For each input of the cube that is given, the name under which it is."""
    known, found = spellings(cube), dict[str, str]()
    for name in given:
        if name not in known:
            raise InputError(f"{cube.path}: {unknown('input', name, known)}")
        if found.setdefault(known[name], name) != name:
            raise InputError(f"give {found[known[name]]} or {name}, not both")
    return found


def check_settings(cube: StoredCube, given: Mapping[str, Any]) -> None:
    """The method, side and crack were settled when the cube was made."""
    for name in SETTINGS:
        word = str(given.get(name)).lower().replace("-", "_")
        if name in given and ALIASES.get(word, word) != cube.attrs.get(name):
            held = f"is for {name} = {cube.attrs[name]}" if name in cube.attrs else f"has no {name}"
            raise InputError(f"{name} = {word} is not in the cube, which {held}")


def _converted(cube: StoredCube, own: str, twin: Array, known: Mapping[str, Array]) -> Array:
    """The cube's input from its twin, such as delta_ratio from delta."""
    if own not in STANDS_FOR:
        return STANDS_FOR[_TWINS[own]][1](twin, known)
    convert = STANDS_FOR[own][1]
    offset = convert(np.array(0.0), known)
    slope = convert(np.array(1.0), known) - offset
    spare = cube.axes[own][0] if own in cube.axes else cube.fixed[own]
    with np.errstate(all="ignore"):  # at kh = 0, every kv_ratio gives kv = 0
        return np.where((slope == 0) & (twin == offset), spare, (twin - offset) / slope)


def _outside(cube: StoredCube, own: str, name: str, value: Array) -> Flag:
    axis = cube.axes[own] if own in cube.axes else np.array([cube.fixed[own]])
    with np.errstate(invalid="ignore"):
        inside = (value > axis[0]) & (value < axis[-1])
        outside = ~(inside | is_same(value, axis[0]) | is_same(value, axis[-1]))
    what = own if own == name else f"{name}, as {own},"
    if value.size == 1:
        what = f"{what.rstrip(',')} = {shown(own, value.item())}{'' if own == name else ','}"
    if len(axis) == 1:
        reason = f"{what} differs from the cube, which holds {own} at {shown(own, axis[0])}"
    else:
        reason = f"{what} is outside the cube, where {own} runs from {span(own, axis)}"
    return Flag(outside, Status.INVALID, reason)


def locate(cube: StoredCube, given: Mapping[str, Array]) -> tuple[dict[str, Array], list[Flag]]:
    """The position on every axis, all of which are given, and the cases that the cube lacks."""
    names = own_names(cube, given)
    values = {name: np.asarray(value) for name, value in cube.fixed.items()}
    values |= {own: given[own] for own, name in names.items() if own == name}
    for own, name in names.items():
        try:
            values[own] = given[own] if own == name else _converted(cube, own, given[name], values)
        except KeyError as missing:
            raise InputError(f"{name} cannot become {own}: the cube lacks {missing}") from None
    direct_first = sorted(names.items(), key=lambda pair: pair[0] != pair[1])
    flags = [_outside(cube, own, name, values[own]) for own, name in direct_first]
    return {name: values[name] for name in cube.axes}, [f for f in flags if f.where.any()]
