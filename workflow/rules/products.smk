"""One rule for each kind of product that the study asks for: fits, charts, tables, the index."""

for kind in dict.fromkeys(job.kind for job in RUN.jobs.values() if job.kind != "cube"):

    rule:
        name:
            kind
        input:
            needs(kind),
        output:
            receipt(kind),
        params:
            python=sys.executable,
            order=order(kind),
        shell:
            COMMAND
