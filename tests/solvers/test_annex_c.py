import numpy as np
import pytest

from benchmarks.accuracy import design_range
from pressure import solve

SIDES = pytest.mark.parametrize("side, sign", [("active", -1), ("passive", 1)])


def _normal_coefficient(phi, delta, theta, beta):
    """C.3 to C.6, with φ and δ negative for the active side; the code's wall angle is −θ."""
    mt = (np.arccos(-np.sin(beta) / np.sin(phi)) - phi - beta) / 2
    mw = (np.arccos(np.sin(delta) / np.sin(phi)) - phi - delta) / 2
    turn = mt + beta - mw + theta
    ratio = (1 + np.sin(phi) * np.sin(2 * mw + phi)) / (1 - np.sin(phi) * np.sin(2 * mt + phi))
    return ratio * np.exp(2 * turn * np.tan(phi))


@SIDES
def test_weight_and_surcharge_follow_the_clauses(side, sign):
    cases = design_range(300, side) | {"kh": 0}
    phi, delta, theta, beta = (np.radians(cases[n]) for n in ("phi", "delta", "theta", "beta"))
    kn, face = _normal_coefficient(sign * phi, sign * delta, theta, beta), 10 / np.cos(theta)
    normal = (
        kn * np.cos(beta) * (20 * face**2 / 2 * np.cos(beta + theta) + 15 * face * np.cos(beta))
    )
    r = solve("annex_c", **cases, surcharge=15, side=side)
    np.testing.assert_allclose(r.thrust, normal / np.cos(delta), rtol=1e-10)


@SIDES
def test_cohesion_follows_clause_c8(side, sign):
    phi, delta = np.radians([25, 15])
    kn = _normal_coefficient(sign * phi, sign * delta, 0, 0)
    adhesion = 8 * np.tan(delta) / np.tan(phi)
    r = solve("annex_c", phi=25, delta=15, c=8, adhesion=adhesion, side=side, crack=False)
    assert r.thrust_h == pytest.approx(1000 * kn + 80 * (kn - 1) / np.tan(phi))


def test_undrained_clay_on_a_rough_wall_cracks_to_prandtls_depth():
    r = solve("annex_c", phi=0, c=20, adhesion=20, relative_depth=[0.1, 1])
    depth = 1 + np.pi / 2
    np.testing.assert_allclose(r.crack_depth, depth)
    np.testing.assert_allclose(r.thrust, 10 * (10 - depth) ** 2)
    np.testing.assert_allclose(r.application_height, (10 - depth) / 3)
    np.testing.assert_allclose(r.pressure, [0, 20 * (10 - depth)])


@pytest.mark.parametrize(
    "case, status, named",
    [
        ({"c": 10, "delta": 20}, "outside_method", "6.304 kPa"),
        ({"c": 10, "beta": 5}, "outside_method", "beta"),
        ({"kh": 0.1}, "outside_method", "kh"),
        ({"beta": 31}, "no_equilibrium", "slides"),
        ({"c": 60}, "self_supporting", "stands"),
    ],
)
def test_statuses(case, status, named):
    r = solve("annex_c", phi=30, **case)
    assert r.status == status and named in r.reason
