"""Earth pressure for one case. theta is positive when the wall leans into the backfill, and kv is
positive upward. K includes (1 - kv), cohesion and surcharge."""

import argparse
import json
from pathlib import Path
from typing import Any

from pressure.cli.case import add_case_options, case_lines, given_case, is_answered, output_lines
from pressure.cli.parsing import Once, Parser
from pressure.core.quantities import by_name
from pressure.core.wording import sentence
from pressure.solvers.inputs import defaults_for
from pressure.solvers.method import Method
from pressure.solvers.registry import find_method
from pressure.solvers.run import solve


def configure(parser: Parser) -> None:
    parser.add_argument("--method", action=Once, help="default wedge; see 'pressure methods'")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    drawing = "draw the wall, failure surface, forces and pressure (.svg, .pdf or .png)"
    parser.add_argument("--plot", action=Once, type=Path, metavar="FILE", help=drawing)
    add_case_options(parser)


def _text(method: Method, given: dict[str, Any], answer: dict[str, Any]) -> str:
    lines = [f"{method.title}, {given.get('side', 'active')} side"]
    lines += case_lines(defaults_for(method, given) | given, given)
    if is_answered(answer):
        lines += ["", *output_lines(by_name(*method.outputs_for(given)), answer)]
    reason = f": {answer['reason']}" if answer["reason"] else ""
    lines += ["", f"status {answer['status']}{reason}"]
    return "\n".join([*lines, *(sentence(f"note: {note}") for note in answer["notes"])])


def run(args: argparse.Namespace) -> int:
    method = find_method("wedge" if args.method is None else args.method)
    given = given_case(args)
    answer = solve(method.name, **given).to_dict()
    if args.plot:
        from pressure.render.case.figure import save_case

        save_case(method, given, args.plot)
    print(json.dumps(answer) if args.json else _text(method, given, answer))
    return 0 if is_answered(answer) else 1
