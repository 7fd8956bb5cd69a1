"""Studies and cubes in a test's own folder."""

from pathlib import Path

from pressure.cubes.schedulers import Scheduler
from pressure.cubes.spool import Spool
from pressure.cubes.writing import write_cube
from pressure.study.loading import load_study

ROOT = Path(__file__).parents[2]


def study_from(folder, text):
    path = folder / "study.yaml"
    path.write_text(text, encoding="utf-8")
    return load_study(path)


def cube_from(problem, path, scheduler=None, progress=lambda done, total: None):
    spool = Spool(path.with_suffix(".blocks"), problem)
    write_cube(problem, path, spool, scheduler or Scheduler(), progress)
    return path
