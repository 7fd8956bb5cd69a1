"""The jobs that the Snakemake workflow runs."""
