"""Look a case up in a cube. Between cells the answer is interpolated, and says so; it is never
extrapolated. Axes that are left out give a table."""

import argparse
import csv
import json
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from pressure.cli.case import output_text
from pressure.cli.cube_options import add_cube, read_rest, wants_help
from pressure.cli.cube_text import aligned, settings
from pressure.cli.parsing import Once, Parser, number_argument
from pressure.core.errors import InputError
from pressure.core.quantities import Quantity
from pressure.core.status import Status
from pressure.core.wording import decimals_for, fixed_point, sentence
from pressure.cubes.answer import Answer
from pressure.cubes.locating import SETTINGS, own_names, shown
from pressure.cubes.querying import ask
from pressure.cubes.stored import StoredCube, open_stored
from pressure.solvers.method import SIDES

Quantities = Mapping[str, Quantity]


def _target(text: str) -> dict[str, float]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write an output and its value, as K=0.25, not {text!r}")
    return {name.strip(): number_argument(value)}


def _add_options(parser: Parser) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help="print one JSON object")
    add("--csv", action="store_true", help="print CSV, one row a case")
    add("--verify", action="store_true", help="solve the case too, and show the cube's error")
    add("--find", action=Once, metavar="AXIS", help="find the least value that meets --target")
    add("--target", action=Once, type=_target, metavar="OUTPUT=X", help="such as K=0.25")
    add("--method", action=Once, help=argparse.SUPPRESS)
    add("--side", action=Once, choices=SIDES, help=argparse.SUPPRESS)
    add("--crack", action=argparse.BooleanOptionalAction, help=argparse.SUPPRESS)


def configure(parser: Parser) -> None:
    parser.usage = "%(prog)s CUBE.nc [--NAME X ...] [options]"
    add_cube(parser, _add_options)


def _value_text(quantity: Quantity, value: Any) -> str:
    if quantity.flags:
        return value or "none"
    return output_text(quantity, None if np.isnan(value) else value)


def _case_lines(outputs: Quantities, answer: Answer, check: Mapping[str, Any]) -> list[str]:
    answered = Status[answer.status.upper()].answered
    rows = [["", "cube", "solved", "error", ""]] if check else []
    for name, quantity in outputs.items():
        beside = ["", ""] if check else []
        if check and name in check["solved"]:
            error = check["error"].get(name, np.nan)
            beside = [_value_text(quantity, check["solved"][name]), _cell(error, "+.2g")]
        rows.append([name, _value_text(quantity, answer[name]), *beside, quantity.long_name])
    how = "interpolated" if answer.interpolated else "exact: a cell of the cube"
    lines = [*aligned(rows, left=(0, -1), indent="  "), ""] if answered or check else []
    lines.append(f"status {answer.status}{': ' if answer.reason else ''}{answer.reason}")
    if check and check["solved"]["status"] != answer.status:
        lines.append(f"Solved directly, its status is {check['solved']['status']}.")
    return [*lines, sentence(f"{how}.")] if answered else lines


def _cell(value: Any, style: str) -> str:
    if isinstance(value, bool | str):
        return value if isinstance(value, str) else str(value).lower()
    if value != value:
        return ""
    return fixed_point(value, int(style)) if style.isdecimal() else format(value + 0.0, style)


def _table(
    outputs: Quantities, answer: Answer, check: Mapping[str, Any], *, rounded: bool
) -> list[list[str]]:
    """A header and one row for each case."""
    columns = {}
    labels = (
        [shown(name, v) if rounded else f"{v + 0.0:.12g}" for v in axis]
        for name, axis in answer.axes.items()
    )
    for name, grid in zip(answer.axes, np.meshgrid(*labels, indexing="ij"), strict=True):
        columns[name] = grid.ravel().tolist()

    def add(name: str, values: Any, style: str = "") -> None:
        columns[name] = [_cell(value, style) for value in np.ravel(values).tolist()]

    for name, quantity in outputs.items():
        add(name, answer[name], str(decimals_for(quantity.unit) + 1) if rounded else ".7g")
        if name in check.get("error", ()):
            add(f"{name}_error", check["error"][name], "+.2g" if rounded else ".3g")
    for name in ("status", "interpolated", *([] if rounded else ["reason"])):
        add(name, answer[name])
    if check:
        add("status_solved", check["solved"]["status"])
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def _text(
    cube: StoredCube,
    given: dict[str, float],
    outputs: Quantities,
    answer: Answer,
    check: Mapping[str, Any],
) -> str:
    named = own_names(cube, given)
    held = {name: value for name, value in cube.fixed.items() if name not in named}
    lines = [f"{cube.path}: {cube.method_line}", *settings(cube, given, held), ""]
    if answer.axes:
        lines += aligned(_table(outputs, answer, check, rounded=True))
        reasons = dict.fromkeys(zip(answer.status.ravel(), answer.reason.ravel(), strict=True))
        lines += [f"{status}: {reason}" for status, reason in reasons if reason]
    else:
        lines += _case_lines(outputs, answer, check)
    return "\n".join([*lines, *(sentence(f"note: {note}") for note in answer.notes)])


def _for_json(value: Any) -> Any:
    array = np.asarray(value)
    return (
        np.where(np.isfinite(array), array, np.array(None)) if array.dtype.kind == "f" else array
    ).tolist()


def run(args: argparse.Namespace) -> int:
    if wants_help(args):
        return 0
    with open_stored(args.cube) as cube:
        given = read_rest(args, cube, _add_options)
        if args.json and args.csv:
            raise InputError("give --json or --csv, not both")
        chosen = {name: getattr(args, name) for name in SETTINGS}
        answer, lookup = ask(cube, given | chosen, args.find, args.target)
    check = {}
    if args.verify:
        from pressure.study.verifying import solve_again

        check = solve_again(cube, lookup)
    outputs = {name: (cube.inputs | cube.outputs)[name] for name in lookup.values}
    if args.json:
        plain = {key: {n: _for_json(v) for n, v in part.items()} for key, part in check.items()}
        print(json.dumps(answer.to_dict() | plain))
    elif args.csv:
        rows = _table(outputs, answer, check, rounded=False)
        csv.writer(sys.stdout, lineterminator="\n").writerows(rows)
    else:
        print(_text(cube, given, outputs, answer, check))
    return 0 if (lookup.status <= Status.SELF_SUPPORTING).any() else 1
