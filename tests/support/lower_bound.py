"""The best self-similar stress field by linear programming, with no slip lines in it.

The soil is cut into sectors at the crest. In each, the stresses are linear and in equilibrium;
tractions are continuous between them; and the failure circle is replaced by a polygon inside it.
The soil need not be at failure anywhere.
"""

import numpy as np
from scipy import sparse
from scipy.optimize import linprog


def _traction(omega):
    """From (σx, σy, τ) to the force on the ray at omega."""
    nx, ny = -np.sin(omega), np.cos(omega)
    return np.array([[nx, 0, ny], [0, ny, nx]])


def best_coefficient(phi, delta, theta=0, beta=0, kh=0, side="active", sectors=80, facets=96):
    """K for a thrust at delta, or None if no field has one."""
    sign = 1 if side == "active" else -1
    phi, delta, theta, beta = np.radians([phi, delta, theta, beta])
    rays = np.linspace(-np.pi / 2 - theta, beta, sectors + 1)
    # The unknowns are the stresses at unit radius on both edges of each sector, then the thrust.
    size = 6 * sectors + 1
    equal, loads = np.zeros((4 * sectors + 2, size)), np.zeros(4 * sectors + 2)
    for k in range(sectors):
        first, second = slice(6 * k, 6 * k + 3), slice(6 * k + 3, 6 * k + 6)
        a, b = rays[k], rays[k + 1]
        row = 4 * k
        equal[row : row + 2, first] = -_traction(b) / np.sin(b - a)
        equal[row : row + 2, second] = _traction(a) / np.sin(b - a)
        loads[row : row + 2] = -sign * kh, -1
        equal[row + 2 : row + 4, second] = _traction(b)
        if k + 1 < sectors:
            equal[row + 2 : row + 4, 6 * k + 6 : 6 * k + 9] = -_traction(b)
    equal[-2:, :3] = _traction(rays[0])
    equal[-2:, -1] = -np.cos(sign * delta - theta), -np.sin(sign * delta - theta)
    turns = np.linspace(0, 2 * np.pi, facets, endpoint=False)
    cone = np.sin(phi) * np.cos(np.pi / facets)
    polygon = np.column_stack([np.cos(turns) - cone, -np.cos(turns) - cone, 2 * np.sin(turns)])
    within = sparse.hstack(
        [sparse.kron(sparse.eye(2 * sectors), polygon), np.zeros((2 * sectors * facets, 1))]
    )
    cost = np.zeros(size)
    cost[-1] = sign
    found = linprog(cost, within, np.zeros(within.shape[0]), equal, loads, bounds=(None, None))
    assert found.status in (0, 2), found.message
    return found.x[-1] / np.cos(theta) ** 2 if found.status == 0 else None
