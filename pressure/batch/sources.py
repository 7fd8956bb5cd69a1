"""Where a batch's answers come from: the solvers, or a cube."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from pressure.core.errors import InputError
from pressure.core.quantities import OUTPUTS, Quantity
from pressure.cubes.queries.locating import SETTINGS, check_settings, own_names, spellings
from pressure.cubes.queries.lookup import in_words, look_up
from pressure.cubes.stored import StoredCube
from pressure.solvers.evaluate import Outcome, evaluate
from pressure.solvers.inputs import check_names, defaults_for, read_switches
from pressure.solvers.registry import all_inputs, all_methods, find_method


class Answered(NamedTuple):
    columns: Mapping[str, NDArray[Any]]
    outcome: Outcome
    assumed: Mapping[str, Any]
    """The value taken for each input that was not given."""


class Source(Protocol):
    digits: int
    """The significant figures worth writing."""

    def inputs(self) -> dict[str, Quantity]: ...

    def outputs(self) -> list[str]:
        """Every column that it can give, in order."""

    def check(self, names: Collection[str]) -> None:
        """Raise ``InputError`` if no row with these inputs could be answered."""

    def answer(self, given: Mapping[str, Any]) -> Answered:
        """Rows that name the same inputs. ``InputError`` is the reason for all of them."""


def _numbers(given: Mapping[str, Any]) -> dict[str, NDArray[np.float64]]:
    return {name: np.asarray(v, np.float64) for name, v in given.items() if name not in SETTINGS}


class Solvers:
    digits = 10

    def inputs(self) -> dict[str, Quantity]:
        return all_inputs()

    def outputs(self) -> list[str]:
        own = (q.name for method in all_methods() for q in (*method.outputs, *method.profiles))
        return list(dict.fromkeys((*OUTPUTS, *own)))

    def check(self, names: Collection[str]) -> None:
        if "phi" not in names:
            raise InputError("phi (soil friction angle) is required, and no column gives it")

    def answer(self, given: Mapping[str, Any]) -> Answered:
        method, numbers = find_method(given.get("method", "wedge")), _numbers(given)
        check_names(method, numbers)
        side, crack = read_switches(given)
        outcome = evaluate(method, numbers, side, crack)
        quantities = method.outputs_for(numbers)
        columns = {q.name: in_words(q, outcome.values[q.name]) for q in quantities}
        settings = {"method": method.name, "side": side, "crack": crack}
        unsaid = {name: value for name, value in settings.items() if name not in given}
        return Answered(columns, outcome, unsaid | defaults_for(method, numbers))


@dataclass
class Cube:
    cube: StoredCube
    digits: int = 7

    def inputs(self) -> dict[str, Quantity]:
        return all_inputs() | self.cube.inputs

    def outputs(self) -> list[str]:
        return [*self.cube.outputs, "interpolated"]

    def _defaults(self, given: Collection[str]) -> dict[str, float]:
        """An axis that is not given takes the default that a solver would."""
        named, known = own_names(self.cube, given), all_inputs()
        defaults = {
            own: (name, default)
            for name, own in spellings(self.cube).items()
            if name in known and (default := known[name].default) is not None
        }
        open_axes = [axis for axis in self.cube.axes if axis not in named]
        for axis in open_axes:
            if axis not in defaults:
                raise InputError(f"{axis} ({self.cube.inputs[axis].long_name}) is required")
        return dict(defaults[axis] for axis in open_axes)

    def check(self, names: Collection[str]) -> None:
        known = spellings(self.cube)
        self._defaults({known[name] for name in names if name in known})

    def answer(self, given: Mapping[str, Any]) -> Answered:
        cube, numbers = self.cube, _numbers(given)
        check_settings(cube, given)
        defaults = self._defaults(numbers)
        found = look_up(cube, numbers | _numbers(defaults))
        columns = {name: in_words(cube.outputs[name], v) for name, v in found.values.items()}
        held = {name: cube.attrs[name] for name in SETTINGS if name in cube.attrs} | cube.fixed
        named = (*given, *own_names(cube, numbers))
        unsaid = {name: value for name, value in held.items() if name not in named}
        columns["interpolated"] = found.interpolated
        return Answered(columns, found, unsaid | defaults)
