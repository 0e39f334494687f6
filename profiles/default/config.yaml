# Snakemake reads this on every run, and looks for it only here, beside the Snakefile.
rerun-incomplete: true # finish a killed run rather than ask what to do
scheduler: greedy # the default solves a linear programme each time that a job ends
