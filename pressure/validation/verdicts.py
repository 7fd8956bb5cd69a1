"""Each published value beside ours."""

from dataclasses import dataclass

from pressure.validation.published import Published, published_values

REPRODUCED, DIFFERS, UNEXPLAINED = "reproduced", "differs", "unexplained"


@dataclass(frozen=True)
class Comparison:
    row: Published
    ours: float

    @property
    def difference(self) -> float:
        return self.ours - self.row.value

    @property
    def percent(self) -> float:
        return 100 * self.difference / abs(self.row.value) if self.row.value else float("nan")

    @property
    def verdict(self) -> str:
        if self.row.is_reproduced_by(self.ours):
            return REPRODUCED
        return DIFFERS if self.row.differs else UNEXPLAINED

    @property
    def reason(self) -> str:
        return self.row.differs if self.verdict == DIFFERS else ""


def compare_all() -> list[Comparison]:
    return [Comparison(row, row.ours()) for row in published_values()]
