"""Horizontal slices: the march that ``slices`` and ``circular_slices`` share."""
