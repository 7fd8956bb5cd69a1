"""Small cubes on disk."""

import json

import numpy as np
import xarray as xr

import pressure
from pressure.core.status import WORDS


def swept(path, method="wedge", **grid):
    """A solved cube, in the single precision that a study stores."""
    cube = pressure.sweep(method, **grid).compute(scheduler="synchronous")
    single = {name: {"dtype": "float32"} for name in cube.data_vars if name != "status"}
    cube.to_netcdf(path, engine="h5netcdf", encoding=single)
    return path


def made_up(path, axes, fixed=None, status=0, flags=None, **outputs):
    """A cube whose outputs are the given functions of its axes, in their order."""
    mesh = np.meshgrid(*(np.array(values, float) for values in axes.values()), indexing="ij")

    def variable(values, meanings):
        values = np.broadcast_to(values(*mesh) if callable(values) else values, mesh[0].shape)
        if meanings:
            return list(axes), values.astype(np.int8), {"flag_meanings": " ".join(meanings)}
        return list(axes), values.astype(np.float32)

    meanings = {"status": WORDS, **(flags or {})}
    variables = {n: variable(v, meanings.get(n)) for n, v in (outputs | {"status": status}).items()}
    attrs = {"format_version": 1, "sweep_config": json.dumps({}), "method_title": "Made up"}
    coords = {name: np.array(values, float) for name, values in (axes | (fixed or {})).items()}
    xr.Dataset(variables, coords, attrs).to_netcdf(path, engine="h5netcdf")
    return path


def rankine(phi):
    return np.tan(np.radians(45 - np.asarray(phi) / 2)) ** 2
