"""A job is known by a hash of its section of the study, its source code and its inputs.

So an edit gives the job a new output name, and Snakemake makes it and all that follows from it.
"""

import sys

COMMAND = "{params.python:q} -m pressure.pipeline {params.order:q} {threads}"


wildcard_constraints:
    key="[0-9a-f]+",


def receipt(kind):
    return str(RUN.results.receipt(kind + "-{key}"))


def order(kind):
    return str(RUN.results.order(kind + "-{key}"))


def needs(kind):
    return lambda w: [RUN.results.receipt(job.id) for job in RUN.jobs[f"{kind}-{w.key}"].needs]
