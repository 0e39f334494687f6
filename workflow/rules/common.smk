# Shared by all rules: their settings and their resources.

from hhl_convergence.pipeline_support.batches.resources import BASE_MB, BASE_MINUTES
from hhl_convergence.pipeline_support.config.checks import as_arguments

SEED = SETTINGS["seed"]
FIGURES = read_yaml("workflow/report/figures.yaml")


def settings(section, *, without=()):
    """Return a section of the config, less the keys whose change should not rerun the rule."""
    return {k: v for k, v in as_arguments(SETTINGS[section]).items() if k not in without}


def entry(kind, entries, name):
    """Look up a system or an experiment that a target names, or exit with the choices."""
    if name not in entries:
        sys.exit(
            f"There is no {kind} {name!r} in the config, which has: "
            f"{', '.join(entries) or 'none'}. Check the name, or give its --configfile."
        )
    return entries[name]


def doubling(first):
    """Return a resource that doubles with each attempt. `first` is a number or a function."""

    def resource(wildcards, attempt):
        return (first(wildcards) if callable(first) else first) * 2 ** (attempt - 1)

    return resource


RESOURCES = {"mem_mb": doubling(BASE_MB), "runtime": doubling(BASE_MINUTES)}
