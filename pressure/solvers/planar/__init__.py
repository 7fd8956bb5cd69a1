"""The mechanics of one rigid wedge on a plane through the heel."""
