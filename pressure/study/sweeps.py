"""The ``sweeps`` section of a study."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from pressure.core.errors import InputError, unknown
from pressure.cubes.method_problem import method_problem
from pressure.cubes.problem import STATUS, Problem
from pressure.reading.schema import Section, parse
from pressure.solvers.registry import find_method

_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Sweep(Section):
    """One cube: a method, solved for every combination of the grid's axes."""

    method: str = "wedge"
    """The method, as listed by `pressure methods`."""
    grid: dict[str, Any]
    """Inputs by name. A list or a range is an axis, and a single value is fixed."""
    outputs: list[str] | None = None
    """The outputs to store, if not all. `status` is always stored."""

    def problem(self, folder: Path) -> Problem:
        """The validated sweep, with its axes ascending. File names are relative to ``folder``."""
        try:
            find_method(self.method)
        except InputError as error:
            raise error.within("method") from None
        grid = dict(self.grid)
        if isinstance(crack := grid.get("crack"), str):
            grid["crack"] = _TRUTH.get(crack.lower(), crack)
        try:
            problem = method_problem(self.method, grid)
        except InputError as error:
            raise error.within("grid") from None
        ascending = {name: np.sort(values) for name, values in problem.axes.items()}
        return self._with_chosen_outputs(replace(problem, axes=ascending))

    def _with_chosen_outputs(self, problem: Problem) -> Problem:
        if self.outputs is None:
            return problem
        for name in self.outputs:
            if name not in problem.outputs:
                raise InputError(unknown("output", name, problem.outputs), ("outputs",))
        kept = {n: q for n, q in problem.outputs.items() if n in (*self.outputs, STATUS.name)}
        return replace(problem, outputs=kept, config=problem.config | {"outputs": list(kept)})


def problem_from_config(config: dict[str, Any]) -> Problem:
    """The problem that a cube's ``sweep_config`` describes."""
    return parse(Sweep, config).problem(Path())
