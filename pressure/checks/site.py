"""A wall file worked out into geometry, strata, water and loads, in SI units."""

from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from pressure.checks.codes import Standard, standard_of
from pressure.checks.earth.by_method import Solver
from pressure.checks.earth.ground import Patch, Stratum
from pressure.checks.geometry import Outline, outline_of
from pressure.checks.measures import Real
from pressure.checks.wall_file import Foundation, Load, Soil, WallFile
from pressure.solvers.registry import find_method

WATER_WEIGHT = 9.81


def given_or(value: Real, default: Real) -> Real:
    return default if value is None else value


class Levels(NamedTuple):
    behind: Real
    front: Real
    gamma: Real
    pervious: bool


class Shaking(NamedTuple):
    kh: Real
    kv: Real
    wall_kh: Real
    water_kh: Real
    """On free water, which gains nothing from the wall's movement."""
    peak: Real
    """At the site, in g; None if only kh is known."""


@dataclass(frozen=True)
class Site:
    """``file`` has been through ``in_si``, and names its code."""

    file: WallFile

    @cached_property
    def standard(self) -> Standard:
        return standard_of(str(self.file.code))

    @property
    def code_title(self) -> str:
        titles, code = self.standard.codes, str(self.file.code)
        joined = self.file.seismic and code.startswith("ec7")
        return f"{titles[code]}, with {titles['ec8']}" if joined else titles[code]

    @cached_property
    def outline(self) -> Outline:
        return outline_of(self.file.wall, self.file.backfill)

    @cached_property
    def solver(self) -> Solver:
        return Solver(find_method(self.file.backfill.method), self.file.backfill.options)

    @property
    def overrides(self) -> dict[str, Real]:
        return self.file.factors if isinstance(self.file.factors, dict) else {}

    def factor(self, text: str) -> Real:
        return self.standard.value(text, self.overrides)

    @cached_property
    def water(self) -> Levels | None:
        if (water := self.file.water) is None:
            return None
        behind = given_or(water.behind, water.front)
        front = given_or(water.front, np.minimum(behind, 0.0))
        return Levels(behind, front, given_or(water.gamma, WATER_WEIGHT), water.pervious)

    @cached_property
    def shaking(self) -> Shaking | None:
        if (quake := self.file.seismic) is None:
            return None
        peak: Real = None if quake.pga is None else quake.pga * given_or(quake.site_factor, 1.0)
        if (kh := quake.kh) is None:
            on_rock = self.factor(self.standard.rock_amplification)
            kh = peak * (on_rock if self.file.foundation.rock else 1.0) / given_or(quake.r, 1.0)
        ratio = given_or(quake.kv_ratio, self.factor(self.standard.kv_ratio))
        on_water = kh if peak is None else np.maximum(kh, peak)
        return Shaking(
            kh, given_or(quake.kv, ratio * kh), given_or(quake.wall_kh, kh), on_water, peak
        )

    def _strata(
        self, soil: Soil | Foundation, span: tuple[Real, Real], level: Real
    ) -> list[Stratum]:
        dry = Stratum(*span, soil.phi, soil.c, soil.gamma, soil.gamma, soil.gamma)
        if self.water is None or level is None:
            return [dry]
        table, saturated = np.clip(level, *span), given_or(soil.gamma_sat, soil.gamma)
        wet = dry._replace(
            top=table,
            total=saturated,
            weight=saturated - self.water.gamma,
            shaken=soil.gamma if self.water.pervious else saturated,
        )
        return [wet, dry._replace(bottom=table)]

    @cached_property
    def backfill(self) -> list[Stratum]:
        """From the bottom up. The lowest has no bottom, and the highest no top."""
        fill, level = self.file.backfill, self.water and self.water.behind
        if self.water and np.ndim(depth := level + self.key_depth) == 0 and depth <= 0:
            level = None  # the backfill is dry, and may be simple ground
        tops = [np.inf, *(self.outline.height - layer.depth for layer in fill.layers)]
        spans = zip([*tops[1:], -np.inf], tops, strict=True)
        layers = list(zip([fill, *fill.layers], spans, strict=True))
        return [s for soil, span in reversed(layers) for s in self._strata(soil, span, level)]

    @cached_property
    def ground_in_front(self) -> list[Stratum]:
        soil = self.file.foundation
        return self._strata(soil, (-np.inf, soil.embedment), self.water and self.water.front)

    @cached_property
    def least_phi(self) -> Real:
        return reduce(np.minimum, (stratum.phi for stratum in self.backfill))

    @property
    def base_friction(self) -> Real:
        return given_or(self.file.foundation.base_friction, 2 / 3 * self.file.foundation.phi)

    @property
    def key_depth(self) -> Real:
        return self.file.wall.key.depth if self.file.wall.key else 0.0

    def _patch(self, load: Load) -> Patch:
        if load.distance is None:
            return Patch(self.outline.loaded_from, np.inf, load.pressure, 0.0, uniform=True)
        start = self.outline.surface.corners[0][0] + load.distance
        if load.force is not None:
            return Patch(start, start, 0.0, load.force, uniform=False)
        return Patch(start, start + given_or(load.width, np.inf), load.pressure, 0.0, uniform=False)

    @cached_property
    def dead_loads(self) -> list[Patch]:
        return [self._patch(load) for load in self.file.backfill.loads if load.permanent]

    @cached_property
    def live_loads(self) -> list[Patch]:
        fill = self.file.backfill
        uniform = Patch(self.outline.loaded_from, np.inf, fill.surcharge, 0.0, uniform=True)
        listed = [self._patch(load) for load in fill.loads if not load.permanent]
        return [uniform, *listed] if np.any(fill.surcharge) else listed

    @property
    def is_plane(self) -> bool:
        """Whether the ground is one plane, under uniform load."""
        loads = (*self.dead_loads, *self.live_loads)
        return len(self.outline.surface.corners) == 1 and all(load.uniform for load in loads)
