"""Standard streams that can take Greek letters anywhere."""

import io
import sys


def tolerate_any_encoding() -> None:
    """Redirected output is UTF-8, since a Windows code page has no φ."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
