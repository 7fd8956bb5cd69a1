"""What a reader of one wall's calculation must be told besides its numbers."""

from collections.abc import Iterator, Sequence

import numpy as np

from pressure.checks.assessment import Outcome
from pressure.checks.codes import Factor
from pressure.checks.combinations import recipes_of, roles_of
from pressure.checks.site import Site, given_or
from pressure.checks.structures import Cantilever
from pressure.core.status import Status
from pressure.solvers.method import inertia_angle

_LIGHT = 8  # kN/m³
_TALL = 10  # m
_ROUNDING = 1e-6  # degrees


def factors_used(site: Site) -> dict[str, Factor]:
    """The code's named factors that bear on this wall."""
    file, standard = site.file, site.standard
    quake, soil = file.seismic, file.foundation
    idle = {
        "cu": soil.cu is None,
        "undrained_cap": soil.cu is None,
        "passive": not soil.passive,
        "water": site.water is None,
        "dead": not site.dead_loads,
        "dead_weight": not site.dead_loads,
        "c": not any(stratum.c for stratum in (*site.backfill, *site.ground_in_front)),
    }
    roles = (item for recipe in recipes_of(site) for item in roles_of(site, recipe).items())
    names = {text for role, text in roles if not idle.get(role)}
    if soil.passive:
        names.update(standard.overdig or ())
    if quake and quake.kv is None and quake.kv_ratio is None:
        names.add(standard.kv_ratio)
    if quake and quake.kh is None and soil.rock:
        names.add(standard.rock_amplification)
    return {name: factor for name, factor in standard.factors.items() if name in names}


def _face_slides(outcome: Outcome) -> bool:
    ground, shaking = outcome.earth.steps["Earth"][0], outcome.combination.shaking
    tilt = np.degrees(inertia_angle(shaking.kh, shaking.kv)) if shaking else 0.0
    top = ground.strata[-1]
    return any(abs(slope) + tilt > top.phi for slope in ground.surface.slopes()[:-1] if slope)


def _too_rough(site: Site, outcome: Outcome) -> bool:
    """Whether a static thrust on a virtual back is steeper than in Rankine's zone over the heel."""
    wall, ground = site.file.wall, outcome.earth.steps["Earth"][0]
    if not isinstance(wall, Cantilever) or outcome.combination.shaking:
        return False
    return bool(wall.heel > 0 and ground.delta > max(ground.mean_slope, 0) + _ROUNDING)


def _on_the_ground(site: Site, outcomes: Sequence[Outcome]) -> Iterator[str]:
    soil, loads = site.file.foundation, (*site.dead_loads, *site.live_loads)
    if any(stratum.c for stratum in site.backfill):
        yield "The backfill's cohesion is relied on, and its tension cracks are taken to be dry."
    if any(map(_face_slides, outcomes)):
        yield (
            "Part of the ground is steeper than friction alone can hold in some combination. "
            "The thrust is finite, but that slope needs its own check."
        )
    if any(_too_rough(site, outcome) for outcome in outcomes):
        yield (
            "The friction on the virtual back exceeds the slope of the ground. Unless the heel is "
            "short, that is on the unsafe side, for the static thrust is then parallel to the "
            "ground. Use method: rankine, or a smaller delta."
        )
    if not all(load.uniform for load in loads):
        yield (
            "Strip and line loads act through the trial wedge. On a stiff wall, elastic theory "
            "can give more."
        )
    if any(stratum.total < _LIGHT for stratum in site.backfill):
        yield "The backfill is lighter than any natural soil. Check its unit weight."
    if soil.base_friction is None:
        yield "No base_friction is given, so 2/3 of the foundation's φ is used."


def _on_the_code(site: Site, outcomes: Sequence[Outcome]) -> Iterator[str]:
    quake, eurocode = site.file.seismic, site.standard.is_eurocode
    static = (o.resultant for o in outcomes if not o.combination.shaking)
    if eurocode and any(abs(base["e"]) > base["B"] / 3 for base in static):
        yield "The eccentricity exceeds B/3, where EN 1997-1, 6.5.4 calls for special precautions."
    if eurocode and quake and site.outline.height > _TALL:
        yield "The wall is over 10 m high, where EN 1998-5 suggests a site response analysis."
    if eurocode and quake and given_or(quake.r, 1) > 1 and site.water and site.water.behind > 0:
        yield "EN 1998-5, 7.3.2.2 has r = 1 for saturated soil that can build up pore pressure."
    if eurocode and quake and site.solver.method.name == "rankine":
        yield "Rankine's stress field sets the thrust's direction, without EN 1998-5's limit on δ."
    if quake and quake.second_branch and not eurocode:
        yield "second_branch belongs to EN 1998-5, and has no effect under this code."
    if quake and quake.kh is not None and quake.pga is not None:
        yield "kh is used as given: pga does not set it."


def _on_the_factors(site: Site) -> Iterator[str]:
    used = factors_used(site)
    if changed := [
        f"{name} = {value:.4g} (default {used[name].value:.4g})"
        for name, value in site.overrides.items()
        if name in used and value != used[name].value
    ]:
        yield f"These factors replace the defaults: {', '.join(changed)}."
    if idle := [name for name in site.overrides if name not in used]:
        yield f"These factors have no effect on this wall under this code: {', '.join(idle)}."


def notes(site: Site, outcomes: Sequence[Outcome]) -> list[str]:
    flagged = (f.reason for outcome in outcomes for f in outcome.flags if f.status == Status.OK)
    own = [f"Earth pressure: {reason}." for reason in dict.fromkeys(flagged)]
    return [
        *own,
        *_on_the_ground(site, outcomes),
        *_on_the_code(site, outcomes),
        *_on_the_factors(site),
    ]


def not_checked(site: Site) -> list[str]:
    file = site.file
    conditional = {
        "static design situations (use an ec7 code)": file.code == "ec8",
        "earthquakes (none is given)": file.seismic is None,
        "the inertia of the soil under the base": file.seismic is not None,
        "undrained failure (no cu is given)": file.foundation.cu is None,
        "the moment of the pressures on the key": file.wall.key is not None,
        "piping and heave": file.water is not None,
        "the reinforced soil's internal stability": getattr(file.wall, "reinforced_soil", False),
    }
    always = ["global stability", "structural design", "settlement", "liquefaction"]
    return always + [text for text, applies in conditional.items() if applies]


def unconfirmed(site: Site) -> list[str]:
    """The rules in use for which no source could be opened."""
    rules = [
        f"{name} = {factor.value:.3g}: {factor.about}"
        for name, factor in factors_used(site).items()
        if factor.basis == "unconfirmed" and name not in site.overrides
    ]
    if (quake := site.file.seismic) and site.standard.is_eurocode:
        rules.append(
            "EN 1998-5: action factors of 1, one sign of kv for wall and soil, the clauses"
        )
        if site.file.backfill.method == "at_rest":
            rules.append("EN 1998-5, E.9: the seismic increment on a rigid wall")
    if quake and quake.pgv is not None:
        rules.append("the constant and exponent of the Richards-Elms displacement")
    return rules
