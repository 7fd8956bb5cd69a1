"""The options that describe one case, shared by the commands that take one."""

import argparse
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from pressure.cli.parsing import Once, Parser, number_argument
from pressure.core.errors import InputError
from pressure.core.quantities import Quantity
from pressure.core.status import Status
from pressure.core.wording import decimals_for, fixed_point, lean, with_unit
from pressure.solvers.method import SIDES
from pressure.solvers.registry import all_inputs


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_case_options(parser: Parser) -> None:
    group = parser.add_argument_group("the case")
    for name, quantity in all_inputs().items():
        unit = f" [{quantity.unit}]" if quantity.unit else ""
        default = "" if quantity.default is None else f", default {quantity.default:g}"
        group.add_argument(
            *dict.fromkeys((flag_of(name), f"--{name}")),
            dest=name,
            action=Once,
            type=partial(number_argument, units=quantity.units),
            metavar="X",
            help=f"{quantity.long_name} {quantity.symbol}{unit}{default}".replace("%", "%%"),
        )
    group.add_argument("--side", choices=SIDES, action=Once, help="default active")
    crack = "allow a tension crack (default), or count tension"
    group.add_argument("--crack", action=argparse.BooleanOptionalAction, help=crack)


def given_case(args: argparse.Namespace) -> dict[str, Any]:
    """The inputs that were given. A number out of its own bounds is bad input."""
    quantities = all_inputs()
    names = (*quantities, "side", "crack")
    given = {name: value for name in names if (value := getattr(args, name)) is not None}
    for name, quantity in quantities.items():
        if name in given and not quantity.admits(given[name]):
            raise InputError(f"{quantity.requirement}, not {given[name]:g}")
    return given


def is_answered(answer: Mapping[str, Any]) -> bool:
    return Status[answer["status"].upper()].answered


def case_lines(values: Mapping[str, Any], given: Collection[str]) -> list[str]:
    """The inputs that were given or are not zero, and in words what is easy to get wrong."""
    settings = [
        f"{name} = {with_unit(f'{values[name]:g}', quantity.unit)}"
        for name, quantity in all_inputs().items()
        if name in given or values.get(name)
    ]
    theta = values["theta"] if "theta" in values else values["back_angle"] - 90
    lines = [", ".join(settings), lean(theta)]
    if values["c"] and values.get("side", "active") == "active":
        cracks = values.get("crack", True)
        lines.append("A tension crack may open." if cracks else "Tension counts.")
    return lines


def output_text(quantity: Quantity, value: float | None) -> str:
    if value is None:
        return "none"
    return with_unit(fixed_point(value, decimals_for(quantity.unit) + 1), quantity.unit)


def output_lines(quantities: Mapping[str, Quantity], values: Mapping[str, Any]) -> list[str]:
    width = max(map(len, quantities))
    return [
        f"  {name:{width}}  {output_text(quantity, values[name]):>14}   {quantity.long_name}"
        for name, quantity in quantities.items()
    ]
