"""Write a commented starter study. An existing file is never overwritten."""

import argparse
from pathlib import Path

from pressure.cli.parsing import Parser
from pressure.core.errors import InputError
from pressure.core.files import shipped, write_bytes
from pressure.study.loading import STARTER_NAME


def configure(parser: Parser) -> None:
    where = f"a file or folder, default {STARTER_NAME}"
    parser.add_argument("path", nargs="?", type=Path, default=Path(STARTER_NAME), help=where)


def run(args: argparse.Namespace) -> int:
    path = args.path if args.path.suffix and not args.path.is_dir() else args.path / STARTER_NAME
    if path.exists():
        raise InputError(f"{path} exists already; name another file")
    write_bytes(path, shipped("config/starter.yaml").read_bytes())
    print(f"Wrote {path}. Edit it, then: pressure run {path}")
    return 0
