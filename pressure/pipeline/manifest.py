"""The record of a finished run: config, versions and checksums."""

import json
import platform
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pressure import __version__
from pressure.core.files import write_text
from pressure.cubes.metadata import FORMAT_VERSION
from pressure.pipeline.job import Results
from pressure.pipeline.receipts import checksum, read_receipt

_LIBRARIES = (
    "numpy",
    "numba",
    "scipy",
    "xarray",
    "dask",
    "h5py",
    "matplotlib",
    "snakemake",
    "plotly",
    "typst",
)


def write_manifest(
    results: Results, study: Mapping[str, Any], job_ids: Iterable[str], *pages: Path
) -> Path:
    files = {
        name: {"bytes": entry["bytes"], "sha256": entry["sha256"]}
        for job_id in job_ids
        for name, entry in read_receipt(results, job_id).items()
    }
    files |= {page.name: {"bytes": page.stat().st_size, "sha256": checksum(page)} for page in pages}
    manifest = {
        "format_version": FORMAT_VERSION,
        "versions": {
            "earth-pressure": __version__,
            "python": platform.python_version(),
            **{name: version(name) for name in _LIBRARIES},
        },
        "study": study,
        "files": dict(sorted(files.items())),
    }
    return write_text(results.manifest, json.dumps(manifest, indent=1) + "\n")
