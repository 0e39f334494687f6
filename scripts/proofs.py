"""Our own proofs, step by step."""

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import write_table
    from hhl_convergence.studies.proof_steps import STEPS
    from hhl_convergence.studies.proofs import ClockSweep

    write_table(ClockSweep(**snakemake.params.sweep).check(STEPS), snakemake.output[0])
