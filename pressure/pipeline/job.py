"""A unit of work, and the results folder that it writes to."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pressure import __version__
from pressure.core.fingerprint import digest, source_hash


@dataclass(frozen=True)
class Job:
    """``pressure.pipeline.jobs.<kind>`` carries it out, and sees only ``spec``."""

    kind: str
    name: str
    spec: dict[str, Any]
    needs: tuple["Job", ...] = ()
    modules: tuple[str, ...] = ()
    """Code that it loads by name, which the hash of its imports would miss."""
    threads: int = 1
    """The most cores that it can use."""

    @cached_property
    def id(self) -> str:
        """Changes with the job's section of the study, its code, and whatever it is made from."""
        code = source_hash(f"pressure.pipeline.jobs.{self.kind}", *self.modules)
        inputs = [job.id for job in self.needs]
        return f"{self.kind}-{digest(self.name, self.spec, code, inputs, __version__)}"


@dataclass(frozen=True)
class Results:
    """The layout of a results folder. ``.state`` is bookkeeping, and safe to delete."""

    root: Path

    @property
    def state(self) -> Path:
        return self.root / ".state"

    @property
    def manifest(self) -> Path:
        return self.root / "manifest.json"

    def cube(self, name: str) -> Path:
        return self.root / "cubes" / f"{name}.nc"

    def blocks(self, name: str) -> Path:
        return self.state / "blocks" / name

    def order(self, job_id: str) -> Path:
        return self.state / f"{job_id}.order"

    def receipt(self, job_id: str) -> Path:
        return self.state / f"{job_id}.done"


@dataclass(frozen=True)
class Order:
    """A job as its runner receives it."""

    name: str
    spec: dict[str, Any]
    needs: list[str]
    results: Results
    threads: int
    scheduler: str | None
