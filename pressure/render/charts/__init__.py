"""Design charts, drawn with matplotlib."""
