"""A study's chart, from its declaration and cubes to a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from pressure.core.arrays import Array
from pressure.core.quantities import RELATIVE_DEPTH
from pressure.core.status import has_answer
from pressure.core.wording import value_text, with_unit
from pressure.cubes.datasets import axes_of
from pressure.render import describing
from pressure.render.charts import marks
from pressure.render.charts.contours import contour_levels, draw_contours
from pressure.render.charts.curves import draw_curves, family_of
from pressure.render.charts.field import Field, field_of
from pressure.render.charts.page import Page, lay_out, paragraph, wrapped
from pressure.render.charts.sketch import draw_sketch, draw_wall
from pressure.render.charts.style import DASHES, rule_grid
from pressure.study.charts import Chart

_SIGNS = "The sketch shows θ, β, δ, k_h and k_v positive: θ > 0 leans into the backfill."
_HEADROOM = 0.5  # how far past the grid's values, as a share of their span, a curve's end is shown


def _series_name(sweep: str, field: Field, fields: Sequence[Field]) -> str:
    """The method if that tells the series apart, and otherwise the sweep's name."""
    titles = [other.part.attrs["method_title"] for other in fields]
    title = str(field.part.attrs["method_title"])
    return title if titles.count(title) == 1 else sweep


def _output_scale(stored: Array, reached: Array, log: bool) -> tuple[float, float]:
    """Round limits that hold the cube's values, and curves' ends unless those run off far."""
    stored = stored[np.isfinite(stored)]
    if not stored.size:
        return (1, 10) if log else (0, 1)
    low, high = stored.min(), stored.max()
    room = _HEADROOM * (high - low)
    near = reached[(reached > (0 if log else low - room)) & (reached < high + room)]
    low, high = near.min(initial=low), near.max(initial=high)
    if log:
        return low / 1.1, high * 1.1
    if high - low < 1e-6 * abs(high) or high == low:
        low, high = low - (0.1 * abs(low) or 1), high + (0.1 * abs(high) or 1)
    low = 0 if 0 < low < 0.3 * high else low
    ticks = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, high + 0.02 * (high - low))
    return ticks[0], ticks[-1]


@dataclass(frozen=True)
class _Drawing:
    spec: Chart
    series: dict[str, Field]
    key: str

    @property
    def main(self) -> Field:
        return self.series[self.spec.sweep]

    @property
    def unit(self) -> str:
        return "%" if self.main.base else describing.unit(self.main.part[self.main.output])

    def in_panels(self, field: Field) -> list[Field]:
        axis = self.spec.panels
        return [field.held(axis, i) for i in range(field.part.sizes[axis])] if axis else [field]

    def panel_titles(self) -> list[str]:
        if not self.spec.panels:
            return []
        axis = self.main.part[self.spec.panels]
        return [describing.setting(axis, value) for value in axis.values]

    def caption(self, name: str) -> str:
        variable = self.main.part[name]
        if name == self.main.output and self.main.base:
            return f"Difference in {describing.symbol(variable)} (%)"
        return describing.caption(variable)

    def categories(self) -> list[int]:
        """The values of the shaded output that occur."""
        if not self.spec.shade:
            return []
        part = self.main.part
        found = part[self.spec.shade].values[has_answer(part["status"].values)]
        return [int(category) for category in np.unique(found)]

    def legend(self) -> dict[str, Artist]:
        fields, entries = list(self.series.values()), dict[str, Artist]()
        for (sweep, field), dashes in zip(self.series.items(), DASHES, strict=False):
            if len(fields) > 1:
                entries[_series_name(sweep, field, fields)] = Line2D([], [], color="k", ls=dashes)
        for category in self.categories():
            meaning = self.main.part[self.spec.shade].attrs["flag_meanings"].split()[category]
            entries[meaning.replace("_", " ")] = marks.shade_key(category)
        statuses = np.concatenate([f.stored(*map(str, f.part.dims))[1] for f in fields], axis=None)
        for status, name in marks.LIMIT_NAMES.items():
            if status in statuses:
                label = name if self.spec.z else f"curve ends: {name}"
                entries[label] = (marks.region_key if self.spec.z else marks.end_key)(status)
        return entries

    def levels(self) -> list[float]:
        values = self.main.stored(*map(str, self.main.part.dims))[0]
        finite = values[np.isfinite(values)]
        return self.spec.levels or (contour_levels(finite, self.spec.log) if finite.size else [])

    def foot(self) -> list[str]:
        main, held = self.main, describing.conditions(self.main.part)
        lines = []
        if self.spec.z:
            levels = ", ".join(map(value_text, self.levels())) or "none"
            lines += paragraph(f"{self.caption(main.output)}. Contours: {levels}.")
        lines += paragraph(f"Method: {describing.method_line(main.part)}.") + wrapped(held)
        others = [(name, f) for name, f in self.series.items() if f is not main]
        for name, other in [*others, *([(None, main.base)] if main.base else [])]:
            differing = [text for text in describing.conditions(other.part) if text not in held]
            lead = "Beside it" if name else "Difference in per cent of"
            lines += paragraph(
                f"{lead}: {', '.join([describing.method_line(other.part), *differing])}."
            )
        if main.log and any((f.part[f.output] <= 0).any() for f in self.series.values()):
            lines += paragraph("Values of zero or less are left out, as the scale is logarithmic.")
        for text in describing.definitions([main.output]):
            lines += paragraph(text)
        return lines + (paragraph(_SIGNS) if "side" in main.part.attrs else [])

    def sketch(self, axes: Axes) -> None:
        if wall := self.main.problem.config.get("wall"):
            draw_wall(axes, cantilever=wall["wall"]["type"] == "cantilever")
        else:
            draw_sketch(axes, passive=self.main.part.attrs["side"] == "passive")

    def set_scales(self, axes: Axes, output_scale: tuple[float, float] | None) -> None:
        for key in ("x", "y"):
            name = getattr(self.spec, key)
            own = output_scale if key == self.key else self.main.part[name].values[[0, -1]]
            if self.spec.log and key == self.key:
                axes.set(**{f"{key}scale": "log"})
            axes.set(**{f"{key}lim": getattr(self.spec, f"{key}_range") or own})
        if self.spec.y == RELATIVE_DEPTH.name:
            axes.invert_yaxis()
        rule_grid(axes)

    def draw_curves(self, page: Page) -> None:
        axis = self.spec.x if self.key == "y" else self.spec.y
        by_series = [self.in_panels(field) for field in self.series.values()]
        panels = [
            [family_of(field, axis, self.spec.curves) for field in fields]
            for fields in zip(*by_series, strict=True)
        ]
        every = [family for families in panels for family in families]
        scale = _output_scale(
            np.concatenate([family.values for family in every], axis=None),
            np.concatenate([family.ends.values for family in every], axis=None),
            self.spec.log,
        )
        for axes, families in zip(page.panels, panels, strict=True):
            self.set_scales(axes, scale)
            draw_curves(axes, families, self.key == "y", self.spec.shade)
            _say_if_empty(axes, np.concatenate([f.values for f in families], axis=None))

    def draw_contours(self, page: Page) -> None:
        spec, levels = self.spec, self.levels()
        for axes, field in zip(page.panels, self.in_panels(self.main), strict=True):
            self.set_scales(axes, None)
            draw_contours(axes, field, (spec.x, spec.y), levels, self.unit, spec.shade)
            values = field.stored(spec.y, spec.x)[0]
            _say_if_empty(axes, values)
            if len(found := np.unique(values[np.isfinite(values)].round(6))) == 1:
                _say(axes, f"Every value here is {with_unit(f'{found[0]:.4g}', self.unit)}")


def _say(axes: Axes, text: str) -> None:
    axes.text(0.5, 0.5, text, ha="center", backgroundcolor="white", transform=axes.transAxes)


def _say_if_empty(axes: Axes, values: Array) -> None:
    if not np.isfinite(values).any():
        _say(axes, "No case here has a value")


def draw_chart(spec: Chart, cubes: Mapping[str, xr.Dataset]) -> Figure:
    """Call inside ``house_style``."""
    series = {name: field_of(spec, name, cubes) for name in (spec.sweep, *spec.compare)}
    drawing = _Drawing(spec, series, spec.output_key(axes_of(cubes[spec.sweep])))
    legend = drawing.legend()
    page = lay_out(
        title=describing.chart_title(spec, cubes[spec.sweep]),
        panel_titles=drawing.panel_titles(),
        labels=(drawing.caption(spec.x), drawing.caption(spec.y)),
        legend=list(legend),
        foot=drawing.foot(),
        remark=spec.note,
        sketch=drawing.sketch,
    )
    (drawing.draw_contours if spec.z else drawing.draw_curves)(page)
    page.add_legend(legend)
    return page.figure
