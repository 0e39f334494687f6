"""The verdicts, and the findings that they come to."""

import pandas as pd

from hhl_convergence.bookkeeping.results import read_all, write_json, write_table
from hhl_convergence.claims import judge_all
from hhl_convergence.claims.findings import findings
from hhl_workflow.job import Job


def run(job: Job) -> None:
    verdicts = judge_all(read_all(job.input))
    write_json(verdicts, job.output.json)
    write_json(findings(verdicts), job.output.findings)
    columns = ["id", "verdict", "statement", "evidence", "criterion", "condition", "correction"]
    write_table(pd.DataFrame(verdicts)[[*columns, "consequence", "finding"]], job.output.table)
