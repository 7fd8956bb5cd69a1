"""``pressure.sweep``: a grid of cases as a lazy dataset."""

from functools import partial
from itertools import product
from operator import getitem
from typing import Any

import dask.array as da
import numpy as np
import xarray as xr
from dask.array.core import normalize_chunks
from dask.highlevelgraph import HighLevelGraph

from pressure.core.errors import InputError
from pressure.core.fingerprint import digest
from pressure.cubes.blocks import solve_block, tiling
from pressure.cubes.metadata import global_attrs, variable_attrs
from pressure.cubes.method_problem import method_problem
from pressure.cubes.problem import Problem


def lazy_dataset(problem: Problem) -> xr.Dataset:
    """One dask task solves a block for all the variables."""
    tiles = tiling(problem)
    chunks = normalize_chunks(tiles.block, tiles.shape)
    indices = list(product(*(range(len(sizes)) for sizes in chunks)))
    solved = f"solve-{digest(problem.config)}"
    blocks: dict[Any, Any] = {
        (solved, *index): (partial(solve_block, problem, window),)
        for index, window in zip(indices, tiles.blocks(), strict=True)
    }
    variables = {}
    for name, quantity in problem.outputs.items():
        key = f"{name}-{solved}"
        picks: dict[Any, Any] = {
            (key, *index): (getitem, (solved, *index), name) for index in indices
        }
        graph = HighLevelGraph({solved: blocks, key: picks}, {solved: set(), key: {solved}})
        meta = np.empty((0,) * len(chunks), np.int8 if quantity.flags else np.float64)
        array = da.Array(graph, key, chunks, meta=meta)
        variables[name] = (tuple(problem.axes), array, variable_attrs(quantity))
    coords = {
        name: ((name,) if name in problem.axes else (), value, variable_attrs(problem.inputs[name]))
        for name, value in (*problem.axes.items(), *problem.fixed.items())
    }
    return xr.Dataset(variables, coords, global_attrs(problem))


def sweep(method: str = "wedge", **grid: Any) -> xr.Dataset:
    """Every combination of the inputs, as a dataset that is solved when its values are needed.

    A list, a one-dimensional array or a range such as ``{"start": 20, "stop": 45, "step": 5}``
    becomes a dimension; a number stays fixed. ``status`` holds CF flag values.
    """
    try:
        return lazy_dataset(method_problem(method, grid))
    except InputError as error:
        if not error.place:
            raise
        raise InputError(f"{error.place[0]}: {error}") from None
