"""Least squares along one dimension of labelled arrays. NaN points are left out."""

import xarray as xr


def straight_line(x: xr.DataArray, y: xr.DataArray) -> tuple[xr.DataArray, xr.DataArray]:
    """Slope and intercept of y against the coordinate x."""
    dim = [x.dims[0]]
    x = x.where(y.notnull())
    across = x - x.mean(dim)
    slope = (across * (y - y.mean(dim))).sum(dim) / (across**2).sum(dim)
    return slope, y.mean(dim) - slope * x.mean(dim)


def r_squared(y: xr.DataArray, fitted: xr.DataArray, dim: str) -> xr.DataArray:
    """One less the share of variance that is left. NaN where y does not vary."""
    spread = ((y - y.mean(dim)) ** 2).sum(dim)
    return 1 - ((y - fitted) ** 2).sum(dim, min_count=1) / spread.where(spread > 1e-9)


def largest_errors(safe_error: xr.DataArray, dims: list[str]) -> tuple[xr.DataArray, xr.DataArray]:
    """The size of the largest error on the safe side (positive ones) and on the unsafe side."""
    return safe_error.clip(min=0).max(dims), (-safe_error).clip(min=0).max(dims) + 0.0
