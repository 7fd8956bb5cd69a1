"""Bearing of a strip on level ground: EN 1997-1 Annex D, or Vesic's factors as in AASHTO.

Stresses are effective, and there are no depth factors.
"""

from collections.abc import Sequence

import numpy as np

from pressure.checks.combinations import Combination
from pressure.checks.earth.ground import effective_stress, reduced_angle
from pressure.checks.forces import Force
from pressure.checks.geometry import tan
from pressure.checks.measures import ANGLE, FORCE, STRESS, WEIGHT, Real
from pressure.checks.site import Site
from pressure.checks.stability import undrained_strength
from pressure.checks.working import Check, Working, design_resistance

_WATER_REACH = 1.5  # base widths below the base, beyond which water does not matter


def edge_pressures(base: Working) -> tuple[Real, Real]:
    """The largest and least pressure of a linear distribution that takes no tension."""
    v, width, e = base["V"], base["B"], np.abs(base["e"])
    whole = e <= width / 6
    peak = np.where(whole, v / width * (1 + 6 * e / width), 4 * v / (3 * base["B′"]))
    return peak, np.maximum(v / width * (1 - 6 * e / width), 0.0)


def _weight_below(site: Site) -> Real:
    """The mean effective unit weight under the base, for the higher of the two water levels."""
    if site.water is None:
        return site.file.foundation.gamma
    wet, dry = site.ground_in_front
    level = np.maximum(site.water.behind, site.water.front)
    dry_share = np.clip(-level / (_WATER_REACH * site.outline.width), 0, 1)
    return wet.weight + dry_share * (dry.weight - wet.weight)


def _inclining_loads(w: Working, c: Combination, forces: Sequence[Force]) -> tuple[str, str]:
    if not c.recipe.nominal_inclination:
        return "H", "V"
    w.let("H_n", "unfactored horizontal force", sum(force.h for force in forces), FORCE)
    w.let("V_n", "unfactored vertical force", sum(force.v for force in forces), FORCE)
    return "H_n", "V_n"


def _drained(w: Working, site: Site, c: Combination, h: str, v: str) -> None:
    soil, offset = site.file.foundation, site.standard.n_gamma_offset
    phi = w.let("φ", "design friction angle", reduced_angle(soil.phi, c.factors["tan_phi"]), ANGLE)
    cohesion = w.let("c", "design cohesion", soil.c / c.factors["c"], STRESS)
    weight = w.let("γ′", "effective unit weight under the base", _weight_below(site), WEIGHT)
    t, width = tan(phi), w["B′"]
    nq = np.exp(np.pi * t) * tan(45 + phi / 2) ** 2
    w.let("N_q", "exp(π * tan {φ}) * tan²(45° + {φ} / 2)", nq)
    sign = "+" if offset > 0 else "−"
    ng = w.let("N_γ", f"2 * ({{N_q}} {sign} 1) * tan {{φ}}", 2 * (nq + offset) * t)
    upright = np.maximum(1 - np.abs(w[h]) / (w[v] + width * cohesion / t), 0.0)
    upright = np.where(w[v] > 0, upright, 0.0)
    w.let("f", f"1 − |{{{h}}}| / ({{{v}}} + {{B′}} * {{c}} * cot {{φ}})", upright)
    iq, ig = w.let("i_q", "{f}²", upright**2), w.let("i_γ", "{f}³", upright**3)
    formula = "{q′} * {N_q} * {i_q} + 0.5 * {γ′} * {B′} * {N_γ} * {i_γ}"
    total = w["q′"] * nq * iq + 0.5 * weight * width * ng * ig
    if np.any(cohesion):
        nc = w.let("N_c", "({N_q} − 1) * cot {φ}", (nq - 1) / t)
        ic = w.let("i_c", "{i_q} − (1 − {i_q}) / ({N_c} * tan {φ})", iq - (1 - iq) / (nc * t))
        formula, total = "{c} * {N_c} * {i_c} + " + formula, cohesion * nc * ic + total
    w.let("q_R", formula, np.maximum(total, 0.0), STRESS)


def _undrained(w: Working, site: Site, c: Combination, h: str) -> None:
    """A base that cannot carry H in shear has no bearing resistance."""
    strength = undrained_strength(w, site, c)
    used = w.let("m", f"|{{{h}}}| / ({{B′}} * {{c_u}})", np.abs(w[h]) / (w["B′"] * strength))
    if site.standard.is_eurocode:
        ic = w.let("i_c", "0.5 * (1 + √(1 − {m}))", 0.5 * (1 + np.sqrt(1 - used)))
    else:
        ic = w.let("i_c", "1 − 2 * {m} / (π + 2)", 1 - 2 * used / (np.pi + 2))
    total = np.where(used > 1, 0.0, (np.pi + 2) * strength * ic + w["q′"])
    w.let("q_R", "(π + 2) * {c_u} * {i_c} + {q′}, or 0 if m > 1", total, STRESS)


def bearing(
    base: Working, site: Site, c: Combination, undrained: bool, forces: Sequence[Force]
) -> Check:
    w, soil, form = base.continued(), site.file.foundation, site.standard.format
    given = soil.bearing_resistance is not None and not undrained
    if given and (soil.rock or form == "safety"):
        whole = np.all(np.abs(w["e"]) <= w["B"] / 6)
        formula = "{V} / {B} * (1 + 6 * |{e}| / {B})" if whole else "4 * {V} / (3 * {B′})"
        w.let("q", formula, edge_pressures(w)[0], STRESS)
    else:
        w.let("q", "{V} / {B′}", w["V"] / w["B′"], STRESS)
    if given:
        w.let("q_R", "given bearing resistance", soil.bearing_resistance, STRESS)
    else:
        beside = effective_stress(site.ground_in_front, 0.0, soil.embedment)
        w.let("q′", "effective overburden beside the base", beside, STRESS)
        h, v = _inclining_loads(w, c, forces)
        if undrained:
            _undrained(w, site, c, h)
        else:
            _drained(w, site, c, h, v)
    design_resistance(w, form, "q_R", c.factors["bearing"], "v")
    return Check("bearing", w, ("q", "q_Rd"), c.factors["bearing"])
