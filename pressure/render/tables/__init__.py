"""Tables: one neutral form, and a writer for each format."""
