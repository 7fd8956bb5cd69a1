"""Soil and loads as the thrust calculation sees them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from pressure.checks.geometry import Surface, atan, tan
from pressure.checks.measures import Real
from pressure.solvers.method import Flag


class Stratum(NamedTuple):
    """One soil on one side of the water table. It may have no thickness."""

    bottom: Real
    top: Real
    phi: Real
    c: Real
    total: Real
    """The total unit weight."""
    weight: Real
    """The effective unit weight."""
    shaken: Real
    """The unit weight that moves with the soil in an earthquake."""

    def weakened(self, on_tan_phi: Real, on_c: Real) -> "Stratum":
        return self._replace(phi=reduced_angle(self.phi, on_tan_phi), c=self.c / on_c)

    def thickness(self, bottom: Real, top: Real) -> Real:
        return np.maximum(np.minimum(self.top, top) - np.maximum(self.bottom, bottom), 0.0)


def reduced_angle(angle: Real, factor: Real) -> Real:
    return np.where(factor == 1, angle, atan(tan(angle) / factor))


def effective_stress(strata: Sequence[Stratum], level: Real, ground: Real) -> Real:
    return sum(s.weight * s.thickness(level, ground) for s in strata)


def shaken_share(strata: Sequence[Stratum], level: Real, ground: Real, load: Real) -> Real:
    """By how much buoyancy tilts the body force on a column of soil: it multiplies kh."""
    shaken = load + sum(s.shaken * s.thickness(level, ground) for s in strata)
    weight = load + effective_stress(strata, level, ground)
    return np.where(weight > 0, shaken / weight, 1.0)


class Patch(NamedTuple):
    """A ``pressure`` from ``start`` to ``end``, or a line ``force`` at ``start``."""

    start: Real
    end: Real
    pressure: Real
    force: Real
    uniform: bool

    def times(self, factor: Real) -> "Patch":
        return self._replace(pressure=self.pressure * factor, force=self.force * factor)


@dataclass(frozen=True)
class Ground:
    """Design ground against a plane, which spans ``bottom`` to ``top`` and leans by ``theta``."""

    strata: Sequence[Stratum]
    """From the bottom up."""
    bottom: Real
    top: Real
    top_x: Real
    theta: Real
    delta: Real
    surface: Surface
    loads: Sequence[Patch] = ()
    kh: Real = 0.0
    kv: Real = 0.0

    @property
    def height(self) -> Real:
        return self.top - self.bottom

    @property
    def surcharge(self) -> Real:
        return sum(load.pressure for load in self.loads if load.uniform)

    @property
    def least_phi(self) -> Real:
        return reduce(np.minimum, (stratum.phi for stratum in self.strata))

    @property
    def mean_slope(self) -> Real:
        """Of the ground within twice the height of the back, in degrees."""
        reach = 2 * self.height
        return atan((self.surface.level(self.top_x + reach) - self.top) / reach)

    @property
    def is_plane(self) -> bool:
        """Whether the surface is one plane, under uniform load."""
        return len(self.surface.corners) == 1 and all(load.uniform for load in self.loads)

    @property
    def is_simple(self) -> bool:
        return self.is_plane and len(self.strata) == 1

    def down_to(self, bottom: Real) -> "Ground":
        return replace(self, bottom=bottom)


@dataclass(frozen=True)
class Thrust:
    """Effective force on the back: ``h`` towards the toe and ``v`` downward, each also times the
    height at which it acts."""

    h: Real
    v: Real
    h_times_y: Real
    v_times_y: Real

    def plus(self, other: "Thrust", times: Real = 1.0) -> "Thrust":
        return Thrust(*(a + times * b for a, b in zip(self.parts, other.parts, strict=True)))

    def minus(self, other: "Thrust") -> "Thrust":
        return self.plus(other, -1.0)

    def times(self, factor: Real) -> "Thrust":
        return Thrust(*(factor * part for part in self.parts))

    def at(self, y: Real) -> "Thrust":
        return Thrust(self.h, self.v, self.h * y, self.v * y)

    def unless(self, where: Real, other: "Thrust") -> "Thrust":
        pairs = zip(self.parts, other.parts, strict=True)
        return Thrust(*(np.where(where, theirs, ours) for ours, theirs in pairs))

    @property
    def parts(self) -> tuple[Real, Real, Real, Real]:
        return self.h, self.v, self.h_times_y, self.v_times_y


NO_THRUST = Thrust(0.0, 0.0, 0.0, 0.0)


class Solved(NamedTuple):
    thrust: Thrust
    flags: Sequence[Flag]
    wedge_angle: Real = None
    """From horizontal, of the chord of the critical slip surface, if the method has one."""
    by_trial_wedge: bool = False
