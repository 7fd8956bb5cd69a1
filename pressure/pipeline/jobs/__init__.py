"""One module per kind of job. Its ``run(order)`` returns the files that it wrote."""
