"""Solve one sweep into its cube."""

from pathlib import Path

from pressure.core.files import drop_leftovers
from pressure.core.locks import exclusive
from pressure.cubes.blocks import tiling
from pressure.cubes.schedulers import Scheduler
from pressure.cubes.spool import Spool
from pressure.cubes.writing import write_cube
from pressure.pipeline.job import Order
from pressure.pipeline.progress import sweep_progress
from pressure.study.sweeps import problem_from_config


def run(order: Order) -> list[Path]:
    problem, results = problem_from_config(order.spec), order.results
    path = results.cube(order.name)
    # This job can outlive a killed Snakemake, and with it the lock on the folder.
    with (
        exclusive(results.state / f"cube-{order.name}.lock", "an earlier run of this sweep"),
        sweep_progress(order.name, problem.size, tiling(problem).count) as progress,
    ):
        drop_leftovers(path)
        spool = Spool(results.blocks(order.name), problem)
        write_cube(problem, path, spool, Scheduler(order.threads, order.scheduler), progress)
    return [path]
