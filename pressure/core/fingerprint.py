"""Hashes that tell when a result has gone out of date."""

import hashlib
import json
import re
from functools import cache
from pathlib import Path

from pressure.core.files import PACKAGE

_IMPORT = re.compile(r"^\s*from (pressure[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_SOURCE_SUFFIXES = {".py", ".pyc", ".nbi", ".nbc", ".typed"}


def digest(*parts: object) -> str:
    """A short hash of JSON-like values. The order of keys counts."""
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:16]


def _file_of(module: str) -> Path | None:
    stem = PACKAGE.parent.joinpath(*module.split("."))
    return next((p for p in (stem.with_suffix(".py"), stem / "__init__.py") if p.is_file()), None)


@cache
def _imported_by(path: Path) -> frozenset[Path]:
    modules = []
    for home, names in _IMPORT.findall(path.read_text(encoding="utf-8")):
        modules += [home, *(f"{home}.{name}" for name in re.findall(r"\w+", names))]
    return frozenset(file for module in modules if (file := _file_of(module)))


@cache
def _data_beside(folder: Path) -> frozenset[Path]:
    """Templates and data files, which live in ``assets/`` beside the code that reads them."""
    files = (folder / "assets").rglob("*")
    return frozenset(p for p in files if p.is_file() and p.suffix not in _SOURCE_SUFFIXES)


@cache
def source_hash(*modules: str) -> str:
    """A hash of these modules, of all they import from the package, and of their assets."""
    pending = {file for module in modules if (file := _file_of(module))}
    seen: set[Path] = set()
    while pending:
        seen.add(path := pending.pop())
        if path != PACKAGE / "__init__.py":  # it names every layer but runs none
            pending |= _imported_by(path) - seen
    seen |= {file for path in seen for file in _data_beside(path.parent)}
    total = hashlib.sha256()
    for path in sorted(seen, key=Path.as_posix):
        total.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return total.hexdigest()[:16]
