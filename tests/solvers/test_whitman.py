import numpy as np
import pytest

from pressure import solve


def test_a_hand_calculation():
    r = solve("whitman", phi=30, kh=0.2, relative_depth=[0, 1])
    assert r.K[0] == pytest.approx(1 / 3 + 0.15)
    assert r.application_height[0] == pytest.approx((10 / 9 + 0.15 * 6) / (1 / 3 + 0.15))
    # 150 kN/m at 6 m is a trapezoid of 24 kPa at the top and 6 kPa at the heel.
    np.testing.assert_allclose(r.pressure, [24, 200 / 3 + 6])


def test_wall_friction_is_not_in_the_rule():
    r = solve("whitman", phi=30, delta=20)
    assert r.status == "outside_method" and "delta" in r.reason
