"""Signs that a sheet means something other than what would be read from it."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from pressure.batch.columns import TRUTH, InputColumn
from pressure.batch.layout import Layout
from pressure.core.errors import InputError
from pressure.core.quantities import WEDGE_ANGLE, Quantity
from pressure.reading.cells import is_blank
from pressure.reading.headers import Vocabulary, words
from pressure.reading.units import conversion
from pressure.solvers.inputs import STANDS_FOR
from pressure.solvers.method import SIDES
from pressure.solvers.registry import ALIASES, NAMES

_WORDS: dict[str, Collection[str]] = {"side": SIDES, "crack": TRUTH, "method": (*NAMES, *ALIASES)}
_SAMPLE = 200
_HEADER_ROWS = 3
_ALSO_WORDS = ("in", "pa")
# Titles that hold an input's name or unit, and yet plainly mean something else.
_SOMETHING_ELSE = re.compile(
    r"wedge angle|return period|crack width|latitude|longitude|azimuth|^bearing"
    r"| (id|no|nr|class|type)$"
)


def refuse_settings_in_title(
    layout: Layout, vocabulary: Vocabulary, given: Collection[str]
) -> None:
    """``gamma, 18`` above the table looks as if it applied to every row."""
    for row in layout.above:
        parts = [p for cell in row for p in re.split("[=:]", str(cell)) if p.strip()]
        for label, value in pairwise(parts):
            header = vocabulary.read(label)
            if header and header.name not in given and _could_hold(header.name, [value]):
                raise InputError(
                    f"{header.name} is set above the header, where it would be ignored; give it "
                    f"a column, or use --{header.name.replace('_', '-')}"
                )


def refuse_stray_units(
    layout: Layout, columns: Mapping[str, InputColumn], quantities: Mapping[str, Quantity]
) -> None:
    """A unit in a title, or in another line of a tall header, may be meant for a bare column."""
    above = [str(cell) for row in layout.above for cell in row]
    for name, column in columns.items():
        if column.unit or name not in quantities:
            continue
        below = (str(row[column.index]) for row in layout.rows[:_HEADER_ROWS])
        lines = [*above, *(text for text in below if not _could_hold(name, [text]))]
        for word in re.split(r"[\s,;:=()\[\]]+", " ".join(lines)):
            unit = conversion(word, quantities[name].units)
            if unit and unit.factor != 1 and word.lower() not in _ALSO_WORDS:
                raise InputError(
                    f"{word!r} stands near the header, but the column {column.title!r} has no "
                    f"unit; give it one, such as '{column.title} ({word})'"
                )


def refuse_plane_among_results(titles: Sequence[str], columns: Mapping[str, InputColumn]) -> None:
    """``wedge_angle`` is an input and an output. Taken for the input, it lowers the thrust."""
    result = next((title for title in titles if title.strip() in ("K", "thrust")), None)
    if result and (plane := columns.get(WEDGE_ANGLE.name)):
        raise InputError(
            f"is {plane.title!r} a result, like {result!r}, or a trial plane? For a result, give "
            f"--keep {plane.title!r}; for a trial plane, rename {result!r}"
        )


def refuse_other_meanings(layout: Layout, columns: Mapping[str, InputColumn]) -> None:
    """On a road, ``Side`` is left or right, and ``Method`` may say how the wall is built."""
    for name in (name for name in ("side", "method") if name in columns):
        column = columns[name]
        cells = {str(row[column.index]).strip() for row in layout.rows}
        if all(cell and not get_close_matches(cell.lower(), _WORDS[name]) for cell in cells):
            raise InputError(
                f"the column {column.title!r} holds {min(cells)!r}, and no {name} such as "
                f"{next(iter(_WORDS[name]))!r}. To pass it through unread, give "
                f"--keep {column.title!r}"
            )


def _could_hold(name: str, cells: Sequence[Any]) -> bool:
    texts = [str(cell).strip().lower() for cell in cells]
    if name in _WORDS:
        return any(text in _WORDS[name] for text in texts)
    return any(
        re.fullmatch(r"'?[-+−]?[.,]?\d[\d.,/]*(e[-+]?\d+)?\s*[^\d\s-]*\d?", t) for t in texts
    )


def refuse_lookalikes(
    titles: Mapping[int, str],
    rows: Sequence[Sequence[Any]],
    vocabulary: Vocabulary,
    given: Collection[str],
) -> None:
    """Stop at a column that seems meant for an input which would otherwise take its default."""
    settled = {*given}
    for alternative, (name, _) in STANDS_FOR.items():
        settled |= {alternative, name} if {alternative, name} & settled else set()
    for index, title in titles.items():
        if not title or _SOMETHING_ELSE.search(" ".join(words(title))) or vocabulary.read(title):
            continue
        cells = [row[index] for row in rows if not is_blank(row[index])][:_SAMPLE]
        meant = [n for n in vocabulary.resembled(title) if _could_hold(n, cells)]
        if missing := [name for name in meant if name not in settled]:
            problem = f"is not an input; did you mean {missing[0]!r}?"
        elif re.match(r"[a-z_]+(\.[a-z_\d]+)+", title) and _could_hold("", cells):
            problem = "looks like a key of a wall file, but is not an input here."
        elif re.search("[?\ufffd]", title[:2]) and _could_hold("", cells):
            problem = "has lost a letter in saving; spell it out, as in 'phi', or save as UTF-8."
        elif (
            not meant
            and vocabulary.is_angle(title)
            and not {"theta", "beta"} <= settled
            and _could_hold("", cells)
        ):
            problem = (
                "is an angle, but which? The ground slope is 'beta', and the back face from "
                "vertical is 'theta', positive when the wall leans into the backfill."
            )
        else:
            continue
        raise InputError(
            f"the column {title!r} {problem} To pass it through unread, give --keep {title!r}"
        )
