# What the rules share.

from hhl_convergence.bookkeeping.config import as_arguments
from hhl_convergence.bookkeeping.provenance import checksum, retract_if_outdated
from hhl_convergence.bookkeeping.results import check_writable, write_text
from hhl_convergence.bookkeeping.summary import summary
from hhl_convergence.inputs.chosen_paths import split_choice

SEED = SETTINGS["seed"]
SYSTEMS = {system["name"]: as_arguments(system) for system in SETTINGS["systems"]}
FIGURES = read_yaml("workflow/report/figures.yaml")
STUDIES = {
    "simulation": {"section": "convergence", "signed": False, "clocks": ["sine", "uniform"]},
    "negative": {"section": "negative", "signed": True, "clocks": ["sine", "uniform"]},
    "negative_unsigned": {"section": "negative", "signed": False, "clocks": ["uniform"]},
}
BATCHED_STUDIES = [*STUDIES, "noise"]


wildcard_constraints:
    study="|".join(STUDIES),
    figure="|".join(FIGURES),
    system=r"[\w-]+",
    first=r"\d+",
    last=r"\d+",


def script_path(name):
    """Snakemake would fetch a remote script without its helper, so take the installed one."""
    return str(ROOT / f"scripts/{name}.py") if IS_REMOTE else f"../../scripts/{name}.py"


def settings(section, *, without=()):
    """Only the keys that a rule reads, so that a change to another does not rerun it."""
    return {k: v for k, v in as_arguments(SETTINGS[section]).items() if k not in without}


def random_study(wildcards):
    return settings(STUDIES[wildcards.study]["section"], without=["problems"])


def batches(wildcards):
    section = STUDIES[wildcards.study]["section"] if wildcards.study in STUDIES else wildcards.study
    count, size = SETTINGS[section]["problems"], SETTINGS["batch_size"]
    return [
        f"results/batches/{wildcards.study}/{first}-{min(first + size, count) - 1}.csv"
        for first in range(0, count, size)
    ]


def system(wildcards):
    if wildcards.system not in SYSTEMS:
        sys.exit(
            f"There is no system {wildcards.system!r} in the config, which has: "
            f"{', '.join(SYSTEMS) or 'none'}. Check the name, or give its --configfile."
        )
    return SYSTEMS[wildcards.system]


def system_file(wildcards, part):
    return str(split_choice(system(wildcards)[part])[0])
