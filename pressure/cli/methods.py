"""List the methods, with their inputs, outputs and range."""

import argparse
import json
import textwrap
from collections.abc import Sequence
from typing import Any

from pressure.cli.parsing import Parser
from pressure.core.quantities import Quantity
from pressure.core.wording import with_unit
from pressure.solvers.method import ALWAYS_MODELLED, THRUSTS, Method
from pressure.solvers.registry import ALIASES, all_methods, find_method

_WIDTH = 96
_PREAMBLE = """\
# Methods

Every method takes `phi`, `gamma` and `height`, and gives `K`, `thrust`, `thrust_h` and `thrust_v`.
Any input that it does not model must stay at its default, or the status is `outside_method`.
Profiles are returned when `relative_depth` is given, from 0 at the top to 1 at the heel.
`pressure compare` sets all methods side by side for one case.

This page is the output of `pressure methods --markdown`.
"""


def configure(parser: Parser) -> None:
    parser.add_argument("name", nargs="?", metavar="METHOD", help="default: all of them")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print one JSON object, by method")
    form.add_argument("--markdown", action="store_true", help="print the manual's tables")


def _aliases(method: Method) -> list[str]:
    return [alias for alias, name in ALIASES.items() if name == method.name]


def _names(quantities: Sequence[Quantity]) -> list[str]:
    return [quantity.name for quantity in quantities]


def _plain(method: Method) -> dict[str, Any]:
    return {
        "title": method.title,
        "source": method.source,
        "aliases": _aliases(method),
        "range": method.scope,
        "sides": list(method.sides),
        "inputs": [*ALWAYS_MODELLED, *method.models],
        "options": {quantity.name: quantity.default for quantity in method.options},
        "outputs": _names(method.outputs),
        "profiles": _names(method.profiles),
    }


def _option(quantity: Quantity) -> str:
    if quantity.default is None:
        return quantity.name
    return f"{quantity.name} (default {with_unit(f'{quantity.default:g}', quantity.unit)})"


def _text(method: Method) -> str:
    entry = _plain(method) | {"options": list(map(_option, method.options))}
    lines = [f"{method.name}: {entry.pop('title')}"]
    for label, value in entry.items():
        text = value if isinstance(value, str) else ", ".join(value)
        lines += textwrap.wrap(
            text, _WIDTH, initial_indent=f"  {label:10}", subsequent_indent=" " * 12
        )
    return "\n".join(lines)


def _markdown(methods: Sequence[Method]) -> str:
    def code(names: Sequence[str]) -> str:
        return ", ".join(f"`{name}`" for name in names)

    def table(header: list[str], rows: list[list[str]]) -> str:
        grid = [header, ["---"] * len(header), *rows]
        return "\n".join("| " + " | ".join(c.replace("|", r"\|") for c in r) + " |" for r in grid)

    about, takes = [], []
    for m in methods:
        also = f" (also {code(_aliases(m))})" if _aliases(m) else ""
        about.append([f"[`{m.name}`]({m.name}.md){also}", m.title, m.scope, m.source])
        outputs = [quantity for quantity in m.outputs if quantity not in THRUSTS]
        lists = (m.models, *map(_names, (m.options, outputs, m.profiles)))
        takes.append([f"`{m.name}`", ", ".join(m.sides), *map(code, lists)])
    return "\n\n".join(
        [
            _PREAMBLE.strip(),
            table(["Method", "What it is", "Range", "Source"], about),
            "## Inputs and outputs",
            table(["Method", "Sides", "Models", "Options", "Further outputs", "Profiles"], takes),
        ]
    )


def run(args: argparse.Namespace) -> int:
    methods = all_methods() if args.name is None else [find_method(args.name)]
    if args.json:
        print(json.dumps({method.name: _plain(method) for method in methods}))
    else:
        print(_markdown(methods) if args.markdown else "\n\n".join(map(_text, methods)))
    return 0
