"""Files written by a released version. They are never regenerated."""

import json
from math import radians, tan

import pytest
import xarray as xr

import pressure
from pressure.cli import main
from pressure.study.loading import load_study
from tests.support.studies import ROOT

STORED = ROOT / "tests/data/format_1"

# By hand: base, stem and the soil on the heel, against Rankine's thrust of soil and surcharge.
WEIGHT = 24 * (4 * 0.6 + 5 * 0.4) + 19 * 2.5 * 5
THRUST = tan(radians(29)) ** 2 * (19 * 5.6**2 / 2 + 10 * 5.6)
SLIDING = 1.5 * THRUST / (WEIGHT * tan(radians(28)))


def test_a_cube_answers_with_the_published_values():
    result = pressure.query(STORED / "wedge.nc", phi=[30, 20], kh=[0.2, 0.4], theta=10)
    assert list(result.status) == ["ok", "no_equilibrium"]
    assert result.K[0] == pytest.approx(0.377, abs=5e-4)  # Ghanbari & Ahmadabadi 2010, Table 3


def test_a_wall_cube_answers():
    result = pressure.query(STORED / "wall.nc", foundation_base_friction=28)
    assert (result.sliding, result.governing) == (pytest.approx(SLIDING), "sliding")


@pytest.mark.parametrize("name", ["wedge", "wall"])
def test_a_cube_opens_whole_and_its_sweep_can_be_solved_again(name, tmp_path):
    path = STORED / f"{name}.nc"
    assert xr.load_dataset(path).format_version == 1
    assert main(["info", str(path)]) == 0
    assert main(["query", str(path), "--verify"]) == 0
    assert main(["explore", str(path), "--out", str(tmp_path / "page.html")]) == 0


def test_the_study_describes_its_cubes():
    for name, problem in load_study(STORED / "study.yaml").problems.items():
        assert xr.load_dataset(STORED / f"{name}.nc").status.shape == problem.shape


def test_the_wall_file_is_checked(capsys):
    assert main(["check", str(STORED / "wall.yaml"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["utilisation"] == pytest.approx(SLIDING)
