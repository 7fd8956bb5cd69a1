"""A trial wedge by drawing its polygon and solving its force polygon. Shares no code or algebra
with the solver: it searches over the plane and the crack depth numerically."""

import numpy as np

DEFAULTS = {
    "delta": 0, "theta": 0, "beta": 0, "c": 0, "adhesion": 0, "kh": 0, "kv": 0,
    "gamma": 20, "height": 10, "surcharge": 0, "side": "active",
}  # fmt: skip


def _cross(a, b):
    return a.real * b.imag - a.imag * b.real


def trial_thrust(case, rho, crack=0.0):
    """Thrust for planes at rho [deg] and cracks (fractions of the heel's depth). NaN where the
    wedge does not exist. Points are complex numbers, with the heel at 0."""
    k = DEFAULTS | case
    sense = 1 if k["side"] == "active" else -1
    phi, delta, theta, beta = np.radians([k["phi"], k["delta"], k["theta"], k["beta"]])
    plane, ground = np.exp(1j * np.radians(rho)), np.exp(1j * beta)
    top = k["height"] * (np.tan(theta) + 1j)
    wall = top / abs(top)
    heel_depth = top.imag - top.real * np.tan(beta)
    with np.errstate(all="ignore"):
        tip = plane * (1 - crack) * _cross(ground, top) / _cross(ground, plane)
        mouth = tip + 1j * crack * heel_depth
        span = mouth.real - top.real
        weight = k["gamma"] * (_cross(tip, mouth) + _cross(mouth, top)) / 2 + k["surcharge"] * span
        known = weight * (-sense * k["kh"] - 1j * (1 - k["kv"]))
        known = known + sense * (k["c"] * tip + k["adhesion"] * (1 - crack) * top)
        reaction = 1j * plane * np.exp(-1j * sense * phi)
        push = -1j * wall * np.exp(1j * sense * delta)
        lever = _cross(push, reaction)
        exists = (span >= -1e-9) & (lever > 0) & ((crack == 0) | (np.asarray(rho) <= 90))
        return np.where(exists, -_cross(known, reaction) / lever, np.nan)


def _zoom(function, low, high, points, rounds):
    """Maximise along the last axis by ever finer grids. ``low`` and ``high`` may be arrays."""
    for _ in range(rounds):
        grid = np.linspace(low, high, points, axis=-1)
        values = np.nan_to_num(function(grid), nan=-np.inf, neginf=-np.inf)
        best = values.argmax(axis=-1)[..., None]
        low, high = (
            np.take_along_axis(grid, np.clip(best + side, 0, points - 1), -1)[..., 0]
            for side in (-1, 1)
        )
        points = 21
    return values.max(axis=-1), (low + high) / 2


def worst_crack_thrust(case, rho):
    rho = np.asarray(rho, float)
    zero = np.zeros(rho.shape)
    return _zoom(lambda s: trial_thrust(case, rho[..., None], s), zero, zero + 1, 21, 5)[0]


def critical_thrust(case, crack=False):
    """The governing thrust, which may be negative, and its plane."""
    k = DEFAULTS | case
    sense = 1 if k["side"] == "active" else -1
    low, high = k["beta"] + 1e-7, 90 - k["theta"] - 1e-7
    found = [_zoom(lambda rho: sense * trial_thrust(case, rho), low, high, 2001, 8)]
    if crack and k["c"] > 0:
        steepest = min(high, 90)
        found.append(_zoom(lambda rho: worst_crack_thrust(case, rho), low, steepest, 401, 6))
    thrust, rho = max(found)
    return sense * float(thrust), float(rho)
