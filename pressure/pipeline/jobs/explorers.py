"""Build the explorer of each cube."""

from pathlib import Path

from pressure.core.files import write_text
from pressure.cubes.stored import open_stored
from pressure.pipeline.job import Order
from pressure.render.explorer.page import build_explorer


def run(order: Order) -> list[Path]:
    written = []
    for name in order.spec["sweeps"]:
        with open_stored(order.results.cube(name)) as cube:
            page = build_explorer(cube, list(cube.outputs), {}).page
        written.append(write_text(order.results.root / "explorers" / f"{name}.html", page))
    return written
