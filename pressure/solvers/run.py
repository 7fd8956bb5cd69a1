"""``pressure.solve``: one call for numbers, arrays and labelled arrays."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pressure.core.arrays import Array
from pressure.core.errors import InputError
from pressure.core.quantities import Quantity, by_name
from pressure.solvers.evaluate import evaluate
from pressure.solvers.inputs import SWITCHES, check_names, read_switches
from pressure.solvers.registry import find_method
from pressure.solvers.result import Result


def as_numbers(name: str, value: Any) -> Array:
    try:
        if np.asarray(value).dtype.kind not in "iufO":
            raise TypeError
        if np.ma.isMaskedArray(value):
            value = np.ma.filled(value.astype(np.float64), np.nan)
        return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number or an array of numbers: {value!r}") from None


def check_shapes(numbers: Mapping[str, Array]) -> None:
    try:
        np.broadcast_shapes(*(value.shape for value in numbers.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {v.shape}" for name, v in numbers.items() if v.ndim)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def plain(name: str, value: NDArray[Any]) -> Any:
    return value if value.ndim else value.item()


def _labelled(like: Any, outputs: Mapping[str, Quantity], name: str, value: NDArray[Any]) -> Any:
    quantity = outputs.get(name)
    attrs = {"units": quantity.units, "long_name": quantity.long_name} if quantity else {}
    return type(like)(value, dims=like.dims, coords=like.coords, name=name, attrs=attrs)


def _aligned(given: dict[str, Any], labelled: list[str]) -> tuple[dict[str, Any], Any]:
    """Line DataArrays up by dimension name. Also gives one that has the shape of the result."""
    import xarray as xr

    for name, value in given.items():
        if name not in labelled and np.ndim(value):
            raise InputError(f"{name} has no dimension names; beside DataArrays, make it one too")
    try:
        arrays = xr.align(*(given[name] for name in labelled), join="exact", copy=False)
    except ValueError as error:
        raise InputError(f"the coordinates of {', '.join(labelled)} differ: {error}") from None
    like = xr.broadcast(*arrays)[0]
    for array in arrays:
        like = like.assign_coords(array.coords)
    lined_up = (array.variable.set_dims(like.dims).values for array in arrays)
    return given | dict(zip(labelled, lined_up, strict=True)), like


def solve(method: str = "wedge", **inputs: Any) -> Result:
    """Earth pressure by one method, for one case or for arrays of cases.

    Inputs are numbers, arrays that broadcast, or DataArrays; ``side`` and ``crack`` are single
    values. Angles are in degrees, and the rest in m, kN/m³ and kPa. A case without an answer has
    NaN outputs, a ``status`` and a ``reason``. An unknown or missing name raises ``InputError``.
    """
    entry = find_method(method)
    check_names(entry, [name for name, value in inputs.items() if value is not None])
    given = {name: value for name, value in inputs.items() if value is not None}
    side, crack = read_switches(given)
    given = {name: value for name, value in given.items() if name not in SWITCHES}
    wrap = plain
    if labelled := [name for name, value in given.items() if hasattr(value, "coords")]:
        given, like = _aligned(given, labelled)
        wrap = partial(_labelled, like, by_name(*entry.outputs_for(given)))
    numbers = {name: as_numbers(name, value) for name, value in given.items()}
    check_shapes(numbers)
    return Result(entry.name, evaluate(entry, numbers, side, crack), wrap)
