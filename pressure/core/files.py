"""Writing files so that a reader never meets half of one, and finding shipped files."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path beside ``path``, and rename it into place on success."""
    path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        yield temporary
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def drop_leftovers(path: Path) -> None:
    """Delete the temporary files of killed writers. Call it only with a lock on ``path``."""
    for leftover in path.parent.glob(f".{path.name}.*.part"):
        leftover.unlink()


def write_bytes(path: Path, data: bytes) -> Path:
    with replacing(path) as temporary:
        temporary.write_bytes(data)
    return path


def write_text(path: Path, text: str) -> Path:
    """Write UTF-8, with the same line ends on every platform."""
    return write_bytes(path, text.encode())


def shipped(relative: str) -> Path:
    """A path under ``config/`` or of the workflow, in a wheel or in a checkout."""
    bundle = PACKAGE / "_shipped"
    return (bundle if bundle.is_dir() else PACKAGE.parent) / relative


def size_text(size: float) -> str:
    for unit in ("bytes", "kB", "MB", "GB"):
        if size < 999.5:
            return f"{size:.3g} {unit}"
        size /= 1000
    return f"{size:,.1f} TB"
