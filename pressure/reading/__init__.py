"""Reading users' files: encodings, numbers, YAML and its validation."""
