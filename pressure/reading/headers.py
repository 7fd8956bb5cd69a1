"""Column headers as engineers write them: ``φ``, ``Phi (deg)``, ``k_h``, ``height_ft``."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from itertools import product
from typing import Any, NamedTuple

from pressure.core.quantities import ALTERNATIVES, CASE, Quantity
from pressure.reading.units import find_unit

_LETTERS = {"φ": "phi", "ø": "phi", "∅": "phi", "δ": "delta", "θ": "theta", "β": "beta"}
_SPELT = str.maketrans(_LETTERS | {"γ": "gamma", "α": "alpha", "ψ": "psi", "ω": "omega"})
_ALSO = {
    "phi": ("friction angle", "angle of friction", "internal friction angle", "soil friction"),
    "delta": ("wall friction",),
    "beta": ("backfill slope", "backslope"),
    "adhesion": ("c_w",),
    "gamma": ("soil unit weight",),
}
# Not the input itself, but often put where the input was meant.
_NEAR = {
    "phi": "phid phik phiu",
    "delta": "deltad deltak phiw phiwall wallfric d/phi",
    "c": "cd ck cu su",
    "gamma": "gammad gammak density unitwt uw",
    "height": "ht hgt hw wallht",
    "surcharge": "qk qd liveload trafficload udl",
    "kh": "kx ah pga amax ag accel acceleration seismic seismiccoefficient",
    "kv": "ky kz av",
}
_BRACKETED = re.compile(r"[(\[{（]([^()\[\]{}（）]*)[)\]}）]")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*[,/:_\s]\s*|(?=[°º%])")


class Header(NamedTuple):
    name: str
    unit: str
    """As written, and so perhaps no unit at all. Empty if there is none."""


def words(text: str) -> list[str]:
    """Without letter case, primes or punctuation, and with Greek letters spelt out."""
    text = unicodedata.normalize("NFKC", re.sub("['′’´`]", "", text.replace("ß", "β")))
    return re.findall(r"[^\W_]+|/", text.casefold().translate(_SPELT))


def _key(text: str) -> str:
    return "".join(words(text))


def _is_slip(typed: str, meant: str) -> bool:
    """Whether a slip of the hand could make one word of the other."""
    if sorted(typed) == sorted(meant) or re.sub(r"(.)\1|\d+$", r"\1", typed) == meant:
        return True
    same = sum(block.size for block in SequenceMatcher(None, typed, meant).get_matching_blocks())
    return len(meant) > 2 and max(len(typed), len(meant)) - same <= 1 + (len(meant) > 6)


class Vocabulary:
    """The names under which each input may head a column."""

    def __init__(self, quantities: Mapping[str, Quantity], switches: tuple[str, ...]) -> None:
        self._names = {_key(name): name for name in (*switches, *quantities)}
        for name, quantity in quantities.items():
            shared = name in CASE or name in ALTERNATIVES  # other symbols mean too many things
            longs = (quantity.long_name, *_ALSO.get(name, ()))
            shorts = (name, quantity.symbol) if shared else (name,)
            for spelling in (*shorts, *longs, *map(" ".join, product(longs, shorts))):
                self._names.setdefault(_key(spelling), name)
        spelt = ((word, name) for name, q in quantities.items() for word in (name, q.long_name))
        self._words = {word: name for word, name in spelt if word.isalpha()}

    def _readings(self, text: str) -> Iterator[tuple[str, str]]:
        """The ways to take a header apart into a name and a unit."""
        asides = list(dict.fromkeys(aside.strip() for aside in _BRACKETED.findall(text)))
        text = _BRACKETED.sub(" ", text).strip()
        name = self._names.get(_key(text))
        asides = [a for a in asides if a and (name is None or self._names.get(_key(a)) != name)]
        whole = name is not None and text[-1].isalpha()  # delta_ratio, but not kh %
        for gap in () if whole else _BEFORE_UNIT.finditer(text):
            if find_unit(unit := text[gap.end() :]) and not unit.isdecimal():
                yield text[: gap.start()], ", ".join([unit, *asides])
        yield text, ", ".join(asides)

    def read(self, cell: Any) -> Header | None:
        for stem, unit in self._readings(cell) if isinstance(cell, str) else ():
            if name := self._names.get(_key(stem)):
                return Header(name, unit)
        return None

    def resembled(self, text: str) -> list[str]:
        """The inputs that an unknown header may have been meant for."""
        stem, written = next(self._readings(text))
        parts, key = words(text), _key(stem)
        runs = {"".join(parts[i:j]) for j in range(len(parts) + 1) for i in range(j)}
        runs -= {part for part in parts[1:] if len(part) == 1}  # the h of thrust_h is no height
        found = [name for known, name in self._names.items() if _is_slip(key, known)]
        found += [name for name, near in _NEAR.items() if key in near.split()]
        found += [name for known, name in self._names.items() if known in runs]
        unit = find_unit(written)
        found += ["gamma"] if unit and unit.base == "kN m-3" else []
        found += [name for word, name in self._words.items() if key[2:] and word.startswith(key)]
        return list(dict.fromkeys(found))

    def is_angle(self, text: str) -> bool:
        """Whether an unknown header has the unit or the name of an angle."""
        stem, unit = next(self._readings(text))
        angular = {"alpha", "psi", "omega", "angle", "batter", "slope", "inclination"}
        found = find_unit(unit)
        return bool(found and found.base == "degree") or bool(angular & set(words(stem)))
