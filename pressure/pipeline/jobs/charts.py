"""Draw the charts of one sweep."""

from contextlib import ExitStack
from pathlib import Path

from pressure.cubes.datasets import open_cube
from pressure.pipeline.job import Order
from pressure.reading.schema import parse
from pressure.render.charts.chart import draw_chart
from pressure.render.charts.style import FORMATS, house_style, missing_glyphs, save_figure
from pressure.study.charts import Chart


def run(order: Order) -> list[Path]:
    folder, written = order.results.root / "charts", []
    for name, section in order.spec.items():
        spec = parse(Chart, section)
        with house_style(), ExitStack() as opened:
            cubes = {
                s: opened.enter_context(open_cube(order.results.cube(s))) for s in spec.sweeps()
            }
            figure = draw_chart(spec, cubes)
            written += [save_figure(figure, folder / f"{name}.{kind}") for kind in FORMATS]
        for character in missing_glyphs(f"{spec.title or ''}{spec.note or ''}"):
            print(f"chart {name}: the chart font has no {character!r}; it is drawn as a box")
    return written
