"""Run a study. Only what is missing or out of date is made, so an interrupted run resumes."""

import argparse
import os
from pathlib import Path

from pressure.cli.parsing import Parser, count_argument
from pressure.core.errors import InputError
from pressure.pipeline.launch import launch
from pressure.pipeline.run import Run


def _cores(text: str) -> int:
    if text != "all":
        return count_argument(text)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def configure(parser: Parser) -> None:
    default = "default: study.yaml here, or else the shipped study"
    parser.add_argument("study", nargs="?", type=Path, metavar="STUDY.yaml", help=default)
    parser.add_argument(
        "--out", type=Path, default=Path("results"), metavar="DIR", help="default results"
    )
    parser.add_argument("--cores", type=_cores, default="all", metavar="N", help="default all")
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="solve on a dask.distributed cluster"
    )


def run(args: argparse.Namespace) -> int:
    study = Run(args.study, args.out, args.scheduler)
    if args.out.exists() and not args.out.is_dir():
        raise InputError(f"--out: {args.out} is a file, not a folder")
    index = args.out / "index.html"
    if not study.pending():
        print(f"Nothing to be done: {index} is up to date.")
        return 0
    study.check_disk()
    print(f"Running {study.study.document.path}", flush=True)
    launch(study, args.cores)
    print(f"Open {index}")
    return 0
