"""What ``solve`` returns."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pressure.core.status import WORDS, Status, has_answer
from pressure.solvers.evaluate import Outcome


def reasons(evaluation: Outcome) -> NDArray[np.object_]:
    """For each case, why its status is not ``ok``; empty text where it is."""
    texts = np.full(evaluation.status.shape, "", dtype=object)
    for flag in reversed(evaluation.flags):
        if flag.status != Status.OK:
            texts[np.broadcast_to(flag.where, texts.shape)] = flag.reason
    return texts


def notes(evaluation: Outcome) -> list[tuple[NDArray[np.bool_], str]]:
    """Each caution, with the answered cases that it applies to."""
    answered = has_answer(evaluation.status)
    found = [(f.where & answered, f.reason) for f in evaluation.flags if f.status == Status.OK]
    return [(where, text) for where, text in found if where.any()]


def for_json(value: Any) -> Any:
    """A number, text or array as plain values, with None for NaN."""
    array = np.asarray(value)
    if array.dtype.kind == "f":
        array = np.where(np.isfinite(array), array, np.array(None))
    return array.tolist()


class Result:
    """The outputs of a method as attributes (``r.K``) or items (``r["K"]``).

    Each is a float, an array or a DataArray, like the inputs. ``status`` and ``reason`` are text
    in the same form.
    """

    def __init__(
        self, method: str, evaluation: Outcome, wrap: Callable[[str, NDArray[Any]], Any]
    ) -> None:
        self.method = method
        self._evaluation = evaluation
        self._wrap = wrap

    @property
    def status(self) -> Any:
        """``ok``, ``self_supporting``, ``no_equilibrium``, ``outside_method`` or ``invalid``."""
        return self._wrap("status", np.asarray(np.array(WORDS)[self._evaluation.status]))

    @property
    def reason(self) -> Any:
        """Why the status is not ``ok``; empty where it is."""
        return self._wrap("reason", reasons(self._evaluation))

    @property
    def notes(self) -> list[str]:
        """Cautions that apply to at least one answered case."""
        return [text for _, text in notes(self._evaluation)]

    def to_dict(self) -> dict[str, Any]:
        """Plain values for JSON, with None for NaN."""
        fields = {name: self[name] for name in (*self._evaluation.values, "status", "reason")}
        plain = {name: for_json(value) for name, value in fields.items()}
        return {"method": self.method, **plain, "notes": self.notes}

    def __getitem__(self, name: str) -> Any:
        if name in ("status", "reason"):
            return getattr(self, name)
        return self._wrap(name, self._evaluation.values[name])

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._evaluation.values:
            known = ", ".join(self._evaluation.values)
            raise AttributeError(f"no output {name!r} here; {self.method} gave: {known}")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._evaluation.values]

    def __repr__(self) -> str:
        if shape := self._evaluation.status.shape:
            return f"Result({self.method}, shape={shape}: {', '.join(self._evaluation.values)})"
        shown = "".join(f", {name}={self[name]:.6g}" for name in self._evaluation.values)
        return f"Result({self.method}, status={self.status!r}{shown})"
