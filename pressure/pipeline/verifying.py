"""Checking a results folder: its files against the manifest, its cubes against the solvers."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import h5py
import numpy as np

from pressure.core.errors import InputError
from pressure.pipeline.job import Results
from pressure.pipeline.receipts import checksum
from pressure.study.sweeps import problem_from_config

_TOLERANCE = 1e-6  # cubes hold 32-bit floats


class Finding(NamedTuple):
    passed: bool
    text: str


def read_manifest(results: Results) -> dict[str, Any]:
    try:
        manifest: dict[str, Any] = json.loads(results.manifest.read_bytes())
        complete = all("sha256" in entry for entry in manifest["files"].values())
        if complete and isinstance(manifest["study"]["sweeps"], dict):
            return manifest
    except OSError as error:
        raise InputError(f"{results.manifest}: cannot read it: {error.strerror}") from None
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise InputError(f"{results.manifest} is not a manifest written by 'pressure run'")


def _file_fault(path: Path, entry: dict[str, Any]) -> str | None:
    if not path.is_file():
        return "missing"
    return None if checksum(path) == entry["sha256"] else "changed since the run"


def _resolved(path: Path, config: dict[str, Any], samples: int) -> tuple[int, int]:
    """How many of a seeded sample of cells were solved again, and how many of them differ."""
    problem = problem_from_config(config)
    count = min(samples, problem.size)
    cells = np.sort(np.random.default_rng(0).choice(problem.size, count, replace=False))
    where = np.unravel_index(cells, problem.shape) if problem.axes else ()
    fresh = problem.evaluate(
        {n: v[i] for (n, v), i in zip(problem.axes.items(), where, strict=True)}
    )
    positions = list(zip(*where, strict=True)) or [()]
    agrees = np.ones(count, bool)
    with h5py.File(path, "r") as cube:
        for name in problem.outputs:
            variable = cube[name]
            stored = np.array([variable[position] for position in positions])
            agrees &= np.isclose(stored, fresh[name], _TOLERANCE, 1e-9, equal_nan=True)
    return count, int((~agrees).sum())


def verify(results: Results, samples: int) -> Iterator[Finding]:
    manifest = read_manifest(results)
    faults = {n: _file_fault(results.root / n, entry) for n, entry in manifest["files"].items()}
    yield from (Finding(False, f"{name}: {fault}") for name, fault in faults.items() if fault)
    intact = sum(fault is None for fault in faults.values())
    yield Finding(intact == len(faults), f"{intact} of {len(faults)} files match their checksums")
    for name, config in manifest["study"]["sweeps"].items():
        path = results.cube(name)
        relative = path.relative_to(results.root).as_posix()
        if faults.get(relative, "not listed") is None:
            count, wrong = _resolved(path, config, samples)
            yield Finding(not wrong, f"{relative}: {count - wrong} of {count} cells solve the same")
