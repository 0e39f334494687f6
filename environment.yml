# conda env create && conda activate hhl-convergence && snakemake --cores N
name: hhl-convergence
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
