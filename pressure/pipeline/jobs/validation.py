"""Write the validation report."""

from pathlib import Path

from pressure.pipeline.job import Order
from pressure.render.validation.report import save_report
from pressure.validation.verdicts import compare_all


def run(order: Order) -> list[Path]:
    return save_report(compare_all(), order.results.root / "validation")
