from math import cos, radians, tan

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp

from pressure import solve

EXAMPLE = {"phi": 30, "delta": 20, "height": 9, "gamma": 16, "wedge_angle": 77, "kh": 0.2}
COT = 1 / tan(radians(77 - 30))
A = (tan(radians(20)) + COT) * tan(radians(77)) / (1 - COT * tan(radians(30)))  # eq. 19
B = (1 + COT * 0.2) / (1 - COT * tan(radians(30)))  # eq. 20


def example(**changes):
    return solve("differential_slice", **EXAMPLE | changes)


def test_the_worked_example_is_noted_as_half_the_design_thrust():
    r = example(stress_ratio=0.3, relative_depth=5 / 9)
    assert pytest.approx((12.165, 2.570), abs=5e-4) == (A, B)
    assert r.thrust == pytest.approx(16 * 81 / 2 * B / A / cos(radians(20)))
    assert (r.pressure_h, r.application_height) == pytest.approx((22.07, 4.71), abs=0.005)
    assert "not the design thrust of 294.2" in r.notes[0]


@pytest.mark.parametrize("exponent", [0.6, 1, 2 - 1e-10, 2, 3.65])
def test_the_pressure_solves_equation_18(exponent):
    y = np.array([9, 6, 3, 0.2])
    slope = lambda y, stress: (exponent - 1) * stress / y - 16 * B  # noqa: E731
    stress = solve_ivp(slope, (9, 0.2), [0], t_eval=y, rtol=1e-10, atol=1e-10).y[0]
    r = example(stress_ratio=exponent / A, relative_depth=1 - y / 9)
    np.testing.assert_allclose(r.pressure_h, exponent / A * stress, rtol=1e-7)


@pytest.mark.parametrize("exponent", [2, 3])
def test_the_pressure_integrates_to_the_thrust_and_its_moment(exponent):
    def pressure(y):
        return example(stress_ratio=exponent / A, relative_depth=1 - y / 9).pressure

    r = example(stress_ratio=exponent / A)
    assert quad(pressure, 0, 9, epsrel=1e-5)[0] == pytest.approx(r.thrust, rel=1e-5)
    moment = quad(lambda y: y * pressure(y), 0, 9, epsrel=1e-5)[0]
    assert moment == pytest.approx(r.thrust * r.application_height, rel=1e-5)


def test_the_heel_pressure_is_unbounded_then_finite_then_zero():
    r = example(stress_ratio=np.array([0.5, 1, 1.5]) / A, relative_depth=1)
    np.testing.assert_allclose(r.pressure, [np.nan, 2 * r.thrust[0] / 9, 0])
    assert any("unbounded" in note for note in r.notes)


@pytest.mark.parametrize("delta", [20, 0])  # planes at 56° and at exactly 2φ
def test_a_plane_no_steeper_than_twice_phi_has_a_thrust_only(delta):
    r = solve("differential_slice", phi=30, delta=delta, relative_depth=0.5)
    assert (r.status, r.thrust) == ("ok", solve("wedge", phi=30, delta=delta).thrust)
    assert np.isnan([r.application_height, r.pressure]).all()
    assert "no distribution" in r.notes[0]


def test_the_stress_ratio_is_rankines_by_default():
    assert example().stress_ratio == pytest.approx(1 / 3)
