"""Solving again the cases that were looked up in a cube."""

import json
from typing import Any

import numpy as np

from pressure.core.errors import InputError
from pressure.cubes.queries.lookup import Lookup, in_words
from pressure.cubes.stored import StoredCube
from pressure.study.sweeps import problem_from_config


def solve_again(cube: StoredCube, lookup: Lookup) -> dict[str, dict[str, Any]]:
    """``solved`` has each output from the solver, and ``error`` the cube's value less that."""
    try:
        problem = problem_from_config(json.loads(cube.attrs["sweep_config"]))
    except ValueError as error:
        raise InputError(f"{cube.path}: its sweep cannot be solved again: {error}") from None
    if lost := [name for name in problem.axes if name not in cube.inputs]:
        raise InputError(f"{cube.path}: it cannot be solved again without its {lost[0]} coordinate")
    points = {name: np.asarray(value) for name, value in cube.fixed.items()} | lookup.points
    located = np.isfinite(sum(lookup.points.values(), np.zeros(lookup.status.shape)))
    cases = {name: np.broadcast_to(points[name], located.shape)[located] for name in problem.axes}
    outputs = {n: q for n, q in problem.outputs.items() if n in (*cube.outputs, "status")}
    values = {name: np.full(located.shape, np.nan) for name in outputs}
    if located.any():  # an inverse query may have found no case to solve
        solved = problem.evaluate(cases)
        for name, value in values.items():
            value[located] = solved[name]
    with np.errstate(invalid="ignore"):
        errors = {n: lookup.values[n] - values[n] for n, q in outputs.items() if not q.flags}
    return {
        "solved": {name: in_words(outputs[name], value)[()] for name, value in values.items()},
        "error": errors,
    }
