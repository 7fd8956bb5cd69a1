"""What a method declares, what its solver is given, and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from pressure.core.arrays import Array, Mask
from pressure.core.quantities import OUTPUTS, RELATIVE_DEPTH, Quantity
from pressure.core.status import Status

SIDES = ("active", "passive")
ALWAYS_MODELLED = ("phi", "gamma", "height")
THRUSTS = tuple(OUTPUTS[name] for name in ("K", "thrust", "thrust_h", "thrust_v"))
PRESSURES = (OUTPUTS["pressure"], OUTPUTS["pressure_h"])


@dataclass(frozen=True)
class Case:
    """Inputs in the product's units, as arrays that broadcast against each other.

    They are not broadcast yet, so work on one input costs only its own size. Every value is
    finite and within its own bounds; cases that are invalid as a whole (δ > φ, say) are among
    them, and a solver only has to get through those without raising or hanging.
    """

    phi: Array
    delta: Array
    theta: Array
    beta: Array
    c: Array
    adhesion: Array
    kh: Array
    kv: Array
    gamma: Array
    height: Array
    surcharge: Array
    side: str = "active"
    crack: bool = True
    options: Mapping[str, Array] = field(default_factory=dict)
    """The method's own inputs that were given or have a default."""

    @property
    def passive(self) -> bool:
        return self.side == "passive"


class Flag(NamedTuple):
    """A status for the cases in ``where``. With ``Status.OK`` it is a note on a valid answer."""

    where: Mask
    status: Status
    reason: str


@dataclass(frozen=True)
class Solution:
    """A solver's outputs by name, and its flags. Of the flags on a case, the first counts.

    ``K``, ``thrust_h``, ``thrust_v`` and ``pressure_h`` may be left out: they follow from
    ``thrust`` and ``pressure`` acting at δ to the normal. Numbers of unanswered cases are
    replaced by NaN afterwards, in place, so a solver returns arrays of its own.
    """

    values: Mapping[str, Array]
    flags: Sequence[Flag] = ()


@dataclass(frozen=True, kw_only=True)
class Method:
    """A registry entry. The CLI, sweeps, study validation and the manual all read it."""

    name: str
    title: str
    source: str
    """Authors and year."""
    scope: str
    """The range of the method, in one sentence."""
    solver: Callable[[Case], Solution]
    models: tuple[str, ...]
    """The inputs of ``Case`` that it models besides φ, γ and H. Any other must keep its default,
    or the case is ``outside_method``."""
    outputs: tuple[Quantity, ...]
    options: tuple[Quantity, ...] = ()
    """Its own inputs. One without a default is absent from ``Case.options`` unless given."""
    profiles: tuple[Quantity, ...] = ()
    """Outputs that vary down the wall, returned when ``relative_depth`` is given."""
    sides: tuple[str, ...] = ("active",)
    cost: float = 1e-7
    """Rough seconds a case on one core. It sets the size of a sweep's blocks."""
    surface: Callable[[Case, Mapping[str, float]], list[Array]] | None = None
    """For drawing one case, given its outputs: polylines of (x, y) rows [m] from the heel, x into
    the backfill. The first is the failure surface. The default is the plane at ``wedge_angle``."""

    @property
    def own_inputs(self) -> dict[str, Quantity]:
        depth = (RELATIVE_DEPTH,) if self.profiles else ()
        return {quantity.name: quantity for quantity in (*self.options, *depth)}

    def outputs_for(self, given: Mapping[str, Any]) -> tuple[Quantity, ...]:
        return self.outputs + (self.profiles if RELATIVE_DEPTH.name in given else ())


def inertia_angle(kh: Array, kv: Array) -> Array:
    """Tilt ψ of the body force from vertical [rad] (Okabe 1926)."""
    return np.arctan2(kh, 1 - kv)
