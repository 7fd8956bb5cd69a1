"""Make the fits of one sweep."""

import json
from pathlib import Path

from pressure.cubes.datasets import axes_of, open_cube, part_of, save_dataset
from pressure.fits.inclination import fit_inclination
from pressure.pipeline.job import Order
from pressure.reading.schema import parse
from pressure.render.tables.fitted import fit_tables
from pressure.render.tables.formats import save_table
from pressure.study.fits import Fit


def run(order: Order) -> list[Path]:
    folder, written = order.results.root / "fits", []
    with open_cube(order.results.cube(order.name)) as cube:
        axes = axes_of(cube)
        for name, section in order.spec.items():
            spec = parse(Fit, section)
            part = part_of(cube, spec.picks(axes, spec.shown_axes(axes)), ["K", "wedge_angle"])
            fit = fit_inclination(part).assign_attrs(fit_config=json.dumps(section))
            written.append(save_dataset(fit, folder / f"{name}.nc"))
            for stem, table in fit_tables(name, spec, fit).items():
                written += save_table(table, folder, stem)
    return written
