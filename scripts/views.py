"""The small tables as web pages, for Snakemake's report."""

from pathlib import Path

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.html_view import as_html
    from hhl_convergence.bookkeeping.results import write_text

    for table, page in zip(snakemake.input.tables, snakemake.output, strict=True):
        write_text(as_html(Path(table)), page)
