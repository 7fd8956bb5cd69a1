"""study.yaml -> cubes -> fits, charts and tables -> index.html

    snakemake --cores 2 [--config study=FILE out=DIR scheduler=ADDRESS]
"""

from pressure.pipeline.run import start

RUN = start(config, leads=workflow.is_main_process, dry=workflow.output_settings.dryrun)


rule all:
    default_target: True
    localrule: True
    input:
        [RUN.results.receipt(job_id) for job_id in RUN.jobs],


include: "workflow/rules/common.smk"
include: "workflow/rules/cubes.smk"
include: "workflow/rules/products.smk"
