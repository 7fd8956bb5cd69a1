"""The drawing of one solved case."""
