# What the rules share.

import shutil

from hhl_convergence.bookkeeping.config import as_arguments
from hhl_convergence.bookkeeping.provenance import checksum, retract_if_outdated
from hhl_convergence.bookkeeping.results import check_writable, write_text
from hhl_convergence.bookkeeping.summary import summary
from hhl_convergence.inputs.chosen_paths import split_choice

RULES_FOLDER = str(workflow.current_basedir)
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


if IS_REMOTE:
    # Snakemake fetches a script without its helper. Under `gitfile` it also adds the tag to a name.
    fetched = Path(workflow.source_path("../../scripts/_job.py"))
    if not fetched.with_name("_job.py").exists():
        shutil.copy(fetched, fetched.with_name("_job.py"))


def script_path(name):
    """Under `gitfile`, Snakemake 9.27 fails on a script's path, but takes its address."""
    if RULES_FOLDER.startswith("git+file:"):
        repository, _, revision = RULES_FOLDER.rpartition("workflow/rules")
        return f"{repository}scripts/{name}.py{revision}"
    return f"../../scripts/{name}.py"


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
