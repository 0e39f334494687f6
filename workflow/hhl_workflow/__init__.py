"""What ties the library to Snakemake. All that leans on Snakemake's internals is in here."""
