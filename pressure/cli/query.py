"""Look a case up in a cube. Between cells the answer is interpolated, and says so; it is never
extrapolated. Axes that are left out give a table."""

import argparse
import csv
import json
import sys

from pressure.cli.cube_options import add_cube, read_rest, wants_help
from pressure.cli.cube_text import answer_text, table_rows
from pressure.cli.parsing import Once, Parser, number_argument
from pressure.core.errors import InputError
from pressure.core.status import has_answer
from pressure.cubes.queries.locating import SETTINGS
from pressure.cubes.queries.querying import ask
from pressure.cubes.stored import open_stored
from pressure.solvers.method import SIDES
from pressure.solvers.result import for_json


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
        plain = {key: {n: for_json(v) for n, v in part.items()} for key, part in check.items()}
        print(json.dumps(answer.to_dict() | plain))
    elif args.csv:
        rows = table_rows(outputs, answer, check, rounded=False)
        csv.writer(sys.stdout, lineterminator="\n").writerows(rows)
    else:
        print(answer_text(cube, given, outputs, answer, check))
    return 0 if has_answer(lookup.status).any() else 1
