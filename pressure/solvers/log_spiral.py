"""``log_spiral``: the critical mechanism with a curved failure surface (limit analysis)."""

from collections.abc import Mapping

import numpy as np

from pressure.core.arrays import Array
from pressure.core.quantities import OUTPUTS, Quantity
from pressure.core.status import Status
from pressure.solvers.method import SIDES, THRUSTS, Case, Flag, Method, Solution
from pressure.solvers.planar import critical
from pressure.solvers.sandwich.mechanism import sandwich
from pressure.solvers.sandwich.search import RESULTS, search
from pressure.solvers.stresses.resultant import STANDS
from pressure.solvers.stresses.rows import by_case, call, to_rows, worth_solving
from pressure.solvers.stresses.slope import ground_slides, heel_depth, signed

HEEL_ANGLE = Quantity("heel_angle", "ρ_0", "degree", "failure surface from horizontal at the heel")
SPIRAL_ANGLE = Quantity("spiral_angle", "ω", "degree", "turn of the surface along the spiral")
_ROUNDING = 1e-9


def log_spiral(case: Case) -> Solution:
    s, sign = signed(case), -1.0 if case.passive else 1.0
    wanted = worth_solving(s)
    rows = to_rows(s, wanted)
    results = np.empty((len(rows), len(RESULTS)))
    call(search, len(rows), rows, case.passive, case.crack, results)
    curved = by_case(results, RESULTS, wanted)
    # A sandwich with no spiral is a plane, but not every plane is such a sandwich.
    plane, outcome = critical.critical_wedge(case)
    gain = sign * (curved["thrust"] - plane["thrust"])
    flat = (outcome != critical.NO_PLANE) & (gain <= _ROUNDING * plane["thrust"])
    heel_angle = np.degrees(curved["block"] + s.phi - s.theta)
    values = {
        "thrust": np.where(flat, plane["thrust"], curved["thrust"]),
        HEEL_ANGLE.name: np.where(flat, plane["wedge_angle"], heel_angle),
        SPIRAL_ANGLE.name: np.where(flat, 0.0, np.degrees(curved["spiral"])),
        "crack_depth": np.where(flat, plane["crack_depth"], curved["crack_depth"]),
    }
    flags = [
        ground_slides(s),
        Flag(
            ~flat & ((curved["endless"] > 0) | (curved["thrust"] < 0)),
            Status.NO_EQUILIBRIUM,
            "the ground itself slides, on a surface that passes below the heel",
        ),
        Flag(
            outcome == critical.JAMS, Status.NO_EQUILIBRIUM, "no thrust at delta can hold the soil"
        ),
        Flag(values["thrust"] == 0, Status.SELF_SUPPORTING, STANDS),
    ]
    return Solution(values, flags)


def _mechanism(case: Case, outputs: Mapping[str, float]) -> list[Array]:
    """The failure surface, then the rays from the crest that bound the shear zone."""
    s = signed(case)
    start, spiral = np.radians([outputs[HEEL_ANGLE.name], outputs[SPIRAL_ANGLE.name]])
    crest = np.array([s.height * np.tan(s.theta), s.height])
    base, rays = np.zeros((1, 2)), []
    if spiral > 0:
        m = sandwich(s, start - s.phi + s.theta, spiral)
        angles = np.linspace(m.first, m.last, 41)
        lengths = np.geomspace(m.first_length, m.last_length, len(angles))
        curve = crest + lengths[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
        base, rays = np.concatenate([base, curve]), [np.array([crest, end]) for end in curve[::10]]
    (x, y), rise, crack = base[-1], start + spiral, outputs["crack_depth"]
    below_tip = heel_depth(s) + x * np.tan(s.beta) - y - crack
    length = below_tip * np.cos(s.beta) / max(np.sin(rise - s.beta), 0.02)
    tip = base[-1] + length * np.array([np.cos(rise), np.sin(rise)])
    top = tip[0], heel_depth(s) + tip[0] * np.tan(s.beta)
    return [np.concatenate([base, [tip, top]]), *rays]


METHOD = Method(
    name="log_spiral",
    title="Log-spiral sandwich (limit analysis)",
    source="Chen & Rosenfarb 1973; Chen & Liu 1990",
    scope="Any wall, slope, c-φ soil and pseudo-static load. A mechanism errs on the unsafe side, "
    "but this one by far less than a plane. It gives no distribution.",
    solver=log_spiral,
    models=("delta", "theta", "beta", "c", "adhesion", "kh", "kv", "surcharge"),
    outputs=(*THRUSTS, HEEL_ANGLE, SPIRAL_ANGLE, OUTPUTS["crack_depth"]),
    sides=SIDES,
    cost=5e-5,
    surface=_mechanism,
)
