"""Cubes in a terminal."""

from collections.abc import Collection, Mapping, Sequence

from pressure.core.quantities import ALTERNATIVES, CASE
from pressure.core.wording import lean, with_unit
from pressure.cubes.locating import shown
from pressure.cubes.stored import StoredCube


def aligned(
    rows: Sequence[Sequence[str]], left: Collection[int] = (), indent: str = ""
) -> list[str]:
    """Columns that are flush right, but for those in ``left``."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = ["<" if i in left or i - len(widths) in left else ">" for i in range(len(widths))]
    layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
    return [(indent + layout.format(*row)).rstrip() for row in rows]


def settings(cube: StoredCube, given: Mapping[str, float], held: Mapping[str, float]) -> list[str]:
    """The inputs that were given and those that the cube holds, and which way the wall leans."""
    quantities = CASE | ALTERNATIVES | cube.inputs

    def listed(values: Mapping[str, float]) -> str:
        texts = (f"{n} = {with_unit(shown(n, v), quantities[n].unit)}" for n, v in values.items())
        return ", ".join(texts)

    lines = [listed(given), f"The cube holds {listed(held)}." if held else ""]
    values = {**held, **given}
    if "theta" in values or "back_angle" in values:
        lines.append(lean(values["theta"] if "theta" in values else values["back_angle"] - 90))
    return list(filter(None, lines))
