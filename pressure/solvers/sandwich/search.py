"""The sandwich that gives the largest active thrust or the least passive resistance."""

from math import cos, inf, pi

from pressure.core.arrays import Array
from pressure.solvers.compiling import Kernel, jitable
from pressure.solvers.sandwich.mechanism import opening, thrust_of
from pressure.solvers.stresses.rows import from_row
from pressure.solvers.stresses.slope import Slope

RESULTS = ("thrust", "crack_depth", "block", "spiral", "endless")
_GRID = 8
_FINEST = 1e-4
_MOST_MOVES = 400
_MARGIN = 1e-7  # from shapes with a side of zero or endless length


@jitable
def _angles(s: Slope, u: float, v: float) -> tuple[float, float]:
    """The block and spiral angles. The unit square covers every sandwich that can be drawn."""
    widest_block = pi / 2 - max(s.phi, -s.delta) - _MARGIN
    widest_outer = pi / 2 + s.phi - _MARGIN
    least = max(opening(s) - widest_block - widest_outer, 0.0)
    spiral = least + u * (opening(s) - least)
    rest = opening(s) - spiral
    low, high = max(rest - widest_outer, 0.0), min(widest_block, rest)
    return low + v * (high - low), spiral


@jitable
def _merit(s: Slope, sign: float, crack: bool, u: float, v: float) -> float:
    block, spiral = _angles(s, u, v)
    return sign * thrust_of(s, block, spiral, crack)[0]


@jitable
def _critical(s: Slope, sign: float, crack: bool) -> tuple[float, float]:
    """The best point of a grid, then a pattern search from it."""
    best, u, v = -inf, 0.0, 0.0
    for i in range(_GRID):
        for j in range(_GRID):
            trial_u, trial_v = (i / _GRID) ** 2, (j + 0.5) / _GRID
            merit = _merit(s, sign, crack, trial_u, trial_v)
            if merit > best:
                best, u, v = merit, trial_u, trial_v
    step = 0.5 / _GRID
    for _ in range(_MOST_MOVES):
        from_u, from_v = u, v
        for k in (0, 1, 2, 3, 5, 6, 7, 8):
            trial_u = min(max(from_u + (k // 3 - 1) * step, 0.0), 1.0)
            trial_v = min(max(from_v + (k % 3 - 1) * step, 0.0), 1.0)
            merit = _merit(s, sign, crack, trial_u, trial_v)
            if merit > best:
                best, u, v = merit, trial_u, trial_v
        if u == from_u and v == from_v:
            step /= 2
            if step < _FINEST:
                break
    return _angles(s, u, v)


@Kernel
def search(cases: Array, passive: bool, crack: bool, results: Array) -> None:
    """``RESULTS`` for each row of ``Slope`` fields."""
    for i in range(len(cases)):
        s, out = from_row(cases[i]), results[i]
        cracks = crack and s.c > 0
        block, spiral = _critical(s, -1.0 if passive else 1.0, cracks)
        out[0], out[1] = thrust_of(s, block, spiral, cracks)
        out[2], out[3] = block, spiral
        out[4] = s.c != 0 and cos(opening(s) - block - spiral - s.phi) < 10 * _MARGIN
