from math import radians, sqrt, tan

import pytest
from pytest import approx

from tests.support.walls import BLOCK, CODES, answer, changed, example

ON_ROCK = changed(BLOCK, foundation={"bearing_resistance": 1e4})


def test_a_block_by_hand():
    """Its weight is 120 B, against 75 kN/m and 125 kNm/m."""
    middle_third = answer(ON_ROCK, size=True)
    assert middle_third["size"] == approx({"base_width": sqrt(6 * 125 / 120)}, abs=0.0101)
    assert middle_third["governing"]["check"] == "eccentricity"
    smooth = answer(ON_ROCK, size=True, foundation={"base_friction": 15})
    assert smooth["base_width"] == approx(1.5 * 75 / (120 * tan(radians(15))), abs=0.01)
    assert smooth["governing"]["check"] == "sliding"


@pytest.mark.parametrize("code", CODES)
def test_the_size_passes_and_a_little_less_fails(code):
    wall = changed(example("asd"), code=code, seismic={"kh": 0.1}, backfill={"beta": 5})
    heel = answer(wall, size=True)["size"]["heel"]
    assert answer(wall, wall={"heel": heel})["passes"]
    assert not answer(wall, wall={"heel": heel - 0.011})["passes"]


def test_the_width_in_the_file_need_not_be_possible():
    result = answer(ON_ROCK, size=True, wall={"base_width": 1, "top_width": 4})
    assert result["passes"] and result["base_width"] == approx(4)


def test_a_given_width_that_passes_beyond_the_steps_is_still_narrowed():
    result = answer(ON_ROCK, size=True, wall={"base_width": 40}, foundation={"base_friction": 2})
    assert result["base_width"] == approx(1.5 * 75 / (120 * tan(radians(2))), abs=0.011)


def test_no_width_passes():
    result = answer(BLOCK, size=True, seismic={"kh": 0.4}, foundation={"base_friction": 10})
    assert (result["passes"], result["size"], result["base_width"]) == (False, None, 3)
    assert result["reasons"][0].startswith("no base width")
