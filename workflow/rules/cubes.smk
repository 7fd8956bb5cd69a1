rule cube:
    """Fan one sweep out into dask blocks, and gather them into a NetCDF cube."""
    output:
        receipt("cube"),
    params:
        python=sys.executable,
        order=order("cube"),
    threads: lambda w: min(workflow.cores, RUN.jobs[f"cube-{w.key}"].threads)
    priority: 1
    shell:
        COMMAND
