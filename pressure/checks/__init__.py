"""Checking a wall against a design code. Every number may be an array of many walls."""
