"""List the studies of a config's experiments, and split any study into batches."""

from collections.abc import Iterator, Mapping
from typing import Any

from hhl_convergence.model.setting_names import shown
from hhl_convergence.model.study import Definition, Study
from hhl_convergence.pipeline_support.config.checks import as_arguments
from hhl_convergence.pipeline_support.config.experiments import combinations


def experiment_studies(config: Mapping[str, Any]) -> Iterator[tuple[str, Study]]:
    """Yield each combination of each experiment, with its folder in results/batches."""
    for experiment in config["experiments"]:
        for folder, (label, section) in combinations(experiment, config).items():
            signed = section.pop("signed")
            columns = {"seed": section["seed"], "signed": signed, "backend": section["backend"]}
            columns["kappa_range"] = shown("kappa", section["kappa"])
            if "problems" in experiment["vary"]:
                columns["problems"] = section["problems"]
            section["problems"] = range(section["problems"])
            study = Study(
                **as_arguments(section),
                algorithms=defined(config, experiment["algorithms"]),
                signed_spectrum=signed,
                signed_angles=signed,
                columns=columns | {"combination": label},
            )
            yield f"experiment_{experiment['name']}/{folder}", study


def defined(config: Mapping[str, Any], names: list[str]) -> list[tuple[str, Definition]]:
    """Pair each algorithm's name with its definition. A built-in one is defined by its name."""
    return [(name, config["algorithms"].get(name, name)) for name in names]


def split(folder: str, problems: int, rows: int, size: int) -> dict[str, list[int]]:
    """Return the file of each batch, with its range of problems and its rows per problem."""
    batches = {}
    for first in range(0, problems, size):
        stop = min(first + size, problems)
        batches[f"results/batches/{folder}/{first}-{stop - 1}.csv"] = [first, stop, rows]
    return batches
