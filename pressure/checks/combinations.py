"""A code's load combinations, spelt out for one site."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from pressure.checks.codes import Recipe
from pressure.checks.measures import Real
from pressure.checks.site import Shaking, Site

Placing = Literal["behind", "everywhere", "absent"]
_PLACINGS: dict[Placing, str] = {
    "behind": "variable load behind",
    "everywhere": "variable load also on top",
    "absent": "no variable load",
}


@dataclass(frozen=True)
class Combination:
    name: str
    recipe: Recipe
    factors: dict[str, Real]
    """The recipe's numbers, by role."""
    placing: Placing
    shaking: Shaking | None
    """Its kv has a sign: positive upward."""


def recipes_of(site: Site) -> list[Recipe]:
    file = site.file
    return [
        recipe
        for recipe in site.standard.combinations
        if (recipe.under is None or file.code in recipe.under)
        and (file.foundation.rock or not recipe.toppling_on_rock)
        and (file.seismic is not None or recipe.earthquake is None)
    ]


def roles_of(site: Site, recipe: Recipe) -> dict[str, str]:
    """The recipe's numbers by role, after the choices that depend on the site."""
    roles = recipe.numbers()
    for special, role, applies in (
        ("earth_at_rest", "earth", site.file.backfill.method == "at_rest"),
        ("eccentricity_on_rock", "eccentricity", site.file.foundation.rock),
    ):
        if (text := roles.pop(special, None)) and applies:
            roles[role] = text
    return roles


def _placings(site: Site) -> list[tuple[Placing, str]]:
    if not site.live_loads:
        return [("absent", "")]
    on_top = any(np.any(load.start < site.outline.back_top[0]) for load in site.live_loads)
    return [item for item in _PLACINGS.items() if on_top or item[0] != "everywhere"]


def _shakings(site: Site, recipe: Recipe) -> list[tuple[Shaking | None, str]]:
    if recipe.earthquake is None or (up := site.shaking) is None:
        return [(None, "")]
    if not np.any(up.kv):
        return [(up, "")]
    return [(up, "kv up"), (up._replace(kv=-up.kv), "kv down")]


def _same(first: dict[str, Real], second: dict[str, Real]) -> bool:
    return first.keys() == second.keys() and all(np.all(first[k] == second[k]) for k in first)


def combinations_of(site: Site) -> Iterator[Combination]:
    """Each recipe with each sign of kv and each placing of the variable loads."""
    previous: dict[str, Real] = {}
    for recipe in recipes_of(site):
        factors = {role: site.factor(text) for role, text in roles_of(site, recipe).items()}
        if _same(factors, previous):
            continue
        previous = factors
        for (shaking, sense), (placing, loading) in product(
            _shakings(site, recipe), _placings(site)
        ):
            name = ", ".join(filter(None, (recipe.name, sense, loading)))
            yield Combination(name, recipe, factors, placing, shaking)
