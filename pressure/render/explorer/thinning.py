"""Choosing the part of a large cube that an explorer carries."""

from collections.abc import Mapping
from math import prod

import numpy as np

from pressure.core.arrays import Array
from pressure.cubes.stored import Positions

_STRIDES = [k * 10**n for n in range(10) for k in (1, 2, 4, 5)]  # they keep the round values


def home(axis: Array) -> int:
    """Where a slider starts: at zero if the axis has it, and otherwise in the middle."""
    zeros = np.flatnonzero(axis == 0)
    return int(zeros[0]) if zeros.size else (len(axis) - 1) // 2


def _every(axis: Array, stride: int) -> Positions:
    """Both ends, zero, and the values a whole number of strides from it; in the end, just one."""
    if stride > 2 * len(axis):
        return np.array([home(axis)])
    start = home(axis) % stride if axis[home(axis)] == 0 else 0
    return np.union1d(np.arange(start, len(axis), stride), [0, len(axis) - 1])


def thinned(axes: Mapping[str, Array], most_cells: int) -> dict[str, Positions]:
    """The positions to keep on each axis. Whichever has most gives up some, until they fit."""
    steps = dict.fromkeys(axes, 0)
    kept = {name: np.arange(len(axis)) for name, axis in axes.items()}
    while prod(map(len, kept.values())) > most_cells:
        name = max(kept, key=lambda name: len(kept[name]))
        steps[name] += 1
        kept[name] = _every(axes[name], _STRIDES[steps[name]])
    return kept
