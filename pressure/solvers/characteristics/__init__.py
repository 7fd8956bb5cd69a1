"""The method of stress characteristics (Sokolovski 1965)."""
