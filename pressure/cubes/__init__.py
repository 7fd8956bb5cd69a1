"""Grids of cases, solved in blocks and stored as NetCDF cubes."""
