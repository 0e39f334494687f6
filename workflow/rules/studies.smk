# From a job's wildcards to the study, the experiment or the system that they name.

from dataclasses import asdict, replace

from hhl_convergence.model.parameters import paper_t
from hhl_convergence.pipeline_support.batches.resources import batch_mb, batch_minutes
from hhl_convergence.pipeline_support.batches.studies import defined, experiment_studies, split
from hhl_convergence.pipeline_support.config.algorithms import rerun_key
from hhl_convergence.pipeline_support.config.experiments import caption, panel_grid
from hhl_convergence.replication.figure3.study import figure3_study
from hhl_convergence.replication.negative_eigenvalues.study import section7_study, unsigned_control
from hhl_convergence.solver.algorithms import ALL_ALGORITHMS
from hhl_convergence.solver.readers.chosen_paths import split_choice

PAPER_STUDIES = {
    "simulation": figure3_study(SEED, **settings("convergence")),
    "negative": section7_study(SEED, **settings("negative")),
    "negative_unsigned": unsigned_control(SEED, **settings("negative")),
}
STUDIES = PAPER_STUDIES | dict(experiment_studies(SETTINGS))  # by their folders in results/batches
EXPERIMENTS = {experiment["name"]: experiment for experiment in SETTINGS["experiments"]}
SYSTEMS = {system["name"]: as_arguments(system) for system in SETTINGS["systems"]}
NOISE = settings("noise", without=["problems"])


def problems_of(wildcards):
    return range(int(wildcards.first), int(wildcards.last) + 1)


def batch_of(wildcards):
    """Return the study with this batch's problems alone, so more problems rerun no full batch."""
    return replace(entry("study", STUDIES, wildcards.study), problems=problems_of(wildcards))


def batches(wildcards):
    """Return the batches that make up a table. An experiment has a study for each combination."""
    size = SETTINGS["batch_size"]
    if wildcards.study == "noise":
        rows = len(NOISE["n_c"]) * len({0, *NOISE["rates"]}) * len(ALL_ALGORITHMS)
        return split("noise", SETTINGS["noise"]["problems"], rows, size)
    if wildcards.study.startswith("experiment_"):
        entry("experiment", EXPERIMENTS, wildcards.study.removeprefix("experiment_"))
    found = {}
    for folder, study in STUDIES.items():
        if folder.partition("/")[0] == wildcards.study:
            found |= split(folder, len(study.problems), study.rows_per_problem, size)
    return found


def origin_of_batches(wildcards):
    """Return the origin of one batch of each study in a table, since the others have the same."""
    if wildcards.study == "noise":
        return origin(rules.noise_batch)
    maker = rules.simulate_batch if wildcards.study in PAPER_STUDIES else rules.experiment_batch
    folders = [folder for folder in STUDIES if folder.partition("/")[0] == wildcards.study]
    return [origin(maker, study=folder, first=0, last=0) for folder in folders]


def experiment_digests(wildcards):
    """Return a digest of what each algorithm from a user's file computes in this study."""
    study = batch_of(wildcards)
    cases = [asdict(study) | {"signed": study.signed_angles}]
    return [rerun_key(definition, cases) for _, definition in study.algorithms]


def experiment_layout(wildcards):
    each = entry("experiment", EXPERIMENTS, wildcards.experiment)
    return {
        "x": each["x"],
        "y": [each["y"]] if isinstance(each["y"], str) else each["y"],
        "grid": panel_grid(each),
    }


def experiment_caption(wildcards):
    each = entry("experiment", EXPERIMENTS, wildcards.experiment)
    return caption(each, SETTINGS)


def system(wildcards):
    return entry("system", SYSTEMS, wildcards.system)


def system_file(wildcards, part):
    return str(split_choice(system(wildcards)[part])[0])


def system_algorithms(wildcards):
    return defined(SETTINGS, system(wildcards)["algorithms"])


def system_digests(wildcards):
    """Return the digests for both signs of the spectrum, since only the job reads the files."""
    cases = [system(wildcards) | {"t": paper_t(each), "signed": each} for each in (False, True)]
    return [rerun_key(definition, cases) for _, definition in system_algorithms(wildcards)]
