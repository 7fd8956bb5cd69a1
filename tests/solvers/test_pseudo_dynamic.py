import numpy as np
import pytest

from pressure import solve

LEVELS = (np.arange(1000) + 0.5) / 1000


def brute_force(phi, delta, kh, kv, period, shear_wave_speed, primary_wave_speed):
    """K by summing the inertia of thin layers, on a grid of planes and instants."""
    phi, delta = np.radians([phi, delta])
    time = np.linspace(0, period, 721)[:, None]
    across, up = (
        k * (2 * LEVELS * np.sin(2 * np.pi / period * (time - 10 * LEVELS / v))).mean(1)[:, None]
        for k, v in ((kh, shear_wave_speed), (kv, primary_wave_speed))
    )
    rho = np.radians(np.arange(5, 85, 0.1))
    drive = across * np.cos(rho - phi) + (1 - up) * np.sin(rho - phi)
    return (drive / (np.tan(rho) * np.cos(delta + phi - rho))).max()


@pytest.mark.parametrize(
    "case",
    [
        (30, 15, 0.2, 0.1, 0.3, 100, 187),
        (40, 0, 0.4, -0.2, 0.2, 80, 1500),
        (25, 20, 0.02, 0.3, 0.5, 300, 600),
        (35, 10, 0.3, 0.3, 0.1, 60, 110),
    ],
)
def test_a_brute_force_search_over_plane_and_time(case):
    names = ("phi", "delta", "kh", "kv", "period", "shear_wave_speed", "primary_wave_speed")
    r = solve("pseudo_dynamic", **dict(zip(names, case, strict=True)))
    assert r["K"] == pytest.approx(brute_force(*case), rel=2e-5)


def test_it_tends_to_the_wedge_as_the_waves_get_fast():
    case = {"phi": 32, "delta": 20, "kh": 0.25, "kv": 0.1, "relative_depth": 0.7}
    ours = solve("pseudo_dynamic", **case, shear_wave_speed=[100, 1e3, 1e4, 1e9])
    wedge = solve("wedge", **case)
    assert (np.diff(abs(ours.thrust - wedge.thrust)) < 0).all()
    for name in ("thrust", "wedge_angle", "application_height", "pressure"):
        assert ours[name][-1] == pytest.approx(wedge[name], rel=1e-6)
    assert ours.critical_time[-1] == pytest.approx(0.3 / 4, rel=1e-5)


def test_the_reversed_half_cycle_is_noted_when_it_governs():
    r = solve("pseudo_dynamic", phi=30, kv=0.2, shear_wave_speed=1e9)
    assert r["K"] == pytest.approx(1.2 / 3)
    assert "reversed" in r.notes[0]
    assert not solve("pseudo_dynamic", phi=30, kh=0.2, kv=0.1).notes


@pytest.mark.parametrize("speed", [60, 200, 2000])
def test_the_distribution_integrates_to_the_thrust_and_its_moment(speed):
    case = {"phi": 30, "delta": 20, "kh": 0.3, "kv": 0.1, "shear_wave_speed": speed}
    r = solve("pseudo_dynamic", **case, relative_depth=LEVELS)
    assert 10 * r.pressure.mean() == pytest.approx(r.thrust[0], rel=1e-5)
    height = 10 * np.average(1 - LEVELS, weights=r.pressure)
    assert height == pytest.approx(r.application_height[0], rel=1e-5)


def test_the_range():
    assert solve("pseudo_dynamic", phi=30, kh=0.7).status == "no_equilibrium"
    assert solve("pseudo_dynamic", phi=30, primary_wave_speed=150).status == "invalid"
    slow = solve("pseudo_dynamic", phi=30, kh=0.6, shear_wave_speed=60)
    assert slow.status == "ok" and "surface slides" in slow.notes[0]
