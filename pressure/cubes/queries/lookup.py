"""Looking cases up in a cube: a status for every case, and NaN where there is no answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pressure.core.arrays import Array, Mask
from pressure.core.quantities import Quantity
from pressure.core.status import Status, has_answer
from pressure.cubes.queries.interpolation import STEEP, Sample, interpolate
from pressure.cubes.queries.locating import locate
from pressure.cubes.stored import StoredCube
from pressure.solvers.evaluate import Outcome
from pressure.solvers.method import Flag

_MEANINGS = {
    Status.SELF_SUPPORTING: "the soil stands without support",
    Status.NO_EQUILIBRIUM: "the thrust is unbounded, or the ground itself fails",
    Status.OUTSIDE_METHOD: "the case is outside the range of the method",
    Status.INVALID: "the inputs are impossible together",
}


@dataclass(frozen=True)
class Lookup(Outcome):
    interpolated: Mask
    points: dict[str, Array]
    """Where each case lies on the cube's axes."""
    outside: Sequence[Flag]
    """Those of the flags that mark cases beyond the cube."""


def in_words(quantity: Quantity, values: NDArray[Any]) -> NDArray[Any]:
    """A category as its word, or as empty text where there is none. Numbers stay as they are."""
    if not quantity.flags:
        return values
    known = (values >= 0) & (values < len(quantity.flags))
    return np.asarray(np.array([*quantity.flags, ""])[np.where(known, values, -1).astype(int)])


def _flags(cube: StoredCube, sample: Sample) -> list[Flag]:
    flags, mixed = [], sample.least != sample.worst
    for status, meaning in _MEANINGS.items():
        flags.append(Flag((sample.worst == status) & ~mixed, status, meaning))
        beside = (sample.worst == status) & mixed
        if status.answered:
            note = "some of the cells around are self-supporting, so the interpolation is rough"
            flags.append(Flag(beside, Status.OK, note))
        else:
            reason = "a neighbouring cell has no answer, so nothing is interpolated; solve the case"
            flags.append(Flag(beside, status, reason))
    for name in list(sample.values)[:1]:
        note = (
            f"{name} varies over {STEEP}-fold among the cells around, so the interpolation is rough"
        )
        flags.append(Flag(sample.steep & ~mixed, Status.OK, note))
    for name, values in sample.values.items():
        lacking = "differs between" if cube.outputs[name].flags else "is missing from some of"
        note = f"{name} {lacking} the cells around, so it is not given"
        flags.append(Flag(sample.interpolated & np.isnan(values), Status.OK, note))
        if cube.outputs[name].flags:
            note = f"{name} is that of the cells around, and was not worked out for this case"
            flags.append(Flag(sample.interpolated & ~np.isnan(values), Status.OK, note))
    return flags


def look_up(
    cube: StoredCube, given: Mapping[str, Array], names: Sequence[str] | None = None
) -> Lookup:
    """The named outputs, or all, for every case that ``given`` broadcasts to."""
    shape = np.broadcast_shapes(*(value.shape for value in given.values()))
    located, outside = locate(cube, given)
    inside = np.ones(shape, bool)
    for flag in outside:
        inside &= ~flag.where
    points = {name: np.broadcast_to(value, shape) for name, value in located.items()}
    flat = {name: value.reshape(-1) for name, value in points.items()}
    sample = interpolate(cube, flat, inside.reshape(-1), names or list(cube.outputs))
    flags = [flag._replace(where=flag.where.reshape(shape)) for flag in _flags(cube, sample)]
    status = np.where(has_answer(sample.worst), sample.least, sample.worst)
    return Lookup(
        values={name: value.reshape(shape) for name, value in sample.values.items()},
        status=status.reshape(shape),
        interpolated=(sample.interpolated & has_answer(status)).reshape(shape),
        flags=[*outside, *(flag for flag in flags if flag.where.any())],
        points=points,
        outside=outside,
    )
