# snakemake --profile workflow/profiles/slurm --configfile config/examples/large.yaml
# Each rule brings its own threads, mem_mb and runtime. Where your cluster asks for them, add
#   --default-resources slurm_account=ACCOUNT slurm_partition=PARTITION
executor: slurm
jobs: 100
latency-wait: 60
retries: 3 # each with twice the memory and the time
