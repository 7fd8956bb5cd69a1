"""The general trial wedge: layers, water, broken ground and any vertical loads.

The slip surface runs from the heel to a mouth on the ground, perhaps by way of a vertical crack.
It is straight within a stratum, and its slopes keep the ratios of the strata's own critical
planes. So it is a plane in uniform ground, and gives the sum of the layers' thrusts under level
granular ground. Slices parallel to the back, one for each stratum, push on each other in the
direction of the thrust.

x and y are measured from the top of the back, and s = x − y tan θ is the horizontal distance from
it. A body force is a complex number: its real part acts downward, and its imaginary part towards
the wall.
"""

from typing import NamedTuple

import numpy as np

from pressure.core.arrays import Array
from pressure.solvers.compiling import Kernel, jitable

BOTTOM, TOP, SIN, COS, COHESION, DOWN, ACROSS, FLATNESS = range(8)  # the columns of ``strata``
START, END, PRESSURE, FORCE = range(4)  # the columns of ``loads``
FAR = 1e5  # the longest wedge, in heights of the back
_GOLDEN = 0.381966
_MOUTH_STEPS = 22
_CRACK_STEPS = 14
_CRACK_TRIALS = 6


class Slice(NamedTuple):
    """The ground of one wall."""

    strata: Array
    surface: Array
    loads: Array
    lean: float  # tan θ
    dip: float  # of the thrust, below horizontal [rad]
    on_loads: complex  # the body force of a unit load
    cracks: bool


@jitable
def _mean_excess(y0: float, y1: float, level: float) -> float:
    """The mean of max(y − level, 0) as y runs from y0 to y1."""
    low, high = min(y0, y1) - level, max(y0, y1) - level
    if high <= 0:
        return 0.0
    return (low + high) / 2 if low >= 0 else high * high / (2 * (high - low))


@jitable
def _column(g: Slice, y0: float, y1: float) -> complex:
    """The mean body force of the soil under a straight line, per unit of s."""
    total = 0j
    for k in range(len(g.strata)):
        row = g.strata[k]
        depth = _mean_excess(y0, y1, row[BOTTOM]) - _mean_excess(y0, y1, row[TOP])
        total += depth * complex(row[DOWN], row[ACROSS])
    return total


@jitable
def _level(g: Slice, x: float) -> float:
    k = 1
    while k < len(g.surface) - 1 and g.surface[k, 0] < x:
        k += 1
    x0, y0, x1, y1 = g.surface[k - 1, 0], g.surface[k - 1, 1], g.surface[k, 0], g.surface[k, 1]
    return float(y0 + (y1 - y0) * (x - x0) / (x1 - x0) if x1 > x0 else y0)


@jitable
def _under_ground(g: Slice, s: float, mouth: float) -> complex:
    """The body force of the soil under the ground as far as s, and of the loads on it."""
    total, reach = 0j, 0.0
    for k in range(1, len(g.surface)):
        x0, y0, x1, y1 = g.surface[k - 1, 0], g.surface[k - 1, 1], g.surface[k, 0], g.surface[k, 1]
        s0, s1 = x0 - y0 * g.lean, x1 - y1 * g.lean
        if s > s0 and s1 > s0:
            share = min((s - s0) / (s1 - s0), 1.0)
            total += share * (s1 - s0) * _column(g, y0, y0 + share * (y1 - y0))
            reach = x0 + share * (x1 - x0)
    reach = min(reach, mouth)
    for k in range(len(g.loads)):
        row = g.loads[k]
        if reach >= row[START] * (1 - 1e-12):
            load = row[FORCE] + row[PRESSURE] * (min(reach, row[END]) - row[START])
            total += load * g.on_loads
    return total


@jitable
def _surfaces_early(g: Slice, s0: float, y0: float, s1: float, y1: float) -> bool:
    """Whether a stretch of the slip surface passes above a corner of the ground."""
    for k in range(1, len(g.surface) - 1):
        y = g.surface[k, 1]
        s = g.surface[k, 0] - y * g.lean
        if s0 < s < s1 and (y - y0) * (s1 - s0) < (y1 - y0) * (s - s0) * (1 - 1e-9):
            return True
    return False


@jitable
def _thrust(g: Slice, heel: float, mouth: float, crack: float) -> float:
    """The thrust of one wedge; minus infinity where there is no such wedge."""
    ground = _level(g, mouth)
    tip = ground - crack
    s_tip, s_mouth = mouth - tip * g.lean, mouth - ground * g.lean
    if tip <= heel or s_tip < 0:
        return -np.inf
    spread = 0.0
    for k in range(len(g.strata)):
        row = g.strata[k]
        spread += max(min(row[TOP], tip) - max(row[BOTTOM], heel), 0.0) * row[FLATNESS]
    thrust, s, before = 0.0, 0.0, 0j
    for k in range(len(g.strata)):
        row = g.strata[k]
        low, high = max(row[BOTTOM], heel), min(row[TOP], tip)
        if high <= low:
            continue
        step = s_tip * (high - low) * row[FLATNESS] / spread
        if _surfaces_early(g, s, low, s + step, high):
            return -np.inf
        s += step
        so_far = _under_ground(g, s_mouth if high == tip else s, mouth)
        if high == tip:
            so_far -= (s_mouth - s_tip) * _column(g, tip, ground)
        body, before = so_far - before - step * _column(g, low, high), so_far
        rise, run = high - low, step + (high - low) * g.lean
        sin, cos = rise * row[COS] - run * row[SIN], run * row[COS] + rise * row[SIN]  # of ρ − φ
        held = row[COHESION] * row[COS] * (rise * rise + run * run)
        unbalanced = body.real * sin + body.imag * cos - held
        opposed = cos * np.cos(g.dip) + sin * np.sin(g.dip)
        if opposed <= 0:
            return np.inf if unbalanced > 0 else -np.inf
        thrust += unbalanced / opposed
    return thrust


@jitable
def _probe(low: float, best: float, high: float) -> float:
    """The next point of a golden-section search."""
    return best + _GOLDEN * (high - best if high - best > best - low else low - best)


@jitable
def _narrowed(
    low: float, best: float, high: float, trial: float, better: bool
) -> tuple[float, float, float]:
    if better:
        return (best, trial, high) if trial > best else (low, trial, best)
    return (low, best, trial) if trial > best else (trial, best, high)


@jitable
def _worst_crack(g: Slice, heel: float, mouth: float) -> tuple[float, float]:
    """The largest thrust of the wedges with this mouth, and the depth of its crack."""
    thrust, best = _thrust(g, heel, mouth, 0.0), 0.0
    if not g.cracks or mouth < heel * g.lean:
        return thrust, best
    ground = _level(g, mouth)
    if len(g.surface) == 2:  # under an endless slope, a deeper slip is one of global stability
        ground = min(ground, _level(g, heel * g.lean))
    deepest = (ground - heel) * (1 - 1e-6)
    gap = deepest / _CRACK_TRIALS
    for k in range(1, _CRACK_TRIALS + 1):
        found = _thrust(g, heel, mouth, k * gap)
        if found > thrust:
            thrust, best = found, k * gap
    low, high = max(best - gap, 0.0), min(best + gap, deepest)
    for _ in range(_CRACK_STEPS):
        trial = _probe(low, best, high)
        found = _thrust(g, heel, mouth, trial)
        low, best, high = _narrowed(low, best, high, trial, found > thrust)
        thrust = max(thrust, found)
    return thrust, best


@jitable
def _neighbour(mouths: Array, k: int, step: int) -> int:
    """The next mouth, or this one at an end or a load's edge: each side may have its own peak."""
    beside = min(max(k + step, 0), len(mouths) - 1)
    return beside if abs(mouths[beside] - mouths[k]) > 1e-8 * mouths[k] else k


@jitable
def _critical(g: Slice, heel: float, mouths: Array, tried: Array) -> tuple[float, float]:
    """The largest thrust and its mouth: every peak among ``mouths`` is climbed."""
    where = max(heel * g.lean, 0.0) + 1e-12  # straight above the heel, where cracks begin
    largest = _worst_crack(g, heel, where)[0]
    for k in range(len(mouths)):
        tried[k] = _worst_crack(g, heel, mouths[k])[0]
    for k in range(len(mouths)):
        left, right = _neighbour(mouths, k, -1), _neighbour(mouths, k, 1)
        thrust = tried[k]
        if thrust < max(tried[left], tried[right]) or thrust == min(tried[left], tried[right]):
            continue
        low, best, high = mouths[left], mouths[k], mouths[right]
        for _ in range(_MOUTH_STEPS):
            trial = _probe(low, best, high)
            found = _worst_crack(g, heel, trial)[0]
            low, best, high = _narrowed(low, best, high, trial, found > thrust)
            thrust = max(thrust, found)
        if thrust > largest:
            largest, where = thrust, best
    return largest, where


@Kernel
def thrusts_down_the_back(
    strata: Array,
    surfaces: Array,
    loads: Array,
    scalars: Array,
    mouths: Array,
    heels: Array,
    thrusts: Array,
    angles: Array,
) -> None:
    """For each wall, fill in the thrust on the back above each level in ``heels``, and the slope
    of the last wedge [rad]. The thrust is infinite where the critical wedge has no end."""
    tried = np.empty(mouths.shape[1])
    for i in range(len(heels)):
        lean, dip, kh, kv = scalars[i, 0], scalars[i, 1], scalars[i, 2], scalars[i, 3]
        cracks = scalars[i, 4] > 0
        g = Slice(strata[i], surfaces[i], loads[i], lean, dip, complex(1 - kv, kh), cracks)
        for j in range(1, heels.shape[1]):
            heel = heels[i, j]
            if heel == heels[i, j - 1]:
                thrusts[i, j] = thrusts[i, j - 1]
                continue
            thrust, mouth = _critical(g, heel, mouths[i], tried)
            rise, run = _level(g, mouth) - heel, mouth - heel * lean
            endless = run > -0.01 * FAR * heels[i, -1] or rise < 1e-4 * run
            thrusts[i, j] = np.inf if endless and thrust > 0 else max(thrust, 0.0)
            if heel == heels[i, -1]:
                angles[i] = np.arctan2(rise - _worst_crack(g, heel, mouth)[1], run)
