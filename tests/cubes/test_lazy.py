import dask.array
import numpy as np
import pytest

from pressure import InputError, solve, sweep
from pressure.cubes.blocks import tiling
from pressure.cubes.method_problem import method_problem


def test_one_lazy_dimension_for_each_list():
    cube = sweep("wedge", phi=[25, 30, 35], kh=[0, 0.1], delta_ratio=2 / 3)
    assert isinstance(cube.K.data, dask.array.Array)
    assert cube.K.dims == ("phi", "kh")
    assert float(cube.K.sel(phi=30, kh=0.1)) == pytest.approx(0.366, abs=5e-4)
    assert float(cube.height) == 10


def test_blocks_join_up():
    phi, kh = np.linspace(20, 45, 1201), np.linspace(0, 0.5, 1003)
    cube = sweep(phi=phi, kh=kh, c=2)
    assert cube.K.data.npartitions > 1
    np.testing.assert_array_equal(cube.K, solve(phi=phi[:, None], kh=kh, c=2).K)


def test_a_huge_sweep_costs_only_what_is_read():
    many = {"start": 0, "stop": 10, "num": 1001}
    cube = sweep(phi=30, c=many, beta=many, surcharge=many)
    assert float(cube.K[0, 0, 0]) == pytest.approx(1 / 3)


def test_a_trial_plane_can_be_an_axis():
    cube = sweep(phi=30, wedge_angle=range(35, 90, 5))
    assert float(cube.K.idxmax()) == 60


def test_errors_name_the_input():
    with pytest.raises(InputError, match="kh: 'fast' is not a number"):
        sweep(phi=30, kh=["fast"])


def test_blocks_shrink_as_the_method_gets_dearer():
    problem = method_problem("wedge", {"phi": np.arange(1, 81), "c": np.arange(1000)})
    dear = type(problem)(**vars(problem) | {"cost": 1e-3})
    assert (tiling(problem).count, tiling(dear).count) == (1, 160)
