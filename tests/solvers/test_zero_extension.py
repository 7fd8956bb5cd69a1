from types import SimpleNamespace

import numpy as np
import pytest

from pressure import solve
from pressure.solvers.zero_extension import METHOD


def test_equation_20():
    r = solve("zero_extension", phi=39, delta=18, kh=0.2)
    assert (r.K_static, r.K_dynamic, r.dilation) == pytest.approx((0.1760, 0.9169, 4), abs=5e-5)
    assert r["K"] == pytest.approx((0.1760 + 0.2 * 0.9169) / np.cos(np.radians(18)), abs=1e-4)


@pytest.mark.parametrize("delta", [0, 1e-7])
def test_a_smooth_wall_gives_equation_21(delta):
    phi, nu = np.ix_([15, 30, 45], [-20, 0, 12])
    r = solve("zero_extension", phi=phi, dilation=nu, delta=delta)
    np.testing.assert_allclose(r.K_static, np.tan(np.radians(45 - phi / 2 + 0 * nu)) ** 2)
    np.testing.assert_allclose(r.K_dynamic, np.tan(np.radians(45 - nu / 2 + 0 * phi)))


@pytest.mark.parametrize(("phi", "delta", "nu"), [(39, 18, 4), (30, 30, -5), (45, 30, 20)])
def test_equation_5a_integrated_along_the_fields_boundary(phi, delta, nu):
    case = {"phi": phi, "delta": delta, "dilation": nu, "kh": 0.2, "height": 1, "gamma": 1}
    r = solve("zero_extension", **case)
    boundary = METHOD.surface(SimpleNamespace(**case), r.to_dict())[0][::-1]
    phi, delta, nu = np.radians([phi, delta, nu])
    c1, friction = (1 - np.sin(phi) * np.sin(nu)) / (np.cos(phi) * np.cos(nu)), np.tan(phi)
    dx, dz = np.diff(boundary * [1, -1], axis=0).T
    gains = c1 * (dz - 0.2 * dx) + friction * (dx + 0.2 * dz)
    heading = np.arctan2(dz, -dx)
    mean_stress = (
        np.cos(nu) / np.cos(phi) * gains @ np.exp(2 * c1 * friction * (heading[-1] - heading))
    )
    psi = np.arcsin(np.sin(delta) / np.sin(phi))
    assert 2 * r.thrust == pytest.approx(mean_stress * np.sin(psi - delta) / np.sin(psi), rel=1e-4)


@pytest.mark.parametrize(
    ("case", "status", "word"),
    [
        ({"c": 5}, "outside_method", "c (cohesion)"),
        ({"kv": 0.1}, "outside_method", "kv"),
        ({"kh": -0.1}, "outside_method", "kh"),
        ({"delta": -5}, "outside_method", "delta"),
        ({"kh": 0.6}, "no_equilibrium", "kh"),
        ({"dilation": 31}, "invalid", "dilation"),
    ],
)
def test_the_range(case, status, word):
    r = solve("zero_extension", phi=30, **case)
    assert r.status == status and word in r.reason


def test_a_thrust_well_below_coulombs_is_noted():
    rough = solve("zero_extension", phi=40, delta=30)
    assert rough.K < 0.8 * solve("wedge", phi=40, delta=30).K and "unsafe" in rough.notes[0]
    assert not solve("zero_extension", phi=40).notes
