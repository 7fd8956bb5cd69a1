"""Failure mechanisms with curved surfaces, for the kinematic theorem of limit analysis."""
