# Snakemake reads this on every run.
force-use-threads: true # a rule only waits for its script's process, and needs none of its own
nolock: true # the workflow takes locks that end with the run, even a killed one
scheduler: greedy # the default solves a linear programme each time that a job ends
