"""Building the explorer's page from a cube."""

import json
import zlib
from base64 import b64encode
from collections.abc import Mapping, Sequence
from importlib.resources import files
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from pressure import __version__
from pressure.core.errors import InputError
from pressure.core.files import size_text
from pressure.core.quantities import Quantity
from pressure.core.status import WORDS
from pressure.core.wording import decimals_for
from pressure.cubes.queries.locating import SETTINGS, shown
from pressure.cubes.stored import Positions, StoredCube
from pressure.render.explorer.thinning import home, thinned
from pressure.render.html import render_page
from pressure.solvers.registry import NAMES, find_method

MOST_BYTES = 10_000_000
_MOST_VALUES = 8_000_000  # however well they compress, the browser has to hold them
_ASSETS = Path(__file__).with_name("assets")
_MOST_LISTED = 12


class Explorer(NamedTuple):
    page: str
    omissions: list[str]
    """What was left out to stay within the size limit."""


def _described(quantity: Quantity) -> dict[str, Any]:
    return {
        "name": quantity.name,
        "symbol": quantity.symbol,
        "unit": quantity.unit,
        "meaning": quantity.long_name,
        "decimals": decimals_for(quantity.unit) + 1,
        "flags": quantity.flags,
    }


def _packed(values: Any) -> str:
    """Single-precision numbers, their bytes grouped by significance, deflated and in base 64."""
    planes = np.ascontiguousarray(values, "<f4").reshape(-1).view(np.uint8).reshape(-1, 4).T
    return b64encode(zlib.compress(planes.tobytes(), 2)).decode()


def _omissions(
    cube: StoredCube, kept: Mapping[str, Positions], held: Mapping[str, int]
) -> list[str]:
    lines = []
    for name, axis in cube.axes.items():
        if name not in held and (count := len(kept[name])) < len(axis):
            listed = ", ".join(shown(name, value) for value in axis[kept[name]][:_MOST_LISTED])
            more = ", ..." if count > _MOST_LISTED else ""
            lines.append(f"{name} keeps {count:,} of {len(axis):,} values: {listed}{more}")
    return lines


def _data(
    cube: StoredCube, kept: Mapping[str, Positions], outputs: Sequence[str]
) -> dict[str, Any]:
    values = {name: cube.axes[name][positions] for name, positions in kept.items()}
    fixed = cube.fixed | {name: axis.item() for name, axis in values.items() if axis.size == 1}
    method = cube.attrs.get("method")
    return {
        "name": cube.path.stem,
        "settings": {name: cube.attrs[name] for name in SETTINGS if name in cube.attrs},
        "planar": method in NAMES and find_method(str(method)).surface is None,
        "structure": json.loads(cube.attrs["sweep_config"]).get("wall", {}).get("wall"),
        "statuses": WORDS,
        "axes": [
            _described(cube.inputs[name])
            | {"values": axis.tolist(), "positions": kept[name].tolist(), "home": home(axis)}
            for name, axis in values.items()
            if axis.size > 1
        ],
        "fixed": [_described(cube.inputs[name]) | {"value": v} for name, v in fixed.items()],
        "outputs": [_described(cube.outputs[name]) for name in outputs],
        "cells": {n: _packed(cube.read(n, list(kept.values()))) for n in (*outputs, "status")},
    }


def _scripts() -> list[Markup]:
    own = [_ASSETS / f"{name}.js" for name in ("cube", "sketch", "chart", "controls")]
    sources = [files("plotly") / "package_data" / "plotly.min.js", *own]
    return [
        Markup(source.read_text("utf-8").replace("</script", r"<\/script")) for source in sources
    ]


def build_explorer(cube: StoredCube, outputs: Sequence[str], held: Mapping[str, int]) -> Explorer:
    """``held`` gives the one position to keep on some of the axes."""
    free = {name: axis for name, axis in cube.axes.items() if name not in held}
    if all(len(axis) == 1 for axis in free.values()):
        raise InputError(f"{cube.path}: no axis is left to draw along")
    if all(cube.outputs[name].flags for name in outputs):
        raise InputError(f"{cube.path}: there is no numeric output to draw")
    scripts = _scripts()
    library = sum(len(script.encode()) for script in scripts)
    room = MOST_BYTES - library
    stored_value = cube.path.stat().st_size / cube.size / len(cube.outputs)
    values = min(_MOST_VALUES, room / min(stored_value, 2.5) / 1.5)  # a first guess
    cells = int(values / len(outputs))
    while cells > 1:
        chosen = thinned(free, cells) | {name: np.array([i]) for name, i in held.items()}
        kept = {name: chosen[name] for name in cube.axes}
        omissions, count = _omissions(cube, kept, held), prod(map(len, kept.values()))
        page = render_page(
            "explorer.html",
            _ASSETS,
            title=f"{cube.path.stem}: {cube.method_line}",
            data=_data(cube, kept, outputs),
            omissions=omissions,
            cases=f"{count:,} of the cube's {cube.size:,} cases",
            limit=size_text(MOST_BYTES),
            about=cube.attrs,
            source=cube.path.name,
            version=__version__,
            scripts=scripts,
        )
        if (size := len(page.encode())) <= MOST_BYTES:
            return Explorer(page, omissions)
        cells = int(0.95 * count * room / (size - library))
    raise InputError(f"{cube.path}: no part of it fits in a page of {size_text(MOST_BYTES)}")
