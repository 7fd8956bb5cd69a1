# snakemake --profile profiles/slurm --config study=FILE
# Needs snakemake-executor-plugin-slurm and a shared file system. Not tested on a real cluster.
executor: slurm
jobs: 20
cores: 32           # the most threads that one cube's job takes
latency-wait: 60
default-resources:
  mem_mb: 4000
  runtime: 60       # minutes
