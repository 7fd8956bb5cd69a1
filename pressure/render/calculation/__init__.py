"""A wall's calculation for people: the terminal summary, and the report in HTML and PDF."""
