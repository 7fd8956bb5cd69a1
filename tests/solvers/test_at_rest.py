import numpy as np
import pytest

from pressure import solve


def test_jaky_with_overconsolidation():
    np.testing.assert_allclose(solve("at_rest", phi=30, ocr=[1, 4]).K, [0.5, 1])
    assert (
        pytest.approx(0.5 * 8 ** (1 / 3)) == solve("at_rest", phi=30, ocr=8, ocr_exponent=1 / 3).K
    )


def test_rising_ground_raises_the_horizontal_part_and_tilts_the_thrust():
    r = solve("at_rest", phi=30, beta=20, delta=[0, 20, 10])
    assert list(r.status) == ["ok", "ok", "outside_method"]
    np.testing.assert_allclose(r.thrust_h[:2], 500 * (1 + np.sin(np.radians(20))))
    np.testing.assert_allclose(r.obliquity[:2], 20)


def test_a_battered_face_also_carries_the_soil_above_it():
    r = solve("at_rest", phi=30, theta=-45, surcharge=10)
    assert (r.thrust_h, r.thrust_v) == pytest.approx((550, 1100))


def test_the_distribution_with_surcharge():
    r = solve("at_rest", phi=30, surcharge=40, relative_depth=[0, 1])
    np.testing.assert_allclose(r.pressure, [20, 120])
    np.testing.assert_allclose(r.application_height, (500 * 10 / 3 + 200 * 5) / 700)


@pytest.mark.parametrize(
    "case, status, named",
    [
        ({"beta": -5}, "outside_method", "beta"),
        ({"beta": 31}, "no_equilibrium", "beta"),
        ({"ocr": 40}, "outside_method", "passive limit"),
        ({"ocr": 0.5}, "invalid", "ocr"),
        ({"kh": 0.1}, "outside_method", "kh"),
        ({"c": 5}, "outside_method", "cohesion"),
        ({"side": "passive"}, "outside_method", "side"),
    ],
)
def test_what_it_refuses(case, status, named):
    r = solve("at_rest", phi=30, **case)
    assert r.status == status and named in r.reason
