"""Stress fields in closed form."""
