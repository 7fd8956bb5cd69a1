"""The look of every figure, and saving one so that the bytes do not change between runs."""

import io
import re
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont, get_font
from matplotlib.ticker import AutoMinorLocator, FuncFormatter, LogLocator, MaxNLocator

from pressure.core.errors import InputError
from pressure.core.files import write_bytes
from pressure.core.wording import SUBSCRIPT, value_text

FORMATS = ("svg", "pdf", "png")
WIDTH = 7.2  # inches: the text width of an A4 or Letter page
DASHES: tuple[Any, ...] = ("-", (0, (5, 2)), (0, (1.2, 1.4)), (0, (8, 2, 2, 2)))

_SETTINGS = {
    "font.family": "DejaVu Sans",
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.linewidth": 0.8,
    "axes.axisbelow": True,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "lines.linewidth": 1.2,
    "hatch.linewidth": 0.4,
    "mathtext.default": "regular",
    "svg.hashsalt": "pressure",
    "pdf.fonttype": 42,
    "savefig.dpi": 200,
}
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "png": {"Software": None},
}


def house_style() -> AbstractContextManager[None]:
    """Draw and save inside this. It overrides the user's own matplotlib settings."""
    return matplotlib.style.context(["default", _SETTINGS])


def new_figure(height: float, width: float = WIDTH) -> Figure:
    """One display unit is one point."""
    figure = Figure(figsize=(width, height), dpi=72)
    FigureCanvasAgg(figure)
    return figure


def typeset(text: str) -> str:
    """The project's own labels, with ``k_h`` as a subscript. Never for a user's text."""
    return re.sub(SUBSCRIPT, r"\1$_{\2}$", text)


def missing_glyphs(text: str) -> list[str]:
    """The characters of a user's text that the bundled font cannot draw."""
    known = get_font(findfont(str(_SETTINGS["font.family"]))).get_charmap()
    return sorted({c for c in text if ord(c) not in known and not c.isspace()})


def rule_grid(axes: Axes) -> None:
    """A grid fine enough to read a value from."""
    box = axes.get_window_extent()
    for axis, length in ((axes.xaxis, box.width), (axes.yaxis, box.height)):
        if axis.get_scale() == "log":
            low, high = sorted(axis.get_view_interval())
            marks = (1, 2, 5) if high > 30 * low else (1, 1.5, 2, 3, 4, 5, 6, 8)
            fine = [*(1 + k / 10 for k in range(10)), *(k / 2 for k in range(4, 20))]
            axis.set_major_locator(LogLocator(subs=marks, numticks=99))
            axis.set_minor_locator(LogLocator(subs=fine[:10:2] + fine[10:], numticks=99))
        else:
            axis.set_major_locator(MaxNLocator(max(4, int(length / 28)), steps=[1, 2, 5, 10]))
            axis.set_minor_locator(AutoMinorLocator())
        axis.set_major_formatter(FuncFormatter(lambda value, _: value_text(round(value, 10))))
        axis.set_minor_formatter(FuncFormatter(lambda value, _: ""))
    axes.grid(which="major", color="0.55", linewidth=0.45)
    axes.grid(which="minor", color="0.82", linewidth=0.3)
    axes.tick_params(which="minor", length=0)
    axes.tick_params(which="major", length=2.5)


def save_figure(figure: Figure, path: Path) -> Path:
    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise InputError(f"{path}: a figure's name must end in .svg, .pdf or .png")
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, metadata=_UNDATED[kind])
    return write_bytes(path, buffer.getvalue())
