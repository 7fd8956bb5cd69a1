"""Seeded random cases that also hit the edges of the range."""

import numpy as np


def random_cases(count, seed, *, wide=False):
    rng = np.random.default_rng(seed)

    def uniform(low, high, zeros=0.0):
        return np.where(rng.random(count) < zeros, 0, rng.uniform(low, high, count))

    phi = uniform(0, 60 if wide else 45, 0.1)
    c = np.where((rng.random(count) < 0.2) & (phi > 0), 0, 10 ** uniform(-1, 2.3))
    ratio = np.where(rng.random(count) < 0.15, 1, uniform(-1 if wide else 0, 1, 0.15))
    return {
        "phi": phi,
        "delta": phi * ratio,
        "theta": uniform(-60, 60, 0.1) if wide else uniform(-30, 30, 0.1),
        "beta": uniform(-29, 29, 0.2),
        "c": c,
        "adhesion": c * uniform(0, 1, 0.4),
        "kh": uniform(-0.2, 0.6, 0.2) if wide else uniform(0, 0.4, 0.2),
        "kv": uniform(-0.3, 0.3, 0.3),
        "gamma": uniform(15, 22),
        "height": uniform(2, 15),
        "surcharge": uniform(0, 100, 0.5),
    }


def one_by_one(cases):
    return [
        dict(zip(cases, map(float, row), strict=True)) for row in zip(*cases.values(), strict=True)
    ]
