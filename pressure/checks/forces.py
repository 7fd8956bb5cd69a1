"""The forces on a wall other than earth pressure: weights, water and inertia."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pressure.checks.combinations import Combination
from pressure.checks.earth.ground import Patch, Stratum
from pressure.checks.geometry import Moments, Outline, Polygon, area_between, tan
from pressure.checks.measures import Real
from pressure.checks.site import Levels, Shaking, Site

_NOTHING = 1e-9  # kN/m
_WESTERGAARD = 7 / 12  # the resultant acts 0.4 of the depth above the bottom


@dataclass(frozen=True)
class Force:
    """Before its load ``factor``: ``h`` acts towards the toe and ``v`` downward."""

    name: str
    h: Real = 0.0
    h_times_y: Real = 0.0
    v: Real = 0.0
    v_times_x: Real = 0.0
    factor: Real = 1.0

    @property
    def x(self) -> Real:
        """The lever arm of ``v`` about the toe; NaN without one."""
        return self.v_times_x / np.where(np.abs(self.v) > _NOTHING, self.v, np.nan)

    @property
    def y(self) -> Real:
        return self.h_times_y / np.where(np.abs(self.h) > _NOTHING, self.h, np.nan)

    @property
    def moments(self) -> tuple[Real, Real]:
        """Restoring and overturning, about the toe. Each component goes by its own sense."""
        of_v, of_h = self.v_times_x, -self.h_times_y
        restoring = np.maximum(of_v, 0.0) + np.maximum(of_h, 0.0)
        return restoring, restoring - (of_v + of_h)


def _weight(name: str, weight: Moments, factor: Real = 1.0) -> Force:
    return Force(name, v=weight.size, v_times_x=weight.times_x, factor=factor)


def _push(name: str, size: Real, y: Real, factor: Real) -> Force:
    return Force(name, h=size, h_times_y=size * y, factor=factor)


def _soil_in(space: Polygon, strata: Sequence[Stratum]) -> Moments:
    total = Moments()
    for stratum in strata:
        total = total.plus(area_between(space, stratum.bottom, stratum.top), stratum.total)
    return total


def _loads_on(outline: Outline, loads: Sequence[Patch]) -> Moments:
    total, back = Moments(), outline.back_top[0]
    for load in loads:
        start, end = np.minimum(load.start, back), np.minimum(load.end, back)
        size = load.pressure * (end - start) + np.where(load.start < back, load.force, 0.0)
        x = (start + end) / 2
        total = total.plus(Moments(1.0, x, outline.surface.level(x)), size)
    return total


def _still_water(site: Site, water: Levels) -> Iterator[Force]:
    """Hydrostatic on each side, and linear in between under the base."""
    outline, width = site.outline, site.outline.width
    behind, front = np.maximum(water.behind, 0), np.maximum(water.front, 0)
    push = water.gamma * behind**2 / 2
    down = -push * tan(outline.theta)
    yield Force("Water behind", push, push * behind / 3, down, down * outline.back_at(behind / 3))
    free = area_between(outline.front, np.minimum(site.file.foundation.embedment, front), front)
    push, standing = -water.gamma * front**2 / 2, Moments().plus(free, water.gamma)
    yield Force("Water in front", push, push * front / 3, standing.size, standing.times_x)
    head = Moments(width * (front + behind) / 2, width**2 * (front + 2 * behind) / 6)
    if "Key" in outline.parts:
        head = head.plus(area_between(outline.parts["Key"], top=np.minimum(water.behind, 0)))
    yield _weight("Uplift", Moments().plus(head, -water.gamma))


def _moving_water(site: Site, water: Levels, shaking: Shaking, factor: Real) -> Iterator[Force]:
    """Westergaard's pressure, as in EN 1998-5 (E.7 and E.8): behind, and as suction in front."""
    if water.pervious:
        depth = np.maximum(water.behind, 0)
        size = _WESTERGAARD * shaking.kh * water.gamma * depth**2
        yield _push("Hydrodynamic, behind", size, 0.4 * depth, factor)
    bed = 0.0 if water.pervious else site.file.foundation.embedment
    depth = np.maximum(water.front - bed, 0)
    size = _WESTERGAARD * shaking.water_kh * water.gamma * depth**2
    yield _push("Hydrodynamic, in front", size, bed + 0.4 * depth, factor)


def water_factor(water: Levels, combination: Combination) -> Real:
    """All water takes one factor, which must not magnify a push from the front."""
    return np.where(water.front > water.behind, 1.0, combination.factors["water"])


@dataclass(frozen=True)
class Body:
    """The wall with all that stands on it, weighed once for every combination."""

    site: Site

    @cached_property
    def _weights(self) -> list[tuple[str, Moments, str]]:
        """Each with the role of its factor."""
        site, outline, wall = self.site, self.site.outline, self.site.file.wall
        role = "fill" if getattr(wall, "reinforced_soil", False) else "wall"
        weights = [
            (name, Moments().plus(area_between(part), wall.gamma), role)
            for name, part in outline.parts.items()
        ]
        if outline.carried:
            weights.append(("Soil on the heel", _soil_in(outline.carried, site.backfill), "fill"))
        if np.any(site.file.foundation.embedment):
            weights.append(
                ("Soil on the toe", _soil_in(outline.front, site.ground_in_front), "fill")
            )
        if site.dead_loads:
            on_top = _loads_on(outline, site.dead_loads)
            weights.append(("Permanent load on top", on_top, "dead_weight"))
        return weights

    @cached_property
    def _live(self) -> tuple[str, Moments, str]:
        return "Variable load on top", _loads_on(self.site.outline, self.site.live_loads), "live"

    @cached_property
    def _water(self) -> list[Force]:
        return list(_still_water(self.site, self.site.water)) if self.site.water else []

    def forces(self, combination: Combination) -> Iterator[Force]:
        factors, water = combination.factors, self.site.water
        weights = [*self._weights, *([self._live] if combination.placing == "everywhere" else [])]
        for name, weight, role in weights:
            yield _weight(name, weight, factors[role])
        if water:
            factor = water_factor(water, combination)
            yield from (replace(force, factor=factor) for force in self._water)
        if shaking := combination.shaking:
            mass = Moments()
            for _, weight, role in weights:
                mass = mass.plus(weight, factors[role])
            kh, kv = shaking.wall_kh, shaking.kv
            parts = kh * mass.size, kh * mass.times_y, -kv * mass.size, -kv * mass.times_x
            yield Force("Inertia", *parts, factors["earthquake"] * factors["inertia_share"])
            if water:
                yield from _moving_water(self.site, water, shaking, factors["earthquake"])
