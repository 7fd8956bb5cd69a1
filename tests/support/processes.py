"""The product as real processes."""

import os
import subprocess
import sys
import time

from tests.support.studies import ROOT

ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}


def start(folder, module, *words, **options):
    """In a process group of its own, so that a test can kill all of it."""
    return subprocess.Popen(
        [sys.executable, "-m", module, *map(str, words)],
        cwd=folder,
        **{
            "env": ENVIRONMENT,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
            "encoding": "utf-8",
            "start_new_session": True,
        }
        | options,
    )


def finish(process):
    out, err = process.communicate(timeout=300)
    return subprocess.CompletedProcess(process.args, process.returncode, out, err)


def pressure(folder, *words, **options):
    return finish(start(folder, "pressure", *words, **options))


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
