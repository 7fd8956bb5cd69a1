import numpy as np
import pytest

from pressure import sweep
from pressure.fits.inclination import fit_inclination

THETA = np.arange(0, 31, 5)


@pytest.fixture(scope="module")
def cube():
    return sweep(
        phi=[20, 25, 30, 35, 40], kh=[0, 0.2, 0.4], theta=THETA, delta_ratio=2 / 3
    ).compute()


@pytest.fixture(scope="module")
def fit(cube):
    return fit_inclination(cube)


def test_the_wedge_angle_line_agrees_with_polyfit(cube, fit):
    angle, line = cube.wedge_angle.sel(phi=30, kh=0.2).values, fit.sel(phi=30, kh=0.2)
    slope, intercept = np.polyfit(THETA, angle, 1)
    residual = angle - (slope * THETA + intercept)
    assert [line.c1, line.c2] == pytest.approx([slope, intercept])
    assert line.angle_r2 == pytest.approx(np.corrcoef(THETA, angle)[0, 1] ** 2)
    errors = [line.angle_safe_error, line.angle_unsafe_error]
    assert errors == pytest.approx([residual.max(), -residual.min()])


def test_the_lines_in_phi_agree_with_polyfit(fit):
    static = fit.sel(kh=0)
    for name in ("c1", "c2"):
        ours = [static[f"{name}_slope"], static[f"{name}_intercept"]]
        assert ours == pytest.approx(list(np.polyfit(static.phi, static[name], 1)))


def test_values_worked_out_independently(fit):
    static = fit.sel(kh=0)
    at_30 = static.sel(phi=30)
    assert at_30.c1 == pytest.approx(-0.404, abs=0.001)
    assert at_30.c2 == pytest.approx(56.12, abs=0.005)
    assert [at_30.c1_paper, at_30.c2_paper] == pytest.approx([-0.411, 56.0])
    assert [at_30["lambda"], at_30.lambda_paper] == pytest.approx([49.2, 60], abs=0.05)
    assert static.K_paper_safe_error.sel(phi=40) == pytest.approx(71, abs=0.5)
    assert static.K_paper_unsafe_error.sel(phi=20) == pytest.approx(5, abs=0.5)


def test_the_seismic_natural_angle_includes_the_tilt(fit):
    assert fit.lambda_paper.sel(phi=30, kh=0.2) == pytest.approx(60 + 11.31, abs=0.005)


def test_cases_without_equilibrium_are_left_out_and_the_range_says_so(fit):
    assert fit.points.sel(phi=20, kh=0.4) == 0
    assert np.isnan(fit.c1.sel(phi=20, kh=0.4))
    assert fit.phi_min.values.tolist() == [20, 20, 25]
