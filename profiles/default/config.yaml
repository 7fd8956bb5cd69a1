# Runs take a system lock on the results folder. Snakemake's own would outlive a killed run.
nolock: true
rerun-incomplete: true
# Config and code are part of each output's name.
rerun-triggers: [mtime]
scheduler: greedy
