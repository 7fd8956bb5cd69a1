"""``pressure.query``: look-ups, slices and inverse queries on a stored cube."""

from collections.abc import Mapping
from math import prod
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from pressure.core.arrays import Array
from pressure.core.errors import InputError, unknown
from pressure.cubes.queries.answer import Answer
from pressure.cubes.queries.inverse import invert
from pressure.cubes.queries.locating import SETTINGS, check_settings, own_names
from pressure.cubes.queries.lookup import Lookup, look_up
from pressure.cubes.stored import StoredCube, open_stored
from pressure.solvers.run import as_numbers, check_shapes

MOST_ROWS = 1_000_000


def _goal(cube: StoredCube, find: str | None, target: Mapping[str, Any] | None) -> dict[str, Array]:
    if find is None and target is None:
        return {}
    if find is None or not isinstance(target, Mapping) or len(target) != 1:
        raise InputError("an inverse query needs an axis to find, and one output as its target")
    if find not in cube.axes:
        raise InputError(f"find: {unknown('axis', find, cube.axes)}")
    ((output, value),) = target.items()
    numeric = [name for name, quantity in cube.outputs.items() if not quantity.flags]
    if output not in numeric:
        raise InputError(f"target: {unknown('numeric output', output, numeric)}")
    if not np.isfinite(values := as_numbers("target", value)).all():
        raise InputError("target must be a finite number")
    return {output: values}


def _left_out(cube: StoredCube, given: Mapping[str, Array], find: str | None) -> dict[str, Array]:
    named = own_names(cube, given)
    if find in named:
        raise InputError(f"{find} is to be found, so {named[find]} cannot be given too")
    axes = {name: axis for name, axis in cube.axes.items() if name not in (*named, find)}
    rows = prod(len(axis) for name, axis in cube.axes.items() if name not in named)
    if rows > MOST_ROWS:
        raise InputError(
            f"that slice has {rows:,} cases, and the limit is {MOST_ROWS:,}; "
            f"give a value for more of: {', '.join(axes) or find}"
        )
    return axes


def ask(
    cube: StoredCube,
    inputs: Mapping[str, Any],
    find: str | None = None,
    target: Mapping[str, Any] | None = None,
) -> tuple[Answer, Lookup]:
    """The answer to a query, and the look-up behind it."""
    dotted = {name.replace(".", "_"): name for name in cube.inputs}
    stated = {name: value for name, value in inputs.items() if value is not None}
    check_settings(cube, stated)
    given = {}
    for name in (name for name in stated if name not in SETTINGS):
        if (own := dotted.get(name, name)) in given:
            raise InputError(f"{own} is given twice")
        given[own] = as_numbers(name, stated[name])
    goal = _goal(cube, find, target)
    check_shapes(given | goal)
    axes = _left_out(cube, given, find)
    lift = (..., *[None] * len(axes))
    spread = {name: value[lift] for name, value in given.items()}
    spread |= dict(zip(axes, np.ix_(*axes.values()), strict=True))
    if find is None:
        lookup = look_up(cube, spread)
    else:
        ((output, value),) = goal.items()
        lookup = invert(cube, spread, find, output, value[lift])
    for flag in lookup.outside:  # within a slice, a converted input may be in range for some rows
        across = tuple(range(-len(axes), 0))
        if np.broadcast_to(flag.where, lookup.status.shape).all(axis=across).any():
            raise InputError(flag.reason)
    return Answer(cube.attrs.get("method", ""), lookup, cube.outputs, axes), lookup


def query(
    path: str | PathLike[str],
    *,
    find: str | None = None,
    target: Mapping[str, Any] | None = None,
    **inputs: Any,
) -> Answer:
    """Look cases up in a cube, interpolating linearly between its cells.

    Inputs are numbers or arrays that broadcast. Each axis left out adds a dimension to the
    outputs. With ``find="theta", target={"K": 0.25}``, θ is an output too: the least that gives
    that K. A case beside a cell without an answer has NaN outputs, a ``status`` and a ``reason``.
    A case outside the cube raises ``InputError``.
    """
    with open_stored(Path(path)) as cube:
        return ask(cube, inputs, find, target)[0]
