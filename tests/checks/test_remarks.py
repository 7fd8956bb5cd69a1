import pytest

from tests.support.walls import BLOCK, answer, changed, example

ROUGH = changed(example("asd"), backfill={"method": "wedge", "delta": 15})


@pytest.mark.parametrize(
    ("sections", "noted"),
    [
        ({"wall": {"heel": 3}}, True),
        ({"wall": {"heel": 0}}, False),
        ({"wall": {"heel": 3}, "backfill": {"beta": 15}}, False),
        ({"wall": {"heel": 3}, "backfill": {"beta": 15, "slope_height": 1}}, True),
        ({"wall": {"heel": 3}, "backfill": {"beta": -10, "delta": 0}}, False),
    ],
)
def test_friction_that_a_virtual_back_cannot_have_is_noted(sections, noted):
    assert any("virtual back" in note for note in answer(ROUGH, **sections)["notes"]) == noted


def test_replaced_factors_are_named_beside_their_defaults():
    notes = answer(BLOCK, factors={"FS_sliding": 1.1, "FS_bearing": 3})["notes"]
    assert notes == ["These factors replace the defaults: FS_sliding = 1.1 (default 1.5)."]


def test_a_pga_that_does_not_set_kh_is_noted():
    assert "pga does not set it" in answer(BLOCK, seismic={"kh": 0.05, "pga": 0.4})["notes"][0]
    assert answer(BLOCK, seismic={"pga": 0.4})["notes"] == []
