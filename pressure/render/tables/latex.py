"""Tables as LaTeX, to ``\\input`` in a document that loads booktabs and longtable."""

import re
import unicodedata

from pressure.core.wording import SUBSCRIPT
from pressure.render.tables.table import Column, Table

_WIDTH = 96  # the characters of a row that fit across an article's page in small type
_TEXT = {
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    **{mark: f"{{{mark}}}" for mark in "[]*"},  # after \\, these would be its arguments
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "–": "--",
    "—": "---",
}
_MATH = {
    **{mark: mark for mark in "<>|"},
    "−": "-",
    "°": r"^\circ",
    "²": "^2",
    "³": "^3",
    "′": "'",
    "×": r"\times",
    "·": r"\cdot",
    "±": r"\pm",
    "≤": r"\leq",
    "≥": r"\geq",
    "≈": r"\approx",
    "φ": r"\varphi",
    "ϕ": r"\phi",
    "λ": r"\lambda",
    "Λ": r"\Lambda",
    **{c: "\\" + unicodedata.name(c).split()[-1].lower() for c in "αβγδεζηθικμνξπρστυχψω"},
    **{c: "\\" + unicodedata.name(c).split()[-1].title() for c in "ΓΔΘΞΠΣΦΨΩ"},
}
_CHARACTERS = str.maketrans(_TEXT | {mark: f"${command}$" for mark, command in _MATH.items()})


def latex_text(text: str) -> str:
    """Text that prints as itself."""
    printable = "".join(c for c in " ".join(text.split()) if unicodedata.category(c) != "Cc")
    return printable.translate(_CHARACTERS).replace("$$", "${}$")


def _label(text: str) -> str:
    """The same, with ``k_h`` as a subscript."""
    pieces = re.split(SUBSCRIPT, text)
    marked = (f"\ue000{piece}\ue001" if i % 3 == 2 else piece for i, piece in enumerate(pieces))
    return latex_text("".join(marked)).replace("\ue000", r"\textsubscript{").replace("\ue001", "}")


def _heading(column: Column) -> str:
    lines = r" \\ ".join(map(_label, column.heading_lines()))
    return rf"\shortstack[r]{{{lines}}}" if column.heading_lines()[1:] else lines


def _longtable(table: Table, caption: str) -> list[str]:
    def line(cells: list[str]) -> str:
        return " & ".join(cells) + r" \\"

    head = [r"\toprule", line(list(map(_heading, table.columns))), r"\midrule"]
    return [
        rf"\begin{{longtable}}{{{'r' * len(table.columns)}}}",
        *([rf"\caption{{{caption}}} \\"] if caption else [r"\noalign{\addtocounter{table}{-1}}"]),
        *(*head, r"\endfirsthead", *head, r"\endhead", r"\bottomrule", r"\endfoot"),
        *(line([latex_text(cell) for cell in row]) for row in table.printed_rows()),
        r"\end{longtable}",
    ]


def as_latex(table: Table) -> bytes:
    """A table too wide for the page continues underneath, with its inputs repeated."""
    first, *others = table.in_parts(_WIDTH)
    lines = [
        r"% Needs \usepackage{booktabs,longtable}",
        r"\begingroup\footnotesize\setlength{\tabcolsep}{4pt}",
        *_longtable(first, _label(table.title)),
        *(line for part in others for line in _longtable(part, "")),
        *(rf"\noindent {_label(note)}\par" for note in table.notes),
        r"\endgroup",
    ]
    return ("\n".join(lines) + "\n").encode()
