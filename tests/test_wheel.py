import subprocess
import sys
import zipfile

from tests.support.processes import ENVIRONMENT, pressure
from tests.support.studies import ROOT


def test_the_wheel_runs_a_starter_study_in_an_empty_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    installed = ENVIRONMENT | {"PYTHONPATH": str(tmp_path / "site")}
    (folder := tmp_path / "empty").mkdir()
    assert pressure(folder, "init", env=installed).returncode == 0
    done = pressure(folder, "run", env=installed)
    assert done.returncode == 0, done.stderr
    assert (folder / "results/charts/coefficient.svg").exists()
    assert str(tmp_path / "site") in next(folder.rglob("*.snakemake.log")).read_text()
