"""The numbers behind a chart: a part of a cube, and the means to solve between its points."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from pressure.core.arrays import Array, Codes
from pressure.core.status import Status, has_answer
from pressure.cubes.datasets import axes_of, part_of
from pressure.cubes.problem import Problem
from pressure.study.charts import Chart
from pressure.study.sweeps import problem_from_config

# A wall that stands unaided has no failure surface or resultant to plot.
_MEANINGLESS_UNLOADED = ("wedge_angle", "application_height", "crack_depth")
_AFFORDABLE_SECONDS = 2.0


class Solved(NamedTuple):
    values: Array
    status: Codes
    outputs: dict[str, Any]
    """Everything that the method gave, such as the category to shade by."""


@dataclass(frozen=True)
class Field:
    part: xr.Dataset
    output: str
    problem: Problem
    base: "Field | None" = None
    """If given, the values are per cent differences from it."""
    log: bool = False
    """Whether the values go on a logarithmic scale, which has no place for zero."""

    def held(self, axis: str, index: int) -> "Field":
        base = self.base and self.base.held(axis, index)
        return replace(self, part=self.part.isel({axis: index}), base=base)

    def _finished(
        self, values: Array, status: Codes, base: tuple[Array, Codes] | None
    ) -> tuple[Array, Codes]:
        if self.output in _MEANINGLESS_UNLOADED:
            values = np.where(status == Status.OK, values, np.nan)
        if self.log:
            values = np.where(values > 0, values, np.nan)
        if base is None:
            return values, status
        ratio = values / np.where(base[0] == 0, np.nan, base[0])
        return 100 * (ratio - 1), np.where(has_answer(base[1]), status, base[1])

    def stored(self, *dims: str) -> tuple[Array, Codes]:
        """Values and statuses from the cube."""
        part = self.part.transpose(*dims)
        values = part[self.output].values.astype(np.float64)
        base = self.base.stored(*dims) if self.base else None
        return self._finished(values, part["status"].values, base)

    def solved(self, points: Mapping[str, Array]) -> Solved:
        """Solve anywhere, for broadcasting values of the axes that are not held."""
        held = {name: self.part[name].values for name in self.problem.axes if name not in points}
        outputs = self.problem.evaluate({**held, **points})
        base = self.base.solved(points)[:2] if self.base else None
        return Solved(*self._finished(outputs[self.output], outputs["status"], base), outputs)

    def can_afford(self, cases: int) -> bool:
        cost = self.problem.cost + (self.base.problem.cost if self.base else 0)
        return cases * cost < _AFFORDABLE_SECONDS

    def is_continuous(self, axis: str) -> bool:
        return not self.problem.inputs[axis].whole


def field_of(spec: Chart, sweep: str, cubes: Mapping[str, xr.Dataset]) -> Field:
    main_axes, cube = axes_of(cubes[spec.sweep]), cubes[sweep]
    output = getattr(spec, spec.output_key(main_axes))
    picks = spec.picks(axes_of(cube), list(spec.shown_axes(main_axes).values()))
    shade = [spec.shade] if spec.shade and sweep == spec.sweep else []
    relative = spec.relative_to not in (None, sweep)
    return Field(
        part_of(cube, picks, [output, *shade]),
        output,
        problem_from_config(json.loads(cube.attrs["sweep_config"])),
        field_of(spec, spec.relative_to, cubes) if spec.relative_to and relative else None,
        log=spec.log and not spec.z,
    )
