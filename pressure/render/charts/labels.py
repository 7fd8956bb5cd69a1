"""Writing each curve's label on it, or beside it with a leader where curves crowd together."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text
from numpy.typing import NDArray

from pressure.core.arrays import Array

Points = NDArray[np.complex128]  # on the page, in points

_SIZE = 7.5
_HALF_HEIGHT = 4.6
_SPACING = 1.5
_READING = np.exp(-0.2j)  # labels read rightwards, and upwards when they are nearly vertical
_MOST_LEADERS = 8  # more would hide the curves; an even choice of the crowded ones get them
_PAD = {"boxstyle": "square,pad=0.08", "fc": "white", "ec": "none"}


class Labelled(NamedTuple):
    x: Array
    y: Array
    label: str
    """Empty for a line that labels only have to keep clear of."""
    companion_of: int | None = None
    """The position of the curve whose label serves this one too, and may cover it."""


class _Spot(NamedTuple):
    centre: complex
    direction: complex
    anchor: complex | None = None


def _inside(axes: Axes, points: Points, margin: float = 0) -> NDArray[np.bool_]:
    box = axes.get_window_extent().padded(-margin)
    across = (points.real >= box.x0) & (points.real <= box.x1)
    return np.asarray(across & (points.imag >= box.y0) & (points.imag <= box.y1))


def _visible_segments(axes: Axes, curve: Labelled) -> tuple[Points, Points]:
    """The start and step of each part of a curve that is inside the frame (Liang-Barsky)."""
    nodes = axes.transData.transform(np.column_stack([curve.x, curve.y]))
    box = axes.get_window_extent().padded(1)
    with np.errstate(all="ignore"):
        starts, steps = nodes[:-1], np.diff(nodes, axis=0)
        crossings = (np.array([box.min, box.max])[:, None] - starts) / steps
        enters = np.maximum(crossings.min(axis=0).max(axis=1), 0)
        leaves = np.minimum(crossings.max(axis=0).min(axis=1), 1)
    seen = (leaves > enters) & steps.any(axis=1)
    start, step = starts[seen] @ (1, 1j), steps[seen] @ (1, 1j)
    return start + step * enters[seen], step * (leaves - enters)[seen]


def _sampled(axes: Axes, curve: Labelled) -> tuple[Points, Points]:
    """Evenly spaced visible points of a curve, and its direction at each."""
    starts, steps = _visible_segments(axes, curve)
    ends = np.cumsum(np.abs(steps))
    along = np.arange(0, ends.max(initial=0), _SPACING)
    index = np.searchsorted(ends, along, side="right")
    directions = steps[index] / np.abs(steps[index])
    return starts[index] + steps[index] - directions * (ends[index] - along), directions


def _outline(spot: _Spot, half_width: float) -> Points:
    along = np.linspace(-half_width, half_width, 13)
    grid = along[:, None] + 1j * _HALF_HEIGHT * np.array([-1, 0, 1])
    return np.asarray(spot.centre + spot.direction * grid.ravel())


def _clearance(spot: _Spot, half_width: float, obstacles: Points) -> float:
    """The distance from a label's box to the nearest obstacle; negative if one is inside."""
    local = (obstacles - spot.centre) / spot.direction
    gaps = np.maximum(np.abs(local.real) - half_width, np.abs(local.imag) - _HALF_HEIGHT)
    return float(gaps.min(initial=np.inf))


def _spot_on(
    axes: Axes, own: tuple[Points, Points], half_width: float, obstacles: Points, liked: float
) -> _Spot | None:
    points, directions = own
    best, best_score = None, -np.inf
    for index in np.unique(np.linspace(0, len(points) - 1, 60).astype(int)).tolist():
        reach = int(half_width / _SPACING)
        if not reach <= index < len(points) - reach:
            continue
        chord = complex(points[index + reach] - points[index - reach])
        direction = chord / abs(chord) if abs(chord) > 0 else complex(directions[index])
        spot = _Spot(
            complex(points[index]), direction if (direction * _READING).real >= 0 else -direction
        )
        room = _clearance(spot, half_width, obstacles)
        score = min(room, 3) - 4 * abs(index / len(points) - liked)
        fits = room > 0.3 and _inside(axes, _outline(spot, half_width), 1).all()
        if fits and score > best_score:
            best, best_score = spot, score
    return best


def _spot_beside(
    axes: Axes, points: Points, half_width: float, curves: Points, others: Points, labels: Points
) -> _Spot:
    """The leader ends where the curve is most distinct from its neighbours."""
    anchors = points[np.unique(np.linspace(0, len(points) - 1, 16).astype(int))]
    obstacles = np.concatenate([curves[::2], labels])
    best, best_score = _Spot(anchors[0], 1, anchors[0]), -np.inf
    for anchor in anchors:
        apart = min(np.abs(others - anchor).min(initial=np.inf), 4)
        for offset in np.outer((14, 24, 36, 52, 72), np.exp(2j * np.pi * np.arange(8) / 8)).flat:
            spot = _Spot(anchor + offset + half_width * np.sign(round(offset.real)), 1, anchor)
            ceiling = 3 * apart - abs(offset) / 12
            if ceiling <= best_score or not _inside(axes, _outline(spot, half_width), 1).all():
                continue
            leader = np.linspace(anchor, spot.centre, 12)
            crosses = np.abs(labels[:, None] - leader).min(initial=np.inf) < 3.5
            score = (
                ceiling + 8 * (min(_clearance(spot, half_width, obstacles), 2) - 2) - 9 * crosses
            )
            if score > best_score:
                best, best_score = spot, score
    return best


def _write(axes: Axes, text: Text, spot: _Spot) -> None:
    to_data = axes.transData.inverted().transform
    x, y = to_data((spot.centre.real, spot.centre.imag))
    text.set(position=(x, y), rotation=np.degrees(np.angle(spot.direction)))
    if spot.anchor is not None:
        end = to_data((spot.anchor.real, spot.anchor.imag))
        axes.plot([end[0], x], [end[1], y], "k-o", lw=0.45, ms=1.8, markevery=[0], zorder=4)


def label_curves(
    axes: Axes, curves: Sequence[Labelled], liked: float = 0.75, *, leaders: bool = True
) -> None:
    """Call once the limits are final. ``liked`` is the preferred fraction of the way along.

    Without ``leaders``, a curve that has no room for its label goes without.
    """
    sampled = [_sampled(axes, curve) for curve in curves]
    nothing = np.array([], complex)
    everything = np.concatenate([nothing, *(points for points, _ in sampled)])
    taken, crowded = nothing, []
    corner = axes.get_xlim()[0], axes.get_ylim()[0]
    for index, curve in enumerate(curves):
        if not curve.label or not len(sampled[index][0]):
            continue
        look = {"size": _SIZE, "ha": "center", "va": "center", "rotation_mode": "anchor"}
        text = axes.text(*corner, curve.label, look, bbox=_PAD, zorder=5)
        half_width = text.get_window_extent().width / 2 + 1
        apart = (k for k, other in enumerate(curves) if index not in (k, other.companion_of))
        others = np.concatenate([nothing, *(sampled[k][0] for k in apart)])
        spot = _spot_on(axes, sampled[index], half_width, np.concatenate([others, taken]), liked)
        if spot is None:
            crowded.append((text, sampled[index][0], half_width, others))
        else:
            _write(axes, text, spot)
            taken = np.concatenate([taken, _outline(spot, half_width)])
    led = np.linspace(0, len(crowded) - 1, _MOST_LEADERS if leaders else 0).round()
    for index, (text, points, half_width, others) in enumerate(crowded):
        if index not in led:
            text.remove()
            continue
        spot = _spot_beside(axes, points, half_width, everything, others, taken)
        _write(axes, text, spot)
        leader = np.linspace(spot.anchor or spot.centre, spot.centre, 12)
        taken = np.concatenate([taken, _outline(spot, half_width), leader])
