"""Simple design formulas fitted to cubes."""
