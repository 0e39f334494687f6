# What a job's results depend on, beside its input tables: see docs/reruns.md.

import json

from hhl_convergence.bookkeeping.fingerprint import PACKAGE, fingerprint
from hhl_convergence.bookkeeping.provenance import versions

SOFTWARE = {"installed": versions(), "conda": fingerprint(ROOT / "workflow/envs/jobs.yaml")}


def code(script, *also):
    """A digest of a rule's script and of the library code behind it, and the software."""
    return {"digest": fingerprint(ROOT / "scripts" / f"{script}.py", *also), **SOFTWARE}


def plot_code(script, module):
    return code(script, PACKAGE / "plots" / f"{module}.py", PACKAGE / "plots" / "matplotlibrc")


def stamp(name):
    """An input function for this rule: a file of the job's params, rewritten when they change.

    Snakemake compares params only with what it remembers in .snakemake. The stamp's date tells
    it of a change even where it remembers nothing.
    """

    def write_stamp(wildcards):
        this = getattr(rules, name)
        params = {k: v(wildcards) if callable(v) else v for k, v in this.params.items()}
        text = json.dumps(params, indent=1, sort_keys=True) + "\n"
        # It is named like the log, whose path starts with the prefix if we are a module.
        prefix, _, log = this.log[0].format(**wildcards).rpartition(f"logs/{name}")
        # It has a folder to itself, since Snakemake lists each folder only once.
        path = Path(prefix, ".stamps", name + log.removesuffix(".log"), "params.json")
        if not path.is_file() or path.read_bytes() != text.encode():
            with in_one_line("Cannot run"):
                check_writable(path.parent, folders=[])
            path.parent.mkdir(parents=True, exist_ok=True)
            write_text(text, path)
        return str(path.relative_to(prefix))

    return write_stamp
