"""Labels and conditions in words, from a cube's own attributes."""

from collections.abc import Iterable

import xarray as xr

from pressure.core.quantities import printed_unit
from pressure.core.wording import method_text, sentence, value_text, with_unit
from pressure.cubes.datasets import axes_of
from pressure.study.charts import Chart


def symbol(variable: xr.DataArray) -> str:
    return str(variable.attrs.get("symbol", variable.name))


def unit(variable: xr.DataArray) -> str:
    return printed_unit(variable.attrs.get("units", "1"))


def heading(variable: xr.DataArray) -> str:
    """Such as ``φ (°)``."""
    return symbol(variable) + (f" ({unit(variable)})" if unit(variable) else "")


def caption(variable: xr.DataArray) -> str:
    """Such as ``Soil friction angle φ (°)``."""
    name = sentence(variable.attrs["long_name"])
    if symbol(variable).casefold() != name.casefold():
        return f"{name} {heading(variable)}"
    return name + heading(variable).removeprefix(symbol(variable))


def number(variable: xr.DataArray, value: float) -> str:
    return value_text(float(value), ratio=str(variable.name).endswith("_ratio"))


def setting(variable: xr.DataArray, value: float) -> str:
    """Such as ``φ = 30°``."""
    return f"{symbol(variable)} = {with_unit(number(variable, value), unit(variable))}"


def conditions(part: xr.Dataset) -> list[str]:
    """The setting of every input that is held at one value, with the zeros last."""
    held = [coord for coord in part.coords.values() if not coord.ndim]
    held.sort(key=lambda coord: coord.item() == 0)
    return [setting(coord, coord.item()) for coord in held]


def method_line(part: xr.Dataset) -> str:
    return method_text(part.attrs, cohesive="c" in part.coords and bool(part["c"].any()))


def chart_title(spec: Chart, cube: xr.Dataset) -> str:
    key = spec.output_key(axes_of(cube))
    output, *axes = (cube[getattr(spec, k)] for k in dict.fromkeys((key, "x", "y")))
    against = " and ".join(axis.attrs["long_name"] for axis in axes)
    return spec.title or sentence(f"{output.attrs['long_name']} against {against}")


def definitions(names: Iterable[str]) -> list[str]:
    """What a reader must know about the quantities shown."""
    known = {
        "K": "K = 2P/(γH²) includes (1 − k_v), cohesion and surcharge.",
        "pressure": "p is the thrust per metre of vertical depth, at δ to the normal.",
        "application_height": "h is measured up from the heel.",
    }
    return [known[name] for name in names if name in known]
