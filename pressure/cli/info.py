"""Describe a cube: its method, axes, fixed inputs and outputs."""

import argparse
import json
import textwrap
from pathlib import Path
from typing import Any

import numpy as np

from pressure.cli.parsing import Parser
from pressure.core.arrays import Array
from pressure.core.files import size_text
from pressure.core.quantities import Quantity
from pressure.core.wording import aligned
from pressure.cubes.queries.locating import SETTINGS, shown, span
from pressure.cubes.stored import StoredCube, open_stored

_MOST_LISTED = 6


def configure(parser: Parser) -> None:
    parser.add_argument("cube", type=Path, metavar="CUBE.nc")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def _values(name: str, axis: Array) -> str:
    if len(axis) <= _MOST_LISTED:
        return ", ".join(shown(name, value) for value in axis)
    steps = np.diff(axis)
    even = np.allclose(steps, steps[0], rtol=1e-6, atol=0)
    return span(name, axis) + (f" by {steps[0]:.6g}" if even else ", uneven")


def _meaning(quantity: Quantity) -> str:
    detail = ", ".join(quantity.flags) or quantity.unit
    return f"{quantity.long_name} ({detail})" if detail else quantity.long_name


def _text(cube: StoredCube) -> str:
    about = {name: _meaning(q) for name, q in (cube.inputs | cube.outputs).items()}
    sections = {
        "Axes": [[n, _values(n, v), f"[{len(v):,}]", about[n]] for n, v in cube.axes.items()],
        "Fixed": [[name, shown(name, value), about[name]] for name, value in cube.fixed.items()],
        "Outputs": [[name, about[name]] for name in cube.outputs],
    }
    made = f"made by earth-pressure {cube.attrs.get('pressure_version', '')}"
    lines = [
        f"{cube.path}: {cube.method_line}",
        *filter(None, [cube.attrs.get("references")]),
        f"{cube.size:,} cases, {size_text(cube.path.stat().st_size)}, {made}",
    ]
    for heading, rows in sections.items():
        if rows:
            lines += ["", heading, *aligned(rows, left=(0, 1, -1), indent="  ")]
    return "\n".join([*lines, "", *textwrap.wrap(cube.attrs.get("sign_conventions", ""), 96)])


def _plain(cube: StoredCube) -> dict[str, Any]:
    settings: dict[str, Any] = {name: cube.attrs[name] for name in SETTINGS if name in cube.attrs}
    if "crack" in settings:
        settings["crack"] = settings["crack"] == "true"
    return {
        **settings,
        "cases": cube.size,
        "axes": {name: values.tolist() for name, values in cube.axes.items()},
        "fixed": cube.fixed,
        "outputs": list(cube.outputs),
        "units": {name: q.units for name, q in (cube.inputs | cube.outputs).items()},
        "format_version": int(cube.attrs["format_version"]),
        "pressure_version": cube.attrs.get("pressure_version"),
    }


def run(args: argparse.Namespace) -> int:
    with open_stored(args.cube) as cube:
        print(json.dumps(_plain(cube)) if args.json else _text(cube))
    return 0
