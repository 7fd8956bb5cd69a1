"""One panel of a contour chart."""

from typing import Any

import numpy as np
from contourpy import LineType, contour_generator
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator
from scipy.ndimage import gaussian_filter

from pressure.core.arrays import Array, Codes, Mask
from pressure.core.status import has_answer
from pressure.core.wording import value_text, with_unit
from pressure.render.charts import marks
from pressure.render.charts.field import Field
from pressure.render.charts.labels import Labelled, label_curves

_FINER = (401, 201, 121, 81, 51)
_LONG_PIECE = 0.25  # of the panel's diagonal: a contour's shorter pieces go without a label


def contour_levels(values: Array, log: bool) -> list[float]:
    """Round levels over all but the extremes, where contours would crowd."""
    low, high = np.percentile(values, [0.5, 98])
    if log and low > 0:
        marks_per_decade = (1, 2, 5) if high > 100 * low else (1, 1.5, 2, 3, 4, 5, 7)
        levels = LogLocator(subs=marks_per_decade, numticks=99).tick_values(low, high)
    else:
        levels = MaxNLocator(14, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [round(float(level), 10) for level in levels if values.min() < level < values.max()]


def _surface(
    field: Field, x: str, y: str, shade: str | None
) -> tuple[Array, Array, Array, Codes, Any]:
    """The grid, values, statuses and shading categories. Where regions meet inside the chart, the
    method is solved on as fine a grid as is cheap, so that their edges are smooth and true."""
    values, status = field.stored(y, x)
    xs, ys = field.part[x].values, field.part[y].values
    categories = field.part[shade].transpose(y, x).values if shade else None
    regions = shade or not has_answer(status).all()
    finer = [n for n in _FINER if n * n > 2 * values.size and field.can_afford(n * n)]
    if regions and finer and all(map(field.is_continuous, (x, y))):
        xs, ys = (np.linspace(axis[0], axis[-1], finer[0]) for axis in (xs, ys))
        values, status, outputs = field.solved({x: xs, y: ys[:, None]})
        categories = outputs[shade] if shade else None
    return xs, ys, values, status, categories


def _fill(axes: Axes, xs: Array, ys: Array, inside: Mask, look: dict[str, Any]) -> None:
    """Blurring takes the steps out of the edge, and moves it by about a cell at most."""
    if inside.any():
        blur = min(max(len(xs), len(ys)) / 100, 2.5)
        share = gaussian_filter(inside.astype(float), blur, mode="nearest")
        paint: dict[str, Any] = {"colors": [look["facecolor"]], "hatches": [look["hatch"]]}
        region = axes.contourf(xs, ys, share, [0.5, 1.5], zorder=0.4, **paint)
        region.set(edgecolor="0.35", linewidth=0.6, hatchcolor="0.5")


def draw_contours(
    axes: Axes,
    field: Field,
    names: tuple[str, str],
    levels: list[float],
    unit: str,
    shade: str | None,
) -> None:
    xs, ys, values, status, categories = _surface(field, *names, shade)
    answered = has_answer(status)
    for category in np.unique(categories[answered]) if shade else ():
        _fill(axes, xs, ys, (categories == category) & answered, marks.shade_look(category))
    for kind, hatch in marks.HATCHES.items():
        _fill(axes, xs, ys, status == kind, {"facecolor": "white", "hatch": hatch})
    generator = contour_generator(xs, ys, np.ma.masked_invalid(values), line_type=LineType.Separate)
    lines = []
    for level in levels:
        pieces = [np.asarray(piece) for piece in generator.lines(level)]
        spans = [np.hypot(*np.ptp(piece, axis=0) / (np.ptp(xs), np.ptp(ys))) for piece in pieces]
        for piece, span in zip(pieces, spans, strict=True):
            axes.plot(*piece.T, color="k", lw=1.0)
            named = span == max(spans) or span > _LONG_PIECE
            label = with_unit(value_text(level), unit) if named else ""
            lines.append(Labelled(piece[:, 0], piece[:, 1], label))
    label_curves(axes, lines, liked=0.5, leaders=False)
