import numpy as np
import pytest

from benchmarks.accuracy import design_range
from pressure import solve


def _as_published(phi, delta, theta, beta, kh, side):
    """The two formulas in the authors' symbols; their wall angle is −θ."""
    phi, d, w, b = np.radians([phi, delta, -theta, beta])
    t = np.arctan(kh if side == "active" else -kh)
    sin, cos = np.sin, np.cos
    d1, d2 = np.arcsin(sin(b + t) / sin(phi)), np.arcsin(sin(d) / sin(phi))
    if side == "active":
        f = (1 - sin(phi) * cos(d2 - d)) / (1 + sin(phi) * cos(d1 + b + t))
        f *= np.exp(-(d2 - d1 - d + b - 2 * w - t) * np.tan(phi))
    else:
        f = (1 + sin(phi) * cos(d2 + d)) / (1 - sin(phi) * cos(d1 - b - t))
        f *= np.exp((d2 + d1 + d + b - 2 * w - t) * np.tan(phi))
    return cos(w - b) * cos(b + t) / (cos(t) * cos(d) * cos(w) ** 2) * f


@pytest.mark.parametrize("side", ["active", "passive"])
def test_the_published_formulas(side):
    cases = design_range(300, side)
    r = solve("mylonakis", **cases, side=side)
    np.testing.assert_allclose(r.K, _as_published(**cases, side=side), rtol=1e-10)


def test_kv_scales_the_weight_and_tilts_it_further():
    r = solve("mylonakis", phi=35, delta=20, kh=0.2, kv=0.2)
    assert pytest.approx(0.8 * _as_published(35, 20, 0, 0, 0.25, "active")) == r.K


def test_surcharge_by_hand():
    r = solve("mylonakis", phi=30, surcharge=30, relative_depth=[0, 1])
    np.testing.assert_allclose(r.pressure, [10, 230 / 3])
    np.testing.assert_allclose(r.application_height, (10000 / 9 + 500) / (1000 / 3 + 100))


def test_a_negative_fan_is_noted_and_sliding_ground_refused():
    assert not solve("mylonakis", phi=30, delta=20).notes
    assert "negative" in solve("mylonakis", phi=30, delta=20, kh=0.2).notes[0]
    assert solve("mylonakis", phi=30, kh=0.6).status == "no_equilibrium"
    assert solve("mylonakis", phi=30, c=5).status == "outside_method"


@pytest.mark.parametrize("method", ["mylonakis", "annex_c"])
def test_wall_friction_that_the_soil_cannot_use(method):
    assert "cannot use" in solve(method, phi=30, delta=30, theta=-45).notes[-1]
    assert solve(method, phi=30, delta=30, theta=-65).status == "outside_method"
