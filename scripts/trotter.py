"""The error and the gates of the circuit whose evolution is a product formula."""

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import write_table
    from hhl_convergence.studies.trotter import errors, gates

    settings = snakemake.params.settings
    write_table(errors(settings["steps"], settings["n_c"]), snakemake.output.errors)
    write_table(gates(settings["qubits"]), snakemake.output.gates)
