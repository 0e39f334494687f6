# Snakemake reads this on every run, as a YTE template.
__use_yte__: true
__definitions__:
  - import os
  # `--directory` has not taken effect yet, so this is the folder in which Snakemake was started.
  - os.environ.setdefault("HHL_LAUNCH_FOLDER", os.getcwd())
scheduler: greedy # the default solves a linear programme each time that a job ends
