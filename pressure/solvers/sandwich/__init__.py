"""The log-spiral sandwich mechanism (Chen 1975)."""
