"""What there is to draw for one case. Points and forces are complex numbers, x + iy, with the heel
at the origin and x into the backfill."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pressure.core.arrays import Array
from pressure.core.quantities import RELATIVE_DEPTH
from pressure.solvers.inputs import SWITCHES, build_case, read_switches
from pressure.solvers.method import Case, Method
from pressure.solvers.run import solve

Points = NDArray[np.complex128]

DEPTHS = np.linspace(0, 1, 401)


class Force(NamedTuple):
    label: str
    at: complex
    vector: complex
    ends_there: bool
    """A contact force is drawn pushing on its point, and a body force pulling from it."""


def _cross(a: Points, b: Points) -> Array:
    return (a.conjugate() * b).imag


@dataclass(frozen=True)
class Scene:
    case: Case
    answer: Mapping[str, Any]
    lines: list[Points]
    """The failure surface from the heel, then any others that the method draws."""
    pressure: Array | None
    """At ``DEPTHS``."""

    @property
    def crest(self) -> complex:
        return complex(self.case.height * (np.tan(np.radians(self.case.theta)) + 1j))

    def ground(self, x: float) -> complex:
        return self.crest + (x - self.crest.real) * complex(1, np.tan(np.radians(self.case.beta)))

    @property
    def sliding(self) -> Points:
        """The outline of the soil that moves: up the surface, up any crack, and to the crest."""
        return np.append(self.lines[0], [self.ground(self.lines[0][-1].real), self.crest])

    def forces(self) -> list[Force]:
        """The forces on the sliding soil; or, without a failure surface, the wall's alone."""
        case, answer = self.case, self.answer
        if not answer["thrust"]:
            return []
        push = complex(answer["thrust_h"], answer["thrust_v"])
        height = answer.get("application_height")
        contact = self.crest * float(
            np.clip(1 / 3 if height is None else height / case.height, 0, 1)
        )
        thrust = Force("P", contact, push, True)
        if not self.lines:
            return [thrust]
        corners, following = self.sliding, np.roll(self.sliding, -1)
        areas = _cross(corners, following) / 2
        centre = complex(areas @ (corners + following) / (3 * areas.sum()))
        weight = float(case.gamma * areas.sum())
        load = float(case.surcharge * (corners[-2] - self.crest).real)
        inertia = complex(case.kh * (1 if case.passive else -1), case.kv) * (weight + load)
        surface = self.lines[0]
        along = np.append(0, np.abs(np.diff(surface)).cumsum())
        seat = complex(np.interp(along[-1] / 2, along, surface))
        forces = [
            thrust,
            Force("W", centre, -1j * weight, False),
            Force("Q", (corners[-2] + self.crest) / 2, -1j * load, True),
            Force("I", centre, inertia, False),
            Force("F", seat, 1j * (weight + load) - inertia - push, True),
        ]
        return [force for force in forces if force.vector]


def _lines(method: Method, case: Case, answer: Mapping[str, Any]) -> list[Points]:
    if answer["status"] != "ok":
        return []
    if method.surface:
        outputs = {name: np.nan if v is None else v for name, v in answer.items()}
        return [line[:, 0] + 1j * line[:, 1] for line in method.surface(case, outputs)]
    if answer.get("wedge_angle") is None:
        return []
    theta, beta, rho = np.radians([case.theta, case.beta, answer["wedge_angle"]])
    below_ground = case.height * (1 - np.tan(theta) * np.tan(beta))
    length = (below_ground - answer.get("crack_depth", 0)) * np.cos(beta) / np.sin(rho - beta)
    return [np.array([0, length * np.exp(1j * rho)])] if np.isfinite(length) else []


def scene_of(method: Method, given: Mapping[str, Any]) -> Scene:
    numbers = {name: np.asarray(v, float) for name, v in given.items() if name not in SWITCHES}
    case = build_case(method, numbers, *read_switches(given))[0]
    answer = solve(method.name, **given).to_dict()
    pressure = None
    if method.profiles:
        pressure = solve(method.name, **{**given, RELATIVE_DEPTH.name: DEPTHS}).pressure
    known = pressure is not None and np.isfinite(pressure).any() and answer["thrust"] is not None
    return Scene(case, answer, _lines(method, case, answer), pressure if known else None)
