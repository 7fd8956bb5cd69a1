"""Earth pressure in a combination, split by cause so that each part can take its own factor.

Surface loads enter the wedge at their design size relative to the soil's. Each part is the thrust
that its cause adds, so the factored parts sum to the design thrust even where they interact.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from pressure.checks.combinations import Combination
from pressure.checks.earth.by_method import Solver, by_method
from pressure.checks.earth.ground import NO_THRUST, Ground, Solved, Thrust, reduced_angle
from pressure.checks.earth.thrust import active_thrust, with_second_branch
from pressure.checks.forces import Force, water_factor
from pressure.checks.geometry import Surface, tan
from pressure.checks.measures import Real
from pressure.checks.site import Site, given_or
from pressure.solvers.method import Flag
from pressure.solvers.registry import find_method

SEISMIC_PARTS = ("Seismic increment", "Seismic increment, variable load")


class Pressed(NamedTuple):
    forces: list[Force]
    flags: list[Flag]
    steps: dict[str, tuple[Ground, Solved]]
    """The ground as each cause is added, by the name of the force that it adds."""


def _identity(g: Ground) -> tuple[object, ...]:
    """Tells apart the grounds of one site."""
    strengths = [value for s in g.strata for value in (s.phi, s.c)]
    loads = [value for load in g.loads for value in (load.start, load.pressure, load.force)]
    values = map(np.asarray, (g.bottom, g.kh, g.kv, *strengths, *loads))
    return tuple((value.shape, value.tobytes()) for value in values)


def _seismic_increment(static: Thrust, whole: Thrust, g: Ground, c: Combination) -> Thrust:
    """What the earthquake adds, at the height that the code gives it."""
    if "thrust_share" in c.factors:
        whole = whole.times(c.factors["thrust_share"])
        whole = whole.unless(whole.h < static.h, static)
    increment = whole.minus(static)
    static_y = np.where(static.h > 0, static.h_times_y / static.h, 0.0)
    if "increment_height" in c.factors:
        placed = increment.at(g.bottom + c.factors["increment_height"] * g.height)
    else:
        placed = whole.at(np.maximum(static_y, g.bottom + g.height / 3)).minus(static)
    return placed.unless(increment.h <= 0, increment.at(static_y))


@dataclass(frozen=True)
class Earth:
    """The thrusts of one site. Combinations share most of them, so each is solved once."""

    site: Site
    annex_e: bool
    """Whether the second branch of EN 1998-5 stands in where the slope fails."""
    _known: dict[object, Solved] = field(default_factory=dict)

    def _unloaded(self, c: Combination) -> Ground:
        outline, fill, on_tan = self.site.outline, self.site.file.backfill, c.factors["tan_phi"]
        if fill.delta_ratio is None:
            delta = reduced_angle(given_or(fill.delta, 0.0), on_tan)
        else:
            delta = fill.delta_ratio * reduced_angle(self.site.least_phi, on_tan)
        strata = [stratum.weakened(on_tan, c.factors["c"]) for stratum in self.site.backfill]
        x, y = outline.back_top
        return Ground(strata, 0.0, y, x, outline.theta, delta, outline.surface)

    def _solved(self, g: Ground) -> Solved:
        if (key := _identity(g)) not in self._known:
            solved, quake = active_thrust(g, self.site.solver), self.site.file.seismic
            if quake and self.annex_e and np.any(g.kh):
                solved = with_second_branch(solved, g, self.site.solver, quake.second_branch)
            self._known[key] = solved
        return self._known[key]

    def _force(self, name: str, thrust: Thrust, factor: Real) -> Force:
        outline = self.site.outline
        v_times_x = thrust.v * outline.width + thrust.v_times_y * tan(outline.theta)
        return Force(name, thrust.h, thrust.h_times_y, thrust.v, v_times_x, factor)

    def _of_live_load(self, thrust: Thrust) -> Thrust:
        if not self.site.standard.level_live_load:
            return thrust
        size = np.copysign(np.hypot(thrust.h, thrust.v), thrust.h)
        return Thrust(
            size, 0.0, np.where(thrust.h == 0, 0.0, thrust.h_times_y * size / thrust.h), 0.0
        )

    def pressed(self, c: Combination, bottom: Real = 0.0) -> Pressed:
        site, factors, result = self.site, c.factors, Pressed([], [], {})

        def solve(name: str, g: Ground) -> Thrust:
            result.steps[name] = g, (solved := self._solved(g))
            result.flags.extend(solved.flags)
            return solved.thrust

        def add(name: str, thrust: Thrust, factor: Real) -> None:
            result.forces.append(self._force(name, thrust, factor))

        g = self._unloaded(c).down_to(bottom)
        static = solve("Earth", g)
        add("Earth", static, factors["earth"])
        if site.dead_loads:
            ratio, before = factors["dead"] / factors["earth"], static
            g = replace(g, loads=[load.times(ratio) for load in site.dead_loads])
            static = solve("Permanent load", g)
            add("Permanent load", static.minus(before).times(1 / ratio), factors["dead"])
        loaded, live = None, NO_THRUST
        ratio = np.where(factors["live"] > 0, factors["live"] / factors["earth"], 1e-6)
        if c.placing != "absent":
            loaded = replace(g, loads=[*g.loads, *(load.times(ratio) for load in site.live_loads)])
            live = self._of_live_load(solve("Variable load", loaded).minus(static).times(1 / ratio))
            add("Variable load", live, factors["live"])
        if c.shaking:
            shake = {"kh": c.shaking.kh, "kv": c.shaking.kv}
            whole = solve(SEISMIC_PARTS[0], replace(g, **shake))
            add(SEISMIC_PARTS[0], _seismic_increment(static, whole, g, c), factors["earthquake"])
            if loaded:
                more = solve(SEISMIC_PARTS[1], replace(loaded, **shake)).minus(whole)
                more = self._of_live_load(more.times(1 / ratio)).minus(live)
                add(SEISMIC_PARTS[1], more, factors["earthquake"] * factors["live"])
        return result

    def on_key(self, c: Combination, above: Sequence[Force]) -> tuple[Real, list[Flag]]:
        """The design push of earth and water on the back, continued down to the key's tip."""
        depth = self.site.key_depth
        deeper = self.pressed(c, -depth)
        push = sum(f.factor * f.h for f in deeper.forces) - sum(f.factor * f.h for f in above)
        if water := self.site.water:
            for level, sense in ((water.behind, 1), (water.front, -1)):
                heads = np.maximum(level + depth, 0) ** 2 - np.maximum(level, 0) ** 2
                push = push + sense * water_factor(water, c) * water.gamma * heads / 2
        return push, deeper.flags

    def passive(self, c: Combination, undrained: bool) -> tuple[Real, Real, Sequence[Flag]]:
        """The resistance of level ground against a smooth vertical face, and its depth."""
        site, soil = self.site, self.site.file.foundation
        top, bottom = soil.embedment, -site.key_depth
        if site.standard.overdig:
            share, most = map(site.factor, site.standard.overdig)
            top = top - np.minimum(share * (site.outline.height - top), most)
        top = np.maximum(top, bottom)
        strata = [s.weakened(c.factors["tan_phi"], c.factors["c"]) for s in site.ground_in_front]
        if undrained:
            strata = [s._replace(phi=0.0, c=soil.cu / c.factors["cu"]) for s in strata]
        kh, kv = (c.shaking.kh, c.shaking.kv) if c.shaking else (0.0, 0.0)
        g = Ground(strata, bottom, top, 0.0, 0.0, 0.0, Surface([(0.0, top)], 0.0), (), kh, kv)
        solved = by_method(g, Solver(find_method("wedge"), {}, "passive"))
        flags = [flag._replace(reason=f"in front, {flag.reason}") for flag in solved.flags]
        return solved.thrust.h, g.height, flags
