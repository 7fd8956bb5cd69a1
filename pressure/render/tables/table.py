"""A table that is not yet in any format."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pressure.core.status import WORDS
from pressure.core.wording import fixed_point, value_text

Cell = float | str


class Column(NamedTuple):
    name: str
    """For programs: the header in CSV."""
    heading: str
    """For people, with ``_`` before a subscript."""
    decimals: int | None = None
    """None for an input, which is shown in full."""

    def text(self, cell: Cell) -> str:
        if isinstance(cell, str):
            return cell
        return f"{cell + 0.0:.10g}" if self.decimals is None else fixed_point(cell, self.decimals)


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    constants: dict[str, Cell] = field(default_factory=dict)
    """What the notes say of the method and fixed inputs, for formats that have no notes."""

    def printed_rows(self) -> list[list[str]]:
        """Cells as people read them: a status in words, and a repeating ratio as a fraction."""
        return [
            [_printed(column, cell) for column, cell in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]


def _printed(column: Column, cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.replace("_", " ") if cell in WORDS else cell
    if column.decimals is None:
        return value_text(cell, ratio=column.name.endswith("_ratio"))
    return column.text(cell).replace("-", "−")
