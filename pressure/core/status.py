"""What became of a case."""

from enum import IntEnum

from pressure.core.arrays import Codes, Mask


class Status(IntEnum):
    """The values are stored in cubes and never change."""

    OK = 0
    SELF_SUPPORTING = 1
    NO_EQUILIBRIUM = 2
    OUTSIDE_METHOD = 3
    INVALID = 4

    @property
    def word(self) -> str:
        return self.name.lower()

    @property
    def answered(self) -> bool:
        """Whether a case with this status has numbers."""
        return self <= Status.SELF_SUPPORTING


WORDS = tuple(status.word for status in Status)


def has_answer(status: Codes) -> Mask:
    """``Status.answered`` for an array of codes."""
    return status <= Status.SELF_SUPPORTING
