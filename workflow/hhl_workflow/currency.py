"""Have Snakemake rerun every job that the ledger does not vouch for.

Snakemake goes by dates, and by what it remembers in .snakemake. It has no hook for a rule's own
test, so ours joins the step between building the graph of jobs and choosing those to run.
"""

from collections.abc import Iterable
from typing import Any

from snakemake.dag import DAG

from hhl_convergence.bookkeeping.ledger import Ledger


def stale(jobs: Iterable[Any], ledger: Ledger) -> list[Any]:
    return [
        job for job in jobs if not ledger.vouches(dict(job.params.items()), job.input, job.output)
    ]


def ours(dag: DAG, launcher: Any) -> list[Any]:
    """The jobs of this Snakefile, which another may have loaded among its own."""
    return [job for job in dag.jobs if job.is_run and _launcher_of(job) is launcher]


def _launcher_of(job: Any) -> Any:
    return job.rule.run_func.__globals__.get("run_script")


def rerun_stale_jobs(launcher: Any, ledger: Ledger) -> None:
    check_incomplete = DAG.check_incomplete

    async def check_ledger(dag: DAG) -> None:
        jobs = ours(dag, launcher)
        for job in stale(jobs, ledger):
            dag.forcefiles.update(job.output)
        # Snakemake stops at files that a killed run had begun. For ours the ledger has decided.
        begun = set(await dag.incomplete_files())
        for job in jobs:
            done = not begun.isdisjoint(job.output) and dag.forcefiles.isdisjoint(job.output)
            if done and dag.workflow.executor_plugin and not dag.workflow.dryrun:
                dag.workflow.persistence.cleanup(job)
        if begun - {file for job in jobs for file in job.output}:
            await check_incomplete(dag)

    DAG.check_incomplete = check_ledger
