"""Every check in every combination, and the verdict that follows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pressure.checks import stability
from pressure.checks.bearing import bearing
from pressure.checks.combinations import Combination, combinations_of
from pressure.checks.earth_forces import Earth, Pressed
from pressure.checks.forces import Body, Force
from pressure.checks.measures import Real
from pressure.checks.rules import rules_of
from pressure.checks.site import Site
from pressure.checks.working import CHECKS, Check, Working
from pressure.core.status import Status
from pressure.solvers.method import Flag


@dataclass(frozen=True)
class Outcome:
    combination: Combination
    earth: Pressed
    forces: list[Force]
    resultant: Working
    checks: list[Check]
    flags: list[Flag]
    """Failures that no utilisation shows, the first cause first; and notes."""


def _equilibrium(base: Working, checks: Iterable[Check]) -> Iterator[Flag]:
    lost = Status.NO_EQUILIBRIUM
    yield Flag(base["V"] <= 0, lost, "net uplift: nothing presses the base on the ground")
    yield Flag(base["e"] >= base["B"] / 2, lost, "the resultant falls outside the base, at the toe")
    yield Flag(base["e"] <= -base["B"] / 2, lost, "the resultant falls behind the heel")
    for check in checks:
        if check.name == "bearing":
            inclined = (check.capacity <= 0) & (base["B′"] > 0)
            yield Flag(inclined, lost, "the load is too inclined for the ground to bear it")


def outcome_of(body: Body, earth: Earth, c: Combination) -> Outcome:
    site, soil = body.site, body.site.file.foundation
    pressed = earth.pressed(c)
    forces, flags = [*body.forces(c), *pressed.forces], list(pressed.flags)
    base = stability.resultant(site.outline.width, forces)
    checks, on_key = [], None
    if "overturning" in c.factors:
        checks.append(stability.overturning(base, site, c))
    if "eccentricity" in c.factors:
        checks.append(stability.eccentricity(base, c))
    if site.file.wall.key:
        on_key, more = earth.on_key(c, pressed.forces)
        flags += more
    conditions = [""] if soil.cu is None else ["drained", "undrained"]
    for condition in [] if c.recipe.toppling_on_rock else conditions:
        undrained, passive = condition == "undrained", None
        if soil.passive:
            resistance, depth, in_front = earth.passive(c, undrained)
            passive = resistance, depth
            flags += in_front
        slides = stability.sliding(base, site, c, undrained, passive, on_key)
        bears = bearing(base, site, c, undrained, forces)
        checks += [replace(check, condition=condition) for check in (slides, bears)]
    checks.sort(key=lambda check: CHECKS.index(check.name))
    flags = [flag for flag in (*flags, *_equilibrium(base, checks)) if np.any(flag.where)]
    return Outcome(c, pressed, forces, base, checks, flags)


def outcomes_of(site: Site) -> Iterator[Outcome]:
    """Call with floating-point warnings off: a case without an answer becomes NaN."""
    body, earth = Body(site), Earth(site, annex_e=site.standard.is_eurocode)
    return (outcome_of(body, earth, combination) for combination in combinations_of(site))


@dataclass(frozen=True)
class Verdict:
    """For each wall. The arrays broadcast against each other."""

    worst: dict[str, Real]
    """The largest utilisation of each check that the code has."""
    status: Real

    @property
    def utilisation(self) -> Real:
        return np.max(np.broadcast_arrays(*self.worst.values()), axis=0)

    def governing(self, names: Sequence[str]) -> Real:
        """An index into ``names``."""
        places = np.array([names.index(name) for name in self.worst])
        return places[np.argmax(np.broadcast_arrays(*self.worst.values()), axis=0)]

    @property
    def passes(self) -> Real:
        return (self.status == Status.OK) & (self.utilisation <= 1)


def _first(status: Real, where: Real, new: Status) -> Real:
    return np.where((status == Status.OK) & where, np.int8(new), status)


def verdict_of(site: Site, outcomes: Iterable[Outcome] | None = None) -> Verdict:
    status: Real = np.int8(Status.OK)
    worst: dict[str, Real] = {}
    with np.errstate(all="ignore"):
        for rule in rules_of(site):
            if np.any(rule.broken):
                status = _first(status, rule.broken, Status.INVALID)
        for outcome in outcomes or outcomes_of(site):
            for flag in outcome.flags:
                status = _first(status, flag.where, flag.status)
            for check in outcome.checks:
                worst[check.name] = np.maximum(worst.get(check.name, 0.0), check.utilisation)
    for utilisation in worst.values():
        status = _first(status, ~np.isfinite(utilisation), Status.NO_EQUILIBRIUM)
    return Verdict(worst, status)
