"""The explorer: one HTML file that shows a cube offline."""
