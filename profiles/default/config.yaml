# Snakemake reads this on every run.
scheduler: greedy # the default solves a linear programme each time that a job ends
