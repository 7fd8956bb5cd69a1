"""``slip_line``: the method of stress characteristics, with the soil at failure everywhere."""

from collections.abc import Mapping

import numpy as np

from pressure.core.arrays import Array, Mask
from pressure.core.quantities import OUTPUTS, RELATIVE_DEPTH, Quantity
from pressure.core.status import Status
from pressure.solvers.characteristics.diagram import RESULTS, solve_cases
from pressure.solvers.characteristics.drawing import net_lines
from pressure.solvers.method import PRESSURES, SIDES, THRUSTS, Case, Flag, Method, Solution
from pressure.solvers.stresses.resultant import OBLIQUITY, STANDS, pressure_outputs, thrust_outputs
from pressure.solvers.stresses.slope import Slope, ground_slides, heel_depth, signed

K_ERROR = Quantity("K_error", "ΔK", "1", "estimated discretisation error of K")
FAN_ANGLE = Quantity("fan_angle", "ν", "degree", "stress fan at the top; below 0, a discontinuity")
_ACCURATE, _USABLE = 0.003, 0.02
_BREAK_EVEN, _NET_COST = 100, 30  # in self-similar cases


def _run(cases: Array, crack: bool, depths: Array) -> tuple[Array, Array]:
    results, stresses = np.empty((len(cases), len(RESULTS))), np.full((*depths.shape, 2), np.nan)
    s = Slope(*cases.T)
    work = len(cases) + _NET_COST * int(np.count_nonzero(np.abs(s.c) + s.surcharge))
    try:
        solve_cases.suited_to(work, _BREAK_EVEN)(cases, crack, depths, results, stresses)
    except (ArithmeticError, ValueError):  # plain Python raises where compiled code gives NaN
        solve_cases(cases, crack, depths, results, stresses)
    return results, stresses


def _solve_once_each(
    s: Slope, wanted: Mask, crack: bool, depth: Array | None
) -> tuple[dict[str, Array], Array]:
    """``RESULTS`` in the shape of the cases, and both stresses in that of cases and depths."""
    shape = np.broadcast_shapes(*map(np.shape, s))
    cases = np.stack([np.broadcast_to(field, shape).ravel() for field in s], axis=1, dtype=float)
    owners, depths = np.broadcast_arrays(
        np.arange(len(cases)).reshape(shape), np.zeros(()) if depth is None else depth
    )
    rows = np.flatnonzero(np.broadcast_to(wanted, shape))
    cells = np.argsort(owners, axis=None, kind="stable").reshape(len(cases), -1)[rows]
    results, stresses = np.full((len(cases), len(RESULTS)), np.nan), np.full((owners.size, 2), np.nan)
    results[rows], stresses[cells] = _run(cases[rows], crack, depths.ravel()[cells])
    named = {name: results[:, k].reshape(shape) for k, name in enumerate(RESULTS)}
    return named, stresses.T.reshape(2, *owners.shape)


def _flags(case: Case, found: Mapping[str, Array], values: Mapping[str, Array]) -> list[Flag]:
    error, gross = found["error"], found["gross"]
    partly = (np.abs(values[OBLIQUITY.name] - case.delta) > 0.01) & (values["thrust"] > 0)
    return [
        Flag(
            ~(error <= _USABLE * gross),
            Status.OUTSIDE_METHOD,
            "no net of slip lines with at most one discontinuity fits this case",
        ),
        Flag(values["thrust"] == 0, Status.SELF_SUPPORTING, STANDS),
        Flag(error > _ACCURATE * gross, Status.OK, "the net is less accurate than 0.3%: see K_error"),
        Flag(
            partly,
            Status.OK,
            "the soil cannot use all the wall friction or adhesion: the thrust acts at obliquity",
        ),
    ]


def slip_line(case: Case) -> Solution:
    s, depth = signed(case), case.options.get(RELATIVE_DEPTH.name)
    slides = ground_slides(s)
    wanted = ~slides.where & (np.abs(s.theta + s.beta) < np.pi / 2)
    found, stresses = _solve_once_each(s, wanted, case.crack, depth)
    values = thrust_outputs(case, found["normal"], found["shear"], found["moment"]) | {
        "crack_depth": found["cracked"] * heel_depth(s),
        FAN_ANGLE.name: np.round(-np.degrees(found["turn"]), 9) + 0.0,
        K_ERROR.name: 2 * found["error"] / (case.gamma * case.height**2),
    }
    if depth is not None:
        values |= pressure_outputs(case, *stresses)
    return Solution(values, [slides, *_flags(case, found, values)])


def _net(case: Case, outputs: Mapping[str, float]) -> list[Array]:
    with np.errstate(all="ignore"):
        return net_lines(Slope(*(np.float64(np.squeeze(v)) for v in signed(case))), case.crack)


METHOD = Method(
    name="slip_line",
    title="Slip lines (stress characteristics)",
    source="Sokolovski 1965; Cheng 2003",
    scope="Any wall, slope, c-φ soil and pseudo-static load. The reference for the other methods: "
    "a field of stress in equilibrium, so any error is on the safe side.",
    solver=slip_line,
    models=("delta", "theta", "beta", "c", "adhesion", "kh", "kv", "surcharge"),
    outputs=(
        *THRUSTS,
        OBLIQUITY,
        OUTPUTS["application_height"],
        OUTPUTS["crack_depth"],
        FAN_ANGLE,
        K_ERROR,
    ),
    profiles=PRESSURES,
    sides=SIDES,
    cost=5e-4,
    surface=_net,
)
