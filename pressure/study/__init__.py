"""The study file: its sections and their validation."""
