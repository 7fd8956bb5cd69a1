"""A calculation as plain data for JSON. A number that does not exist is None."""

from typing import Any

import numpy as np

from pressure.checks import remarks
from pressure.checks.assessment import Outcome
from pressure.checks.bearing import edge_pressures
from pressure.checks.calculation import Calculation, failure_of, severity, worst_of
from pressure.checks.forces import Force
from pressure.checks.measures import FORCE, LENGTH, MOVEMENT, RATIO, STRESS, Real, Unit
from pressure.checks.sizing import sized_key
from pressure.checks.working import Check


def _number(value: Real, unit: Unit = RATIO, system: str = "si") -> float | None:
    if value is None or not np.isfinite(value):
        return None
    return float(unit.from_si(value, system)) + 0.0


def _check(calc: Calculation, outcome: Outcome, check: Check) -> dict[str, Any]:
    entry = {
        "demand": _number(check.demand, check.unit, calc.units),
        "capacity": _number(check.capacity, check.unit, calc.units),
        "utilisation": _number(check.utilisation),
        "clause": calc.clause(outcome, check),
    }
    if calc.site.standard.format == "safety":
        entry["factor_of_safety"] = _number(check.safety / check.utilisation)
    return entry


def _checks(calc: Calculation, outcome: Outcome) -> dict[str, Any]:
    checks = {name: _check(calc, outcome, check) for name, check in worst_of(outcome).items()}
    for check in outcome.checks:
        if check.condition:
            checks[check.name][check.condition] = _check(calc, outcome, check)
    return checks


def _force(force: Force, system: str) -> dict[str, Any]:
    return {
        "name": force.name,
        "factor": _number(force.factor),
        "V": _number(force.v, FORCE, system),
        "x": _number(force.x, LENGTH, system),
        "H": _number(force.h, FORCE, system),
        "y": _number(force.y, LENGTH, system),
    }


def _combination(calc: Calculation, outcome: Outcome) -> dict[str, Any]:
    base, system, reason = outcome.resultant, calc.units, failure_of(outcome)
    largest, least = edge_pressures(base)
    return {
        "name": outcome.combination.name,
        "passes": reason is None and max(map(severity, outcome.checks)) <= 1,
        "reason": reason,
        "V": _number(base["V"], FORCE, system),
        "H": _number(base["H"], FORCE, system),
        "eccentricity": _number(base["e"], LENGTH, system),
        "q_max": _number(largest, STRESS, system),
        "q_min": _number(least, STRESS, system),
        "checks": _checks(calc, outcome),
        "forces": [_force(force, system) for force in outcome.forces],
    }


def _seismic(calc: Calculation) -> dict[str, Any] | None:
    shaking, movement = calc.site.shaking, calc.movement
    if shaking is None or movement is None:
        return None
    return {
        "kh": _number(shaking.kh),
        "kv": _number(shaking.kv),
        "yield_acceleration": _number(movement.yield_acceleration),
        "displacement_richards_elms": _number(movement.richards_elms, MOVEMENT, calc.units),
        "displacement_nchrp_611": _number(movement.nchrp_611, MOVEMENT, calc.units),
    }


@np.errstate(all="ignore")
def answer_of(calc: Calculation) -> dict[str, Any]:
    site, (outcome, check) = calc.site, calc.governing()
    key, answered = sized_key(site.file), not np.isnan(check.utilisation)
    size = {key: _number(getattr(site.file.wall, key), LENGTH, calc.units)}
    return {
        "title": site.file.title,
        "code": site.file.code,
        "units": calc.units,
        "passes": calc.passes,
        "reasons": calc.reasons(),
        "utilisation": _number(check.utilisation),
        "governing": {
            "combination": outcome.combination.name,
            "check": check.name if answered else None,
        },
        "height": _number(site.outline.height, LENGTH, calc.units),
        "base_width": _number(site.outline.width, LENGTH, calc.units),
        "size": size if calc.sized else None,
        "seismic": _seismic(calc),
        "combinations": [_combination(calc, outcome) for outcome in calc.outcomes],
        "notes": remarks.notes(site, calc.outcomes),
        "not_checked": remarks.not_checked(site),
        "unconfirmed": remarks.unconfirmed(site),
    }
