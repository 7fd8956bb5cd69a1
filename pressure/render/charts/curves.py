"""One panel of a curve family."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pressure.core.arrays import Array, Codes
from pressure.core.status import Status
from pressure.render import describing
from pressure.render.charts import marks
from pressure.render.charts.field import Field
from pressure.render.charts.labels import Labelled, label_curves
from pressure.render.charts.limits import Ends, extended, find_ends
from pressure.render.charts.style import DASHES, typeset

_LOCUS_POINTS = 61


@dataclass(frozen=True)
class Family:
    """The curves of one sweep in one panel."""

    field: Field
    axis: str
    member: str | None
    grid: Array
    values: Array
    status: Codes
    ends: Ends

    def curve(self, index: int) -> tuple[Array, Array]:
        return extended(self.grid, self.values[index], self.ends, index)

    def label(self, index: int) -> str:
        if self.member is None:
            return ""
        members = self.field.part[self.member]
        return typeset(describing.setting(members, members.values[index]))


def family_of(field: Field, axis: str, member: str | None) -> Family:
    values, status = field.stored(*filter(None, (member, axis)))
    values, status = np.atleast_2d(values), np.atleast_2d(status)
    grid = field.part[axis].values
    members = {member: field.part[member].values} if member else {}
    ends = find_ends(field, axis, grid, members, status)
    return Family(field, axis, member, grid, values, status, ends)


def _loci(family: Family) -> list[tuple[Array, Array]]:
    """The limit of equilibrium as lines through the curves' ends, and between them if cheap."""
    field, ends, count = family.field, family.ends, len(family.values)
    if family.member is None or count < 2 or not (family.status == Status.NO_EQUILIBRIUM).any():
        return []
    if field.can_afford(_LOCUS_POINTS * (len(family.grid) + 40)) and field.is_continuous(
        family.member
    ):
        shown = field.part[family.member].values
        dense = np.union1d(np.linspace(shown[0], shown[-1], _LOCUS_POINTS), shown)
        status = field.solved({family.axis: family.grid, family.member: dense[:, None]})[1]
        ends = find_ends(field, family.axis, family.grid, {family.member: dense}, status)
        count = len(dense)
    loci = []
    for rising in (True, False):
        own = (ends.rising == rising) & (ends.beyond == Status.NO_EQUILIBRIUM)
        along, values = np.full((2, count), np.nan)
        along[ends.curve[own]], values[ends.curve[own]] = ends.along[own, 0], ends.values[own, 0]
        loci.append((along, values))
    return loci


def _shade(axes: Axes, family: Family, shade: str, ranks: dict[int, int], upright: bool) -> None:
    """A band along each curve, in the shade of the category at the nearest grid point."""
    dims = filter(None, (family.member, family.axis))
    categories = np.atleast_2d(family.field.part[shade].transpose(*dims).values)
    fine = np.interp(np.arange(2 * len(family.grid) - 1) / 2, range(len(family.grid)), family.grid)
    for values, row in zip(family.values, categories, strict=True):
        line = np.interp(fine, family.grid, values)
        for category, rank in ranks.items():
            mask = np.zeros(len(fine), bool)
            mask[::2] = row == category
            mask[1::2] = mask[:-1:2] | mask[2::2]
            band = (fine, np.where(mask, line, np.nan))
            colour = marks.shade_look(rank)["facecolor"]
            look: dict[str, Any] = {
                "color": colour,
                "lw": 9,
                "solid_capstyle": "butt",
                "zorder": 0.4,
            }
            axes.plot(*(band if upright else band[::-1]), **look)


def draw_curves(
    axes: Axes, families: Sequence[Family], upright: bool, shade: str | None, ranks: dict[int, int]
) -> None:
    """``upright`` puts the output up the side. The limits of the axes are already set."""
    lines: list[Labelled] = []

    def plot(along: Array, values: Array, label: str = "", **look: Any) -> None:
        x, y = (along, values) if upright else (values, along)
        axes.plot(x, y, **look)
        if look.get("ls") != "none":
            lines.append(Labelled(x, y, label))

    if shade:
        _shade(axes, families[0], shade, ranks, upright)
    for family, dashes in zip(families, DASHES, strict=False):
        for index in range(len(family.values)):
            along, values = family.curve(index)
            first = family is families[0]
            label = family.label(index) if first or _strays(families[0], family, index) else ""
            plot(along, values, label, color="k", ls=dashes, lw=1.2 if first else 0.9)
            drawn = np.pad(np.isfinite(values), 1)
            alone = drawn[1:-1] & ~drawn[:-2] & ~drawn[2:]
            plot(along[alone], values[alone], ls="none", marker=".", color="k")
        for status, marker in marks.END_MARKERS.items():
            own = family.ends.beyond == status
            tips = family.ends.along[own, 0], family.ends.values[own, 0]
            plot(*tips, ls="none", marker=marker, zorder=4, **marks.END_LOOK)
    for along, values in _loci(families[0]):
        plot(along, values, "no equilibrium", **marks.LIMIT_LINE)
    label_curves(axes, lines)


def _strays(main: Family, other: Family, index: int) -> bool:
    """Whether a compared curve is mostly nearer to another of the main curves than to its own."""
    theirs = np.interp(main.grid, other.grid, other.values[index], np.nan, np.nan)
    gaps = np.nan_to_num(np.abs(main.values - theirs), nan=np.inf)
    nearest = gaps.argmin(axis=0)[np.isfinite(gaps).any(axis=0)]
    return not len(nearest) or bool((nearest != index).mean() > 0.25)
