"""Answer a spreadsheet of cases: the same rows come out, with their results. Options such as
--gamma apply to the rows that do not give their own value. Exits with 1 if a row has no answer."""

import argparse
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from pressure.batch.answering import Results, answer_cases
from pressure.batch.cases import Cases, read_cases
from pressure.batch.columns import in_us_units
from pressure.batch.sources import Cube, Solvers, Source
from pressure.cli.case import add_case_options, flag_of, given_case
from pressure.cli.parsing import Once, Parser
from pressure.core.errors import InputError
from pressure.core.files import write_bytes
from pressure.core.status import Status
from pressure.cubes.stored import open_stored
from pressure.render.tables.cases import cases_as_csv, cases_as_xlsx
from pressure.solvers.registry import find_method


def configure(parser: Parser) -> None:
    add = parser.add_argument
    add("cases", type=Path, metavar="CASES.csv|.xlsx")
    add("--out", action=Once, type=Path, metavar="FILE", help=".csv or .xlsx; default: print CSV")
    add("--method", action=Once, metavar="NAME", help="default wedge")
    add("--cube", action=Once, type=Path, metavar="CUBE.nc", help="look up, rather than solve")
    add("--keep", action="append", default=[], metavar="COLUMN", help="pass it through unread")
    add("--sheet", action=Once, metavar="NAME", help="which sheet of a workbook")
    add("--encoding", action=Once, metavar="NAME", help="of a CSV file, such as cp1250")
    add_case_options(parser)


def _check_out(out: Path, cases: Path) -> None:
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out: {out} must end in .csv or .xlsx")
    if out.exists() and cases.exists() and out.samefile(cases):
        raise InputError(f"--out: {out} is the file of cases; name another, so that none is lost")


def _write(out: Path | None, cases: Cases, results: Results, digits: int) -> None:
    if out and out.suffix.lower() == ".xlsx":
        write_bytes(out, cases_as_xlsx(cases, results, digits))
        return
    text = cases_as_csv(cases, results, digits)
    if out:  # without a byte-order mark, Excel would take UTF-8 for a code page
        write_bytes(out, text.encode("ascii" if text.isascii() else "utf-8-sig"))
    else:
        sys.stdout.write(text)


def _summary(cases: Cases, results: Results, common: dict[str, Any]) -> list[str]:
    """How the file was read, so that nothing is assumed unseen."""
    read = [c.title if c.title == n else f"{c.title!r} as {n}" for n, c in cases.columns.items()]
    used = {column.index for column in cases.columns.values()}
    others = [repr(title) for i, title in enumerate(cases.layout.titles) if i not in used]
    shadowed = [flag_of(name) for name in common if name in cases.columns]
    lists = {
        "Read": read,
        "Passed through": others,
        "Assumed": results.assumed,
        "Used only where the column is blank": shadowed,
        "Rows": [f"{count:,} {status}" for status, count in results.statuses.most_common()],
    }
    lines = [f"{label}: {', '.join(items)}." for label, items in lists.items() if items]
    if in_us_units(cases.columns):
        lines.append("The results are in SI units: kN/m, kPa and m.")
    return [*cases.layout.remarks, *lines]


def run(args: argparse.Namespace) -> int:
    common = given_case(args) | ({"method": find_method(args.method).name} if args.method else {})
    if args.out:
        _check_out(args.out, args.cases)
    with ExitStack() as opened:
        source: Source = (
            Cube(opened.enter_context(open_stored(args.cube))) if args.cube else Solvers()
        )
        cases = read_cases(
            args.cases,
            source,
            common=common,
            keep=args.keep,
            sheet=args.sheet,
            encoding=args.encoding,
        )
        results = answer_cases(cases, source, common)
    _write(args.out, cases, results, source.digits)
    print("\n".join(_summary(cases, results, common)), file=sys.stderr)
    return 0 if all(Status[word.upper()].answered for word in results.statuses) else 1
