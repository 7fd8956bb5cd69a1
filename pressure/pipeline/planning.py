"""From a study to its jobs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from pressure.cubes.blocks import tiling
from pressure.cubes.problem import Problem
from pressure.pipeline.job import Job
from pressure.solvers.registry import NAMES, module_of
from pressure.study.loading import Study
from pressure.study.view import View


def _plain(views: Mapping[str, View]) -> dict[str, Any]:
    return {name: v.model_dump(mode="json", exclude_defaults=True) for name, v in views.items()}


def _by_sweep(kind: str, views: Mapping[str, View], cubes: Mapping[str, Job]) -> Iterator[Job]:
    """One job for all the views of a sweep, since starting one costs more than most views."""
    groups: dict[str, dict[str, View]] = defaultdict(dict)
    for name, view in views.items():
        groups[view.sweep][name] = view
    for sweep, group in groups.items():
        used = dict.fromkeys(name for view in group.values() for name in view.sweeps())
        yield Job(kind, sweep, _plain(group), tuple(cubes[name] for name in used))


def _has_curves(problem: Problem) -> bool:
    return problem.size > 1 and not all(quantity.flags for quantity in problem.outputs.values())


def plan_jobs(study: Study) -> list[Job]:
    """Every job, each after those that it needs."""
    cubes = {
        name: Job("cube", name, p.config, modules=p.modules, threads=tiling(p).count)
        for name, p in study.problems.items()
    }
    views = study.file.views()
    jobs = list(cubes.values())
    for kind, section in views.items():
        jobs += _by_sweep(kind, section, cubes)
    explored = [
        name for name, p in study.problems.items() if study.file.explorers and _has_curves(p)
    ]
    if explored:
        jobs.append(
            Job("explorers", "pages", {"sweeps": explored}, tuple(map(cubes.__getitem__, explored)))
        )
    documents = {"book.pdf": "Chart book (PDF)"} if study.file.book else {}
    if study.file.validation:
        jobs.append(Job("validation", "report", {}, modules=tuple(map(module_of, NAMES))))
        documents["validation/index.html"] = "Validation report"
    contents = {
        "title": study.file.title,
        "sweeps": {name: job.spec for name, job in cubes.items()},
        **{kind: _plain(section) for kind, section in views.items()},
    }
    return [*jobs, Job("index", "page", {"study": contents, "documents": documents}, tuple(jobs))]
