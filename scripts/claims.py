"""The verdicts."""

import pandas as pd
from job import job

from hhl_convergence.bookkeeping.results import read_all, write_json, write_table
from hhl_convergence.claims import judge_all

with job() as snakemake:
    verdicts = judge_all(read_all(snakemake.input))
    write_json(verdicts, snakemake.output.json)
    columns = ["id", "verdict", "statement", "evidence", "criterion", "condition", "correction"]
    write_table(pd.DataFrame(verdicts)[columns], snakemake.output.table)
