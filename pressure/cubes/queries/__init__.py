"""Looking cases up in a stored cube: interpolation, slices and inverse queries."""
