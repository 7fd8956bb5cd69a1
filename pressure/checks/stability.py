"""The resultant on the base, and the checks on sliding, overturning and eccentricity."""

from collections.abc import Sequence

import numpy as np

from pressure.checks.combinations import Combination
from pressure.checks.earth.ground import reduced_angle
from pressure.checks.forces import Force
from pressure.checks.geometry import tan
from pressure.checks.measures import ANGLE, FORCE, LENGTH, MOMENT, STRESS, Real
from pressure.checks.site import Site
from pressure.checks.working import Check, Working, design_resistance


def resultant(width: Real, forces: Sequence[Force]) -> Working:
    """Moments are about the toe, and e is positive towards it."""
    w = Working()
    w.let("B", "base width", width, LENGTH)
    v = w.let("V", "sum of vertical forces", sum(f.factor * f.v for f in forces), FORCE)
    w.let("H", "sum of horizontal forces", sum(f.factor * f.h for f in forces), FORCE)
    moments = ([f.factor * moment for moment in f.moments] for f in forces)
    restoring, overturning = map(sum, zip(*moments, strict=True))
    w.let("M_r", "sum of restoring moments", restoring, MOMENT)
    w.let("M_o", "sum of overturning moments", overturning, MOMENT)
    x = np.where(v > 0, (restoring - overturning) / v, np.nan)
    e = w.let("e", "{B} / 2 − ({M_r} − {M_o}) / {V}", width / 2 - x, LENGTH)
    w.let("B′", "{B} − 2 * |{e}|", np.maximum(width - 2 * np.abs(e), 0.0), LENGTH)
    return w


def undrained_strength(w: Working, site: Site, c: Combination) -> Real:
    value = site.file.foundation.cu / c.factors["cu"]
    return w.let("c_u", "design undrained strength", value, STRESS)


def _base_resistance(w: Working, site: Site, c: Combination, undrained: bool) -> str:
    """Work out the design resistance under the base, and give its formula."""
    form = site.standard.format
    if not undrained:
        angle = reduced_angle(site.base_friction, c.factors["tan_phi"])
        w.let("δ_b", "design base friction angle", angle, ANGLE)
        w.let("R_b", "{V} * tan {δ_b}", w["V"] * tan(angle), FORCE)
        design_resistance(w, form, "R_b", c.factors["sliding"], "h")
        return "R_bd"
    adhesion = undrained_strength(w, site, c) * w["B′"]
    cap = w["V"] * w.let("n", "cap on undrained sliding resistance", c.factors["undrained_cap"])
    if not site.standard.is_eurocode:
        w.let("R_b", "min({c_u} * {B′}, {n} * {V})", np.minimum(adhesion, cap), FORCE)
        design_resistance(w, form, "R_b", c.factors["sliding"], "h")
        return "R_bd"
    w.let("R_b", "{c_u} * {B′}", adhesion, FORCE)
    design = design_resistance(w, form, "R_b", c.factors["sliding"], "h")
    w.let("R_cd", "min({R_bd}, {n} * {V})", np.minimum(design, cap), FORCE)
    return "R_cd"


def sliding(
    base: Working,
    site: Site,
    c: Combination,
    undrained: bool,
    passive: tuple[Real, Real] | None,
    on_key: Real,
) -> Check:
    """``passive`` is the resistance in front and its depth. ``on_key`` is None without a key."""
    w, demand = base.continued(), "H"
    if on_key is not None:
        w.let("H_k", "earth and water behind the key", on_key, FORCE)
        w.let(demand := "H_s", "{H} + {H_k}", w["H"] + on_key, FORCE)
    capacity = _base_resistance(w, site, c, undrained)
    if passive:
        w.let("D_p", "depth of the ground that resists", passive[1], LENGTH)
        w.let("R_p", "passive resistance over D_p, with δ = 0", passive[0], FORCE)
        in_front = design_resistance(w, site.standard.format, "R_p", c.factors["passive"], "e")
        w.let("R_d", f"{{{capacity}}} + {{R_pd}}", w[capacity] + in_front, FORCE)
        capacity = "R_d"
    return Check("sliding", w, (demand, capacity), c.factors["sliding"])


def overturning(base: Working, site: Site, c: Combination) -> Check:
    w, factor = base.continued(), c.factors["overturning"]
    if site.standard.format != "safety":
        return Check("overturning", w, ("M_o", "M_r"), factor)
    design_resistance(w, "safety", "M_r", factor, "")
    return Check("overturning", w, ("M_o", "M_rd"), factor)


def eccentricity(base: Working, c: Combination) -> Check:
    w, share = base.continued(), c.factors["eccentricity"]
    if "eccentricity_loaded" in c.factors:
        share = share + c.factors["live"] * (c.factors["eccentricity_loaded"] - share)
    w.let("|e|", "distance of the resultant from the middle", np.abs(w["e"]), LENGTH)
    w.let("n", "largest e/B", share)
    w.let("e_max", "{n} * {B}", share * w["B"], LENGTH)
    return Check("eccentricity", w, ("|e|", "e_max"), 1.0)
