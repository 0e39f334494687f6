# For the Snakemake workflow catalog, which writes its usage page from this and config/README.md.
usage:
  software-stack-deployment:
    conda: true
    apptainer: false
    apptainer+conda: false
  report: true
