"""What fits, charts and tables have in common: a part of one sweep."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from pressure.core.arrays import Array
from pressure.core.errors import InputError, Place, unknown
from pressure.cubes.axes import Range, read_entry
from pressure.cubes.problem import Problem
from pressure.reading.schema import Section

Picks = dict[str, int | list[int]]
_SAME = 1e-9


def _positions(name: str, axis: Array, spec: Any) -> list[int]:
    entry = read_entry(spec)
    positions = []
    for value in entry.values() if isinstance(entry, Range) else np.atleast_1d(entry):
        nearest = int(np.abs(axis - value).argmin())
        if abs(axis[nearest] - value) > _SAME * max(1, abs(value)):
            raise InputError(
                f"{name} = {value:g} is not on the grid; the nearest is {axis[nearest]:.10g}"
            )
        positions.append(nearest)
    return sorted(positions)


def check_axis(problem: Problem, name: str, place: Place) -> None:
    if name in problem.fixed:
        raise InputError(f"{name} is not an axis: the sweep fixes it at one value", place)
    if name not in problem.axes:
        raise InputError(unknown("axis", name, problem.axes), place)


def check_output(problem: Problem, name: str, place: Place) -> None:
    if name not in problem.outputs:
        raise InputError(unknown("output", name, problem.outputs), place)


def find_sweep(problems: Mapping[str, Problem], name: str, place: Place) -> Problem:
    if name not in problems:
        raise InputError(unknown("sweep", name, problems), place)
    return problems[name]


class View(Section, ABC):
    title: str | None = None
    """The heading. By default it is made from the quantities shown."""
    note: str | None = None
    """A remark printed underneath."""
    sweep: str
    """The sweep whose cube is read."""
    at: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies defaults)
    """Grid values by axis: one value to hold an axis, or a list or range to show part of one."""

    def sweeps(self) -> list[str]:
        """Every sweep that this reads."""
        return [self.sweep]

    @abstractmethod
    def check(self, problems: Mapping[str, Problem]) -> None:
        """Raise ``InputError`` unless this can be made from the study's sweeps."""

    def picks(self, axes: Mapping[str, Array], shown: Collection[str]) -> Picks:
        """Positions along each axis: a list for those ``shown``, and one for each of the rest."""
        picks: Picks = {}
        for name, axis in axes.items():
            try:
                given = name in self.at
                found = _positions(name, axis, self.at[name]) if given else list(range(len(axis)))
            except InputError as error:
                raise error.within("at", name) from None
            if name not in shown and len(found) > 1:
                raise InputError(
                    f"the axis {name} is not shown, so 'at' must hold it at one value, "
                    f"such as {name}: {axis[found[0]]:g}",
                    ("at", name),
                )
            picks[name] = found if name in shown else found[0]
        return picks

    def check_selection(self, problem: Problem, shown: Mapping[Place, str]) -> Picks:
        """Check the axes that are shown, each by the key that names it, and those in ``at``."""
        for count, (place, name) in enumerate(shown.items()):
            check_axis(problem, name, place)
            if name in list(shown.values())[:count]:
                raise InputError(f"the axis {name} is used twice", place)
        for name in self.at:
            check_axis(problem, name, ("at", name))
        return self.picks(problem.axes, list(shown.values()))
