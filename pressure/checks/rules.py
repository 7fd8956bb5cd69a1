"""What a wall file must satisfy beyond the bounds of its single numbers."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pressure.checks.codes import all_factors
from pressure.checks.combinations import recipes_of
from pressure.checks.earth.thrust import ON_ANY_GROUND
from pressure.checks.geometry import stem_foot, tan, top_width
from pressure.checks.measures import WEIGHT, Real, entries
from pressure.checks.site import Site, given_or
from pressure.checks.structures import Cantilever
from pressure.checks.wall_file import Foundation, Soil
from pressure.core.errors import InputError, Place, unknown

_ROUNDING = 1e-9
_HEAVIEST = 40  # kN/m³; 255 pcf
_LIGHTEST_PCF = 28
_FASTEST = 4  # m/s
_IRREGULAR = "broken ground, strip or line loads, or layers or water under a slope"


class Rule(NamedTuple):
    broken: Real
    place: Place
    message: str


def _units(site: Site) -> Iterator[Rule]:
    us = site.file.units == "us"
    for place, measure, value, _ in entries(site.file).values():
        if measure.unit is not WEIGHT:
            continue
        if us:
            light = WEIGHT.from_si(value, "us") < _LIGHTEST_PCF
            yield Rule(light, place, "too light for pcf; is it in kN/m³? The file says 'units: us'")
            yield Rule(value > _HEAVIEST, place, "too heavy for pcf; is it in kg/m³?")
        else:
            heavy = value > _HEAVIEST
            yield Rule(heavy, place, "too heavy for kN/m³; is it in pcf? Then set 'units: us'")
    if site.water:
        odd = np.abs(site.water.gamma - 11) > 2
        yield Rule(odd, ("water", "gamma"), "water weighs about 9.81 kN/m³, or 62.4 pcf")
    if site.file.seismic and (pgv := site.file.seismic.pgv) is not None:
        yield Rule(pgv > _FASTEST, ("seismic", "pgv"), f"too fast for {'in/s' if us else 'm/s'}")


def _structure(site: Site) -> Iterator[Rule]:
    wall, outline, soil = site.file.wall, site.outline, site.file.foundation
    if isinstance(wall, Cantilever):
        thin = stem_foot(wall) < wall.stem_top
        yield Rule(thin, ("wall", "stem_base"), "the stem is thinner at its foot than at its top")
    else:
        top = top_width(wall)
        yield Rule(top < -_ROUNDING, ("wall", "front_batter"), "the faces cross below the top")
        overhangs = top > wall.base_width + wall.height * tan(wall.theta) + _ROUNDING
        advice = "the front face overhangs the toe; give a smaller top_width, or a wider base"
        yield Rule(overhangs, ("wall", "top_width"), advice)
    if wall.key:
        outside = wall.key.offset + wall.key.width > outline.width + _ROUNDING
        yield Rule(outside, ("wall", "key", "offset"), "the key reaches beyond the heel")
        advice = "a key works by passive resistance, so set foundation.passive: true"
        yield Rule(not soil.passive, ("wall", "key"), advice)
    buried = soil.embedment >= outline.height
    yield Rule(buried, ("foundation", "embedment"), "the ground in front is as high as the wall")
    rough = site.base_friction > soil.phi
    yield Rule(rough, ("foundation", "base_friction"), "it exceeds phi: the soil would fail first")
    unrated = soil.rock and soil.bearing_resistance is None
    yield Rule(unrated, ("foundation",), "'bearing_resistance' is missing: rock needs it")


def _ground(site: Site) -> Iterator[Rule]:
    fill, outline = site.file.backfill, site.outline
    for i, (near, far) in enumerate(pairwise(fill.surface), 1):
        place: Place = ("backfill", "surface", i, "distance")
        yield Rule(far.distance <= near.distance, place, "the distances must increase")
    place = ("backfill", "surface" if fill.surface else "beta")
    for slope in outline.surface.slopes():
        closed = np.abs(slope + outline.theta) >= 90
        yield Rule(closed, place, "with wall.theta, it leaves no soil behind the wall")
    floor = getattr(site.file.wall, "base_thickness", 0.0)
    for _, y in (*outline.surface.corners, outline.back_top):
        yield Rule(y <= floor, place, "the ground falls to the level of the base")
    for i, layer in enumerate(fill.layers):
        place = ("backfill", "layers", i, "depth")
        yield Rule(layer.depth >= outline.height, place, "the layer starts below the wall")
        if i:
            yield Rule(layer.depth <= fill.layers[i - 1].depth, place, "the depths must increase")
    if fill.delta is not None:
        rough = fill.delta > site.least_phi
        yield Rule(rough, ("backfill", "delta"), "it exceeds phi: the soil would fail first")


def _water(site: Site) -> Iterator[Rule]:
    fill = site.file.backfill
    soils: dict[Place, Soil | Foundation] = {("backfill",): fill}
    soils |= {("backfill", "layers", i): layer for i, layer in enumerate(fill.layers)}
    for place, soil in (soils | {("foundation",): site.file.foundation}).items():
        saturated = given_or(soil.gamma_sat, soil.gamma)
        yield Rule(saturated < soil.gamma, (*place, "gamma_sat"), "it is less than gamma")
        if site.water:
            floats = saturated <= site.water.gamma
            yield Rule(floats, (*place, "gamma_sat"), "it must exceed the unit weight of water")
    if site.water:
        top = site.outline.height + _ROUNDING
        yield Rule(site.water.front > top, ("water", "front"), "it is above the top of the wall")
        above = site.water.behind > np.minimum(top, site.outline.back_top[1] + _ROUNDING)
        yield Rule(above, ("water", "behind"), "it is above the wall or the ground behind it")


def _method(site: Site) -> Iterator[Rule]:
    fill, method = site.file.backfill, site.solver.method
    own = {q.name: q for q in method.options if q.name != "wedge_angle"}
    for name, value in fill.options.items():
        place = ("backfill", "options", name)
        if name in own:
            yield Rule(~own[name].admits(value), place, own[name].requirement)
        else:
            yield Rule(True, place, unknown(f"option of {method.name}", name, own))
    if "delta" not in method.models or any(q.name == "obliquity" for q in method.outputs):
        for name in ("delta", "delta_ratio"):
            message = f"{method.name} sets the direction of the thrust itself; leave {name} out"
            yield Rule(given_or(getattr(fill, name), 0) != 0, ("backfill", name), message)
    irregular = not site.is_plane or (len(site.backfill) > 1 and site.outline.surface.beta != 0)
    if method.name not in ON_ANY_GROUND:
        message = f"{method.name} cannot take {_IRREGULAR}; use wedge or rankine"
        yield Rule(irregular, ("backfill", "method"), message)
    if method.name == "rankine":  # its direction then changes with depth, and a wedge has only one
        turning = (site.outline.theta != 0) & (sum(stratum.c for stratum in site.backfill) > 0)
        message = f"with cohesion on an inclined back, rankine cannot take {_IRREGULAR}; use wedge"
        yield Rule(irregular & turning, ("backfill", "method"), message)


def _earthquake(site: Site) -> Iterator[Rule]:
    file, quake = site.file, site.file.seismic
    if quake is None or site.shaking is None:
        need = f"'seismic' is missing: {file.code} needs the design earthquake, as kh or pga"
        yield Rule(not recipes_of(site), (), need)
        return
    yield Rule(site.shaking.kv >= 1, ("seismic",), "kv must be below 1")
    reduced = given_or(quake.r, 1) > 1
    if file.backfill.method == "at_rest":
        yield Rule(reduced, ("seismic", "r"), "a wall at rest does not move, so r is 1")
    if site.standard.is_eurocode and isinstance(file.wall, Cantilever):
        advice = "EN 1998-5 Table 7.1 has r = 1 for a flexural wall; to depart from it, give kh"
        yield Rule(reduced, ("seismic", "r"), advice)
    for recipe in recipes_of(site):
        if recipe.delta_limit:
            limit = site.factor(recipe.delta_limit) + _ROUNDING
            advice = "EN 1998-5 limits wall friction to 2/3 of phi (the factor delta_limit)"
            for name, scale in (("delta", site.least_phi), ("delta_ratio", 1)):
                rough = given_or(getattr(file.backfill, name), 0) > limit * scale
                yield Rule(rough, ("backfill", name), advice)


def _factors(site: Site) -> Iterator[Rule]:
    known = all_factors()
    for name, value in site.overrides.items():
        if name in known:
            yield Rule(~known[name].admits(value), ("factors", name), known[name].requirement)
        else:
            yield Rule(True, ("factors", name), unknown("factor", name, site.standard.factors))


def rules_of(site: Site) -> Iterator[Rule]:
    for group in (_units, _factors, _structure, _ground, _water, _method, _earthquake):
        yield from group(site)


def enforce_rules(*sites: Site) -> None:
    """Raise the first rule that every wall breaks, at each of the sizes in ``sites``. Other
    breaches only mark their own walls as invalid."""
    with np.errstate(all="ignore"):
        for rules in zip(*map(rules_of, sites), strict=True):
            if all(np.all(rule.broken) for rule in rules):
                raise InputError(rules[0].message, rules[0].place)
