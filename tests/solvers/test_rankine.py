import numpy as np
import pytest

from pressure import solve
from pressure.solvers.evaluate import evaluate
from pressure.solvers.registry import find_method
from tests.support.cases import random_cases

SIDES = pytest.mark.parametrize("side", ["active", "passive"])


def _cases(count, seed, **fixed):
    return random_cases(count, seed) | {"delta": 0, "adhesion": 0} | fixed


@pytest.mark.parametrize("side, sign", [("active", 1), ("passive", -1)])
def test_the_classical_sloping_value_acts_parallel_to_the_ground(side, sign):
    cos = np.cos(np.radians(10))
    root = sign * np.sqrt(cos**2 - 0.75)
    for delta in (0, sign * 10):
        r = solve("rankine", phi=30, beta=10, delta=delta, side=side)
        assert r.status == "ok" and r.obliquity == sign * 10
        assert pytest.approx(cos * (cos - root) / (cos + root)) == r.K
        assert r.thrust_v / r.thrust_h == pytest.approx(np.tan(np.radians(10)))
        assert bool(r.notes) == (delta == 0)


def test_any_other_wall_friction_is_refused():
    r = solve("rankine", phi=30, beta=10, delta=15)
    assert r.status == "outside_method" and "delta" in r.reason and "10.00°" in r.reason


def test_a_crack_by_hand():
    # Ka = 1/3, so the pressure is 20z/3 − 20/√3 and vanishes at √3 m.
    cracked, whole = (solve("rankine", phi=30, c=10, crack=crack) for crack in (True, False))
    assert cracked.crack_depth == pytest.approx(3**0.5)
    assert cracked.thrust == pytest.approx(10 / 3 * (10 - 3**0.5) ** 2)
    assert cracked.application_height == pytest.approx((10 - 3**0.5) / 3)
    assert whole.thrust == pytest.approx(1000 / 3 - 200 / 3**0.5) and whole.crack_depth == 0


def test_passive_cohesion_and_surcharge_by_hand():
    r = solve("rankine", phi=30, c=10, surcharge=20, side="passive")
    assert r.thrust == pytest.approx(3000 + 600 + 200 * 3**0.5)


@SIDES
def test_without_cohesion_it_is_the_wedge_at_its_own_obliquity(side):
    cases = _cases(400, 1, c=0)
    cases["phi"] = cases["phi"] + 5
    r = solve("rankine", **cases, side=side)
    plane = solve("wedge", **cases | {"delta": np.nan_to_num(r.obliquity)}, side=side)
    # Behind a flat enough face, Rankine's second slip line lies in the soil and no plane matches.
    steep = (r.status == "ok") & (np.abs(cases["theta"]) < 10) & (cases["kh"] < 0.15)
    steep &= np.abs(cases["beta"]) < cases["phi"] / 3
    assert steep.sum() > 15
    np.testing.assert_allclose(r.thrust[steep], plane.thrust[steep], rtol=1e-9)
    np.testing.assert_allclose(r.thrust_v[steep], plane.thrust_v[steep], atol=1e-6)


@pytest.mark.parametrize("side, crack", [("active", True), ("active", False), ("passive", True)])
def test_the_pressure_adds_up_to_the_thrust(side, crack):
    cases, depth = _cases(150, 2), (np.arange(4000)[:, None] + 0.5) / 4000
    r = solve("rankine", **cases, side=side, crack=crack, relative_depth=depth)
    ok = r.status[0] == "ok"
    scale = (cases["gamma"] * cases["height"] ** 2 + cases["c"] * cases["height"])[ok]
    for pressure, thrust in (("pressure", "thrust"), ("pressure_h", "thrust_h")):
        total = r[pressure].mean(axis=0) * cases["height"]
        assert np.abs((total - r[thrust][0])[ok] / scale).max() < 2e-4


def test_the_crack_ends_where_the_face_stops_being_in_tension():
    cases = _cases(300, 3)
    r = solve("rankine", **cases)
    theta, beta = np.radians(cases["theta"]), np.radians(cases["beta"])
    share = r.crack_depth / (cases["height"] * (1 - np.tan(theta) * np.tan(beta)))
    inside = (share > 0) & (share < 1 - 1e-9)
    # A wall that stands has an obliquity of 0, so its pressure is the normal stress.
    top = cases | {"height": np.where(inside, share, 1) * cases["height"]}
    at_tip = solve("rankine", **top, crack=False, relative_depth=1).pressure
    assert inside.sum() > 30
    np.testing.assert_allclose(at_tip[inside], 0, atol=1e-8)


@pytest.mark.parametrize(
    "case, status",
    [
        ({"beta": 31}, "no_equilibrium"),
        ({"beta": -31}, "no_equilibrium"),
        ({"kh": 0.6}, "no_equilibrium"),
        ({"beta": 31, "c": 10}, "ok"),
        ({"beta": 30}, "ok"),
        ({"c": 60}, "self_supporting"),
        ({"c": 10, "adhesion": 5}, "outside_method"),
    ],
)
def test_statuses(case, status):
    assert solve("rankine", phi=30, **case).status == status


def test_the_slip_line_is_drawn_at_45_degrees_plus_half_phi():
    method = find_method("rankine")
    case = evaluate(method, {"phi": np.array(30.0)}).case
    (line,) = method.surface(case, {})
    np.testing.assert_allclose(line[[0, -1]], [[0, 0], [10 / 3**0.5, 10]], atol=1e-9)
