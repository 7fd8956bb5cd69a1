"""Earth pressure for one case. theta is positive when the wall leans into the backfill, and kv is
positive upward. K includes (1 - kv), cohesion and surcharge."""

import argparse
import json
from typing import Any

from pressure.cli.case import add_case_options, given_case, output_lines
from pressure.cli.parsing import Parser
from pressure.core.quantities import by_name
from pressure.core.status import Status
from pressure.core.wording import lean, sentence, with_unit
from pressure.solvers.inputs import defaults_for, inputs_of
from pressure.solvers.method import Method
from pressure.solvers.registry import find_method
from pressure.solvers.run import solve


def configure(parser: Parser) -> None:
    parser.add_argument("--method", default="wedge", help="default wedge")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_case_options(parser)


def _text(method: Method, given: dict[str, Any], answer: dict[str, Any]) -> str:
    values = defaults_for(method, given) | given
    settings = [
        f"{name} = {with_unit(f'{values[name]:g}', quantity.unit)}"
        for name, quantity in inputs_of(method).items()
        if name in given or values.get(name)
    ]
    theta = values["theta"] if "theta" in values else values["back_angle"] - 90
    side = values.get("side", "active")
    lines = [f"{method.title}, {side} side", ", ".join(settings), lean(theta)]
    if values["c"] and side == "active":
        lines.append(
            "A tension crack may open." if values.get("crack", True) else "Tension counts."
        )
    if Status[answer["status"].upper()].answered:
        lines += ["", *output_lines(by_name(*method.outputs_for(given)), answer)]
    reason = f": {answer['reason']}" if answer["reason"] else ""
    lines += ["", f"status {answer['status']}{reason}"]
    return "\n".join([*lines, *(sentence(f"note: {note}") for note in answer["notes"])])


def run(args: argparse.Namespace) -> int:
    method, given = find_method(args.method), given_case(args)
    answer = solve(method.name, **given).to_dict()
    print(json.dumps(answer) if args.json else _text(method, given, answer))
    return 0 if Status[answer["status"].upper()].answered else 1
