# Snakemake reads this on every run, as a YTE template, before `--directory` takes effect.
__use_yte__: true
__definitions__: # so this is the last chance to see the folder in which it was started
  - import os
  - os.environ.setdefault("HHL_LAUNCH_FOLDER", os.getcwd())
scheduler: greedy # the default solves a linear programme each time that a job ends
