"""The cross-section. x runs from the toe towards the backfill, and y up from under the base."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pressure.checks.measures import Real
from pressure.checks.structures import Cantilever, Gravity
from pressure.checks.wall_file import Backfill

Point = tuple[Real, Real]
Polygon = Sequence[Point]  # anticlockwise


def tan(degrees: Real) -> Real:
    return np.tan(np.radians(degrees))


def atan(slope: Real) -> Real:
    return np.degrees(np.arctan(slope))


class Moments(NamedTuple):
    """An area or a weight, with its first moments."""

    size: Real = 0.0
    times_x: Real = 0.0
    times_y: Real = 0.0

    def plus(self, other: "Moments", times: Real = 1.0) -> "Moments":
        return Moments(*(a + times * b for a, b in zip(self, other, strict=True)))


def area_between(polygon: Polygon, bottom: Real = -np.inf, top: Real = np.inf) -> Moments:
    """The part of a polygon between two levels, by Green's theorem along its edges."""
    total = Moments()
    for (x0, y0), (x1, y1) in pairwise([*polygon, polygon[0]]):
        if y0 is y1:
            continue
        lean = (x1 - x0) / np.where(y1 == y0, 1.0, y1 - y0)
        ya, yb = np.clip(y0, bottom, top), np.clip(y1, bottom, top)
        xa, xb = x0 + lean * (ya - y0), x0 + lean * (yb - y0)
        means = Moments(
            (xa + xb) / 2,
            (xa * xa + xa * xb + xb * xb) / 6,
            (xa * (2 * ya + yb) + xb * (ya + 2 * yb)) / 6,
        )
        total = total.plus(means, yb - ya)
    return total


@dataclass(frozen=True)
class Surface:
    """The ground behind the wall: its corners, and the slope ``beta`` beyond the last."""

    corners: Sequence[Point]
    beta: Real

    def slopes(self) -> list[Real]:
        """In degrees, from the wall outwards."""
        steps = pairwise(self.corners)
        between = (np.degrees(np.arctan2(y1 - y0, x1 - x0)) for (x0, y0), (x1, y1) in steps)
        return [*between, self.beta]

    def level(self, x: Real) -> Real:
        last_x, y = self.corners[-1][0], self.corners[0][1]
        for (x0, y0), (x1, y1) in pairwise(self.corners):
            y = y + (y1 - y0) * np.clip((x - x0) / (x1 - x0), 0, 1)
        return y + tan(self.beta) * np.maximum(x - last_x, 0)

    def between(self, start: Real, end: Real) -> list[Point]:
        """The outline from one abscissa to another. Corners beyond either end fall on it."""
        inner = (np.clip(x, start, end) for x, _ in self.corners[1:])
        return [(x, self.level(x)) for x in (start, *inner, end)]


def _surface(fill: Backfill, crest: Point) -> Surface:
    x, y = crest
    if fill.slope_height is not None:
        run = fill.slope_height / np.where(fill.beta == 0, 1.0, np.abs(tan(fill.beta)))
        return Surface([crest, (x + run, y + np.sign(fill.beta) * fill.slope_height)], 0.0)
    corners = [(x + point.distance, y + point.rise) for point in fill.surface]
    return Surface([crest, *corners], 0.0 if fill.beta is None else fill.beta)


@dataclass(frozen=True)
class Outline:
    """The wall with the soil that it carries. The thrust acts on the back of this body."""

    parts: dict[str, Polygon]
    width: Real
    height: Real
    theta: Real
    """The lean of the back, which rises from the heel to ``back_top``."""
    back_top: Point
    surface: Surface
    carried: Polygon | None
    """The soil between the wall and the back."""
    front: Polygon
    """The space between the vertical at the toe and the wall."""
    loaded_from: Real
    """Where a uniform load on the ground begins."""

    def back_at(self, y: Real) -> Real:
        return self.width + y * tan(self.theta)


def stem_foot(wall: Cantilever) -> Real:
    return wall.stem_top if wall.stem_base is None else wall.stem_base


def top_width(wall: Gravity) -> Real:
    if wall.front_batter is not None:
        return wall.base_width + wall.height * (tan(wall.theta) - tan(wall.front_batter))
    return wall.base_width if wall.top_width is None else wall.top_width


def _box(left: Real, right: Real, bottom: Real, top: Real) -> Polygon:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _key(wall: Cantilever | Gravity) -> dict[str, Polygon]:
    key = wall.key
    return {"Key": _box(key.offset, key.offset + key.width, -key.depth, 0.0)} if key else {}


def _cantilever(wall: Cantilever, fill: Backfill) -> Outline:
    slab, height = wall.base_thickness, wall.base_thickness + wall.stem_height
    foot = wall.toe + stem_foot(wall)
    width = foot + wall.heel
    back = foot if wall.battered_face == "front" else wall.toe + wall.stem_top
    face = back - wall.stem_top
    surface = _surface(fill, (back, height))
    ground = surface.between(back, width)
    stem = [(wall.toe, slab), (foot, slab), (back, height), (face, height)]
    return Outline(
        parts={"Stem": stem, "Base": _box(0.0, width, 0.0, slab), **_key(wall)},
        width=width,
        height=height,
        theta=0.0,
        back_top=ground[-1],
        surface=surface,
        carried=[(foot, slab), (width, slab), *reversed(ground)],
        front=[(0.0, slab), (wall.toe, slab), (face, height), (0.0, height)],
        loaded_from=back,
    )


def _gravity(wall: Gravity, fill: Backfill) -> Outline:
    crest = (wall.base_width + wall.height * tan(wall.theta), wall.height)
    face = (crest[0] - top_width(wall), wall.height)
    return Outline(
        parts={"Wall": [(0.0, 0.0), (wall.base_width, 0.0), crest, face], **_key(wall)},
        width=wall.base_width,
        height=wall.height,
        theta=wall.theta,
        back_top=crest,
        surface=_surface(fill, crest),
        carried=None,
        front=[(0.0, 0.0), face, (0.0, wall.height)],
        loaded_from=face[0] if wall.reinforced_soil else crest[0],
    )


def outline_of(wall: Cantilever | Gravity, fill: Backfill) -> Outline:
    return _cantilever(wall, fill) if isinstance(wall, Cantilever) else _gravity(wall, fill)
