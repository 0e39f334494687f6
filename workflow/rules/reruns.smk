# What Snakemake needs, beside its own records, to tell whether a result is current.

from contextlib import suppress
from types import SimpleNamespace
from uuid import uuid4

from hhl_convergence.pipeline_support.provenance.fingerprint import PACKAGE, digest, fingerprint
from hhl_convergence.pipeline_support.provenance.record import versions

SOFTWARE = {"installed": versions(), "conda": fingerprint(ROOT / "workflow/envs/jobs.yaml")}

# An input of every job. Snakemake accepts a result of which it has no record, unless an input is
# newer. This file is made anew whenever the records are gone, so such results are recomputed.
MARKER = Path(".snakemake/hhl-marker")
MARKER.parent.mkdir(exist_ok=True)
with suppress(FileExistsError), MARKER.open("x") as stream:
    stream.write(uuid4().hex)
MARKER = in_place(MARKER)


def code(script, *also):
    """Return a digest of a script and of the library code that it imports, with the versions."""
    return {"digest": fingerprint(ROOT / "scripts" / f"{script}.py", *also), **SOFTWARE}


def plot_code(script, module):
    """Return the digest of a plotting script, of the module that draws, and of the style."""
    drawing = PACKAGE / f"{module.replace('.', '/')}.py"
    return code(script, drawing, PACKAGE / "plotting/matplotlibrc")


def origin(maker, **wildcards):
    """Return a digest of a job's params, for the params of each job that reads its output.

    Snakemake records even a failed job with its new params, and then deletes its output. Without
    this digest, whatever was made from the old output would pass for current.
    """
    given = SimpleNamespace(**wildcards)
    return digest([each(given) if callable(each) else each for each in maker.params])


def origin_of(*tables):
    """Return a digest of the params of the jobs that make these tables."""
    makers = {Path(file).stem: each for each in TABLE_RULES for file in each.output}
    names = [Path(table).stem for table in tables]
    return digest([origin(makers.get(name, rules.gather), study=name) for name in names])
