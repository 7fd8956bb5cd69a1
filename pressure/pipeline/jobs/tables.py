"""Write the design tables of one sweep."""

from pathlib import Path

from pressure.cubes.datasets import open_cube
from pressure.pipeline.job import Order
from pressure.reading.schema import parse
from pressure.render.tables.design import design_table
from pressure.render.tables.formats import save_table
from pressure.study.tables import DesignTable


def run(order: Order) -> list[Path]:
    written = []
    with open_cube(order.results.cube(order.name)) as cube:
        for name, section in order.spec.items():
            table = design_table(parse(DesignTable, section), cube)
            written += save_table(table, order.results.root / "tables", name)
    return written
