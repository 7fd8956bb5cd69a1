import errno
import json
import os
import shutil
import signal
import socket
from pathlib import Path

import pytest

from pressure.cli import main
from pressure.core.errors import report
from tests.support.processes import finish, pressure, start, wait_until
from tests.support.studies import cube_from, study_from

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses signals and resource limits")

STUDY = """
sweeps:
  big:
    outputs: [K]
    grid:
      c: {start: 0, stop: 39, step: 1}
      phi: {start: 20, stop: 45, num: 500}
      kh: {start: 0, stop: 0.4, num: 1000}
"""
SMALL = "sweeps: {big: {grid: {phi: [25, 30]}}}"


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    """The cube from one thread, uninterrupted."""
    folder = tmp_path_factory.mktemp("expected")
    return cube_from(study_from(folder, STUDY).problems["big"], folder / "big.nc").read_bytes()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY)
    return tmp_path


def _cube(folder):
    return folder / "results/cubes/big.nc"


def _wait_for_blocks(folder):
    wait_until(lambda: len(list(folder.glob("results/.state/blocks/big/*/*.block"))) >= 2)


def _one_message(done, words):
    assert done.returncode == 2, done.stderr
    assert done.stderr.count("\n") == 1
    assert words in done.stderr


def test_a_killed_run_keeps_the_old_cube_and_resumes(folder, expected):
    _cube(folder).parent.mkdir(parents=True)
    old = cube_from(study_from(folder, SMALL).problems["big"], _cube(folder)).read_bytes()
    (folder / "study.yaml").write_text(STUDY)
    killed = start(folder, "pressure", "run", "--cores", 1)
    _wait_for_blocks(folder)
    os.killpg(killed.pid, signal.SIGKILL)
    finish(killed)
    assert _cube(folder).read_bytes() == old
    done = pressure(folder, "run", "--cores", 2)
    assert done.returncode == 0, done.stderr
    assert "resuming" in done.stdout
    assert _cube(folder).read_bytes() == expected
    assert list(_cube(folder).parent.iterdir()) == [_cube(folder)]


def test_two_runs_into_one_folder_take_turns(folder):
    (folder / "other.yaml").write_text(SMALL)
    first = start(folder, "pressure", "run", "--cores", 1)
    _wait_for_blocks(folder)
    os.killpg(first.pid, signal.SIGSTOP)
    second = start(folder, "pressure", "run", "other.yaml")
    waited = any("waiting for another run" in line for line in second.stdout)
    os.killpg(first.pid, signal.SIGCONT)
    assert waited
    assert [finish(first).returncode, finish(second).returncode] == [0, 0]
    assert main(["verify", str(folder / "results")]) == 0


@pytest.fixture
def cluster(tmp_path_factory):
    """A scheduler and two workers on loopback, in a folder of their own."""
    home = tmp_path_factory.mktemp("cluster")
    quiet = {"stdout": None, "stderr": None}
    shared = ("--host", "127.0.0.1", "--no-dashboard", "--scheduler-file", "scheduler.json")
    local = ("--dashboard-address", "127.0.0.1:0")
    processes = [start(home, "dask", "scheduler", "--port", 0, *shared, *local, **quiet)]
    for _ in range(2):
        worker = ("worker", "--no-nanny", "--nthreads", 1, *shared, *local)
        processes.append(start(home, "dask", *worker, **quiet))
    try:
        from distributed import Client

        wait_until(lambda: "}" in "".join(p.read_text() for p in home.glob("scheduler.json")))
        address = json.loads((home / "scheduler.json").read_text())["address"]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_cube_even_if_a_worker_dies(folder, cluster, expected):
    address, (_, worker, _) = cluster
    run = start(folder, "pressure", "run", "--scheduler", address)
    _wait_for_blocks(folder)
    worker.kill()
    assert not _cube(folder).exists()
    done = finish(run)
    assert done.returncode == 0, done.stderr
    assert _cube(folder).read_bytes() == expected


def test_a_scheduler_that_dies_gives_one_message(folder, cluster):
    address, (scheduler, *_) = cluster
    run = start(folder, "pressure", "run", "--scheduler", address)
    _wait_for_blocks(folder)
    scheduler.kill()
    _one_message(finish(run), "lost the dask scheduler")


def test_an_unreachable_scheduler_gives_one_message(folder):
    with socket.socket() as ours:  # bound but not listening, so it refuses connections
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        _one_message(pressure(folder, "run", "--scheduler", address), address)


def test_a_disk_that_stops_taking_bytes_gives_one_message(folder):
    import resource

    def limit():  # the blocks fit, and the cube does not
        resource.setrlimit(resource.RLIMIT_FSIZE, (8_000_000, 8_000_000))

    _one_message(pressure(folder, "run", preexec_fn=limit), "cannot write")
    assert not list(_cube(folder).parent.iterdir())


def test_a_full_disk_is_named(capsys):
    assert report(OSError(errno.ENOSPC, "No space left on device", "a.nc")) == 2
    assert "cannot write a.nc: the disk is full" in capsys.readouterr().err


def test_a_grid_too_big_for_the_disk_is_refused_with_its_size(folder, monkeypatch, capsys):
    usage = shutil.disk_usage(folder)._replace(free=10**6)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)
    monkeypatch.chdir(folder)
    assert main(["run"]) == 2
    assert "20,000,000 cells, and the study needs up to 200 MB" in capsys.readouterr().err
    assert not Path("results").exists()


def test_an_unwritable_folder_gives_one_message(folder):
    if os.geteuid():
        (folder / "locked").mkdir(mode=0o500)
    else:  # root may write anywhere, except below a file
        (folder / "locked").touch()
    _one_message(pressure(folder, "run", "--out", "locked/results"), "cannot write")
