"""One wall, worked through: what the terminal, the JSON and the report all show."""

from dataclasses import dataclass
from math import ceil, inf, isnan

import numpy as np

from pressure.checks.assessment import Outcome, outcomes_of, verdict_of
from pressure.checks.displacement import Movement, movement_of
from pressure.checks.loading import site_of
from pressure.checks.measures import LENGTH
from pressure.checks.rules import enforce_rules
from pressure.checks.site import Site
from pressure.checks.sizing import WIDEST, least_size, resized, sized_key, widest
from pressure.checks.wall_file import WallFile
from pressure.checks.working import CHECKS, Check
from pressure.core.status import Status

_SIZE_STEP = {"si": 0.01, "us": 0.05}


def severity(check: Check) -> float:
    """For ranking: a check without an answer is the worst."""
    return inf if isnan(utilisation := float(check.utilisation)) else utilisation


def failure_of(outcome: Outcome) -> str | None:
    """Why a combination fails whatever its utilisations."""
    reason = next((flag.reason for flag in outcome.flags if flag.status != Status.OK), None)
    if reason is None and max(map(severity, outcome.checks)) == inf:
        return "the forces have no finite balance"
    return reason


def worst_of(outcome: Outcome) -> dict[str, Check]:
    """Each check once: the worse of drained and undrained."""
    names = dict.fromkeys(check.name for check in outcome.checks)
    return {n: max((c for c in outcome.checks if c.name == n), key=severity) for n in names}


@dataclass(frozen=True)
class Calculation:
    site: Site
    units: str
    """The system in which it is shown."""
    outcomes: list[Outcome]
    passes: bool
    movement: Movement | None
    sized: bool | None
    """Whether a size was found; None if none was sought."""

    def clause(self, outcome: Outcome, check: Check) -> str:
        return (self.site.standard.clauses | outcome.combination.recipe.clauses)[check.name]

    def critical(self) -> dict[str, tuple[Outcome, Check]]:
        """For each check, the combination in which it is worst."""
        pairs = [(outcome, check) for outcome in self.outcomes for check in outcome.checks]
        groups = {name: [pair for pair in pairs if pair[1].name == name] for name in CHECKS}
        return {n: max(g, key=lambda pair: severity(pair[1])) for n, g in groups.items() if g}

    def governing(self) -> tuple[Outcome, Check]:
        return max(self.critical().values(), key=lambda pair: severity(pair[1]))

    def reasons(self) -> list[str]:
        """Why the wall fails: each cause once, with the first combination that shows it."""
        causes: dict[str, str] = {}
        for outcome in self.outcomes:
            if cause := failure_of(outcome):
                causes.setdefault(cause, outcome.combination.name)
        for outcome, check in self.critical().values():
            if 1 < severity(check) < inf:
                causes[f"{check.name} is not satisfied"] = outcome.combination.name
        none = f"no base width up to {WIDEST:g} times the height passes"
        listed = [f"{cause} ({name})" for cause, name in causes.items()]
        return [none, *listed] if self.sized is False else listed


def _least(site: Site, units: str) -> tuple[Site, bool]:
    """The least size, rounded up to one that can be built. Without one, the site as it is."""
    least, found = least_size(site)
    if not found:
        enforce_rules(site)
        return site, False
    step = LENGTH.to_si(_SIZE_STEP[units], units)
    size = ceil(getattr(least.file.wall, sized_key(site.file)) / step - 1e-9) * step
    rounded = resized(site, np.asarray(size))
    return (rounded if verdict_of(rounded).passes else least), True


def calculate(file: WallFile, *, size: bool = False, units: str | None = None) -> Calculation:
    """Raises ``InputError``, with a place in the file, for a wall that cannot be."""
    site, shown, sized = site_of(file), units or file.units, None
    with np.errstate(all="ignore"):
        if size:
            enforce_rules(site, widest(site))
            site, sized = _least(site, shown)
        else:
            enforce_rules(site)
        outcomes = list(outcomes_of(site))
    passes = bool(verdict_of(site, outcomes).passes)
    return Calculation(site, shown, outcomes, passes, movement_of(site), sized)
