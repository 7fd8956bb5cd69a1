import h5py
import numpy as np
import pytest
import xarray as xr

from pressure import InputError, query
from tests.support.stored_cubes import rankine, swept

PACKED = {"K": {"dtype": "int32", "scale_factor": 1e-8, "add_offset": 0.25, "_FillValue": -99}}


@pytest.fixture(scope="module")
def cube(tmp_path_factory):
    path = tmp_path_factory.mktemp("cubes") / "cube.nc"
    return xr.load_dataset(swept(path, phi=[30, 20, 35, 25], kh=[0, 0.1, 0.5]), engine="h5netcdf")


@pytest.mark.parametrize(
    ("change", "encoding"),
    [
        (lambda c: c, None),
        (lambda c: c.transpose("kh", "phi"), None),
        (lambda c: c.assign(K=c.K.T, mean=c.K.mean("kh"), label="mine"), None),
        (lambda c: c.sortby("phi", ascending=False), None),
        (lambda c: c.sel(kh=0), None),
        (lambda c: c.where(c.phi > 20), None),
        (lambda c: c.drop_encoding(), PACKED),
    ],
)
def test_a_cube_saved_again_by_xarray_still_answers(cube, tmp_path, change, encoding):
    change(cube).to_netcdf(tmp_path / "again.nc", engine="h5netcdf", encoding=encoding)
    answer = query(tmp_path / "again.nc", phi=27.5, kh=0)
    assert pytest.approx(rankine([25, 30]).mean()) == answer.K


def test_a_single_cell_is_a_cube(cube, tmp_path):
    cube.sel(phi=30, kh=0).to_netcdf(tmp_path / "one.nc", engine="h5netcdf")
    assert pytest.approx(1 / 3) == query(tmp_path / "one.nc", phi=30).K


def test_a_masked_cell_has_no_answer(cube, tmp_path):
    cube.where(cube.phi > 20).drop_encoding().to_netcdf(tmp_path / "m.nc", engine="h5netcdf")
    assert query(tmp_path / "m.nc", phi=22, kh=0).status == "invalid"


@pytest.mark.parametrize(
    ("change", "engine", "message"),
    [
        (lambda c: xr.Dataset({"t": ("x", [1.0])}), "h5netcdf", "not a cube from 'pressure run'"),
        (lambda c: xr.Dataset({"t": ("x", [1.0])}), "scipy", "NetCDF-3"),
        (lambda c: c.assign_attrs(format_version=2), "h5netcdf", "version 2.*upgrade"),
        (lambda c: c[["K"]], "h5netcdf", "no status variable"),
        (lambda c: c.drop_vars("phi"), "h5netcdf", "dimension phi needs distinct"),
        (lambda c: c.isel(kh=[0, 0]), "h5netcdf", "dimension kh needs distinct"),
    ],
)
def test_other_netcdf_files_get_a_clear_message(cube, tmp_path, change, engine, message):
    change(cube).to_netcdf(tmp_path / "other.nc", engine=engine)
    with pytest.raises(InputError, match=message):
        query(tmp_path / "other.nc")


@pytest.mark.parametrize("kept", [0, 0.001, 0.5, 0.999])
def test_a_truncated_file_gets_a_clear_message(cube, tmp_path, kept):
    cube.to_netcdf(path := tmp_path / "cut.nc", engine="h5netcdf")
    data = path.read_bytes()
    path.write_bytes(data[: int(kept * len(data))])
    with pytest.raises(InputError, match=r"cut\.nc: the file is truncated or damaged"):
        query(path)


def test_a_damaged_chunk_gets_a_clear_message(cube, tmp_path):
    path = tmp_path / "bad.nc"
    cube.drop_encoding().to_netcdf(path, engine="h5netcdf", encoding={"K": {"zlib": True}})
    with h5py.File(path, "r+") as file:
        file["K"].id.write_direct_chunk((0, 0), np.arange(9).tobytes())
    with pytest.raises(InputError, match="damaged"):
        query(path)


def test_other_files_get_a_clear_message(tmp_path):
    (tmp_path / "text.nc").write_text("phi,kh")
    with pytest.raises(InputError, match="not a NetCDF file"):
        query(tmp_path / "text.nc")
    with pytest.raises(InputError, match="cannot read it"):
        query(tmp_path / "absent.nc")
