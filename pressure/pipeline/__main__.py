"""What a Snakemake rule runs: ``python -m pressure.pipeline ORDER THREADS``."""

import json
import sys
from importlib import import_module
from pathlib import Path
from time import perf_counter

from pressure.core.errors import InputError, RunError, report
from pressure.core.terminal import tolerate_any_encoding
from pressure.pipeline.job import Order, Results
from pressure.pipeline.receipts import write_receipt


def carry_out(path: Path, threads: int) -> None:
    started = perf_counter()
    results = Results(path.absolute().parents[1])
    order = Order(**json.loads(path.read_bytes()), results=results, threads=threads)
    kind = path.stem.partition("-")[0]
    files = import_module(f"pressure.pipeline.jobs.{kind}").run(order)
    write_receipt(results, path.stem, files)
    print(f"{kind} {order.name}: done in {perf_counter() - started:.1f} s", flush=True)


if __name__ == "__main__":
    tolerate_any_encoding()
    try:
        carry_out(Path(sys.argv[1]), int(sys.argv[2]))
    except (InputError, RunError, OSError) as error:
        sys.exit(report(error))
