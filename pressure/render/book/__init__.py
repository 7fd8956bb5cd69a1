"""The chart book: one PDF of all that a study made."""
