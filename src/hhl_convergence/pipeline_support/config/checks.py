"""Check the workflow's config before any job starts. An error is one line that names the key."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from hhl_convergence.model.algorithms import Algorithm, is_tuned
from hhl_convergence.model.capacity import check_clock, system_qubits
from hhl_convergence.model.parameters import PAPER_T, Parameters, check_choice, check_t
from hhl_convergence.model.sweeps import Sweep, check_rows
from hhl_convergence.pipeline_support.config.algorithms import can_evaluate, file_of, load
from hhl_convergence.pipeline_support.config.config_types import at, typed
from hhl_convergence.pipeline_support.config.experiments import DEFAULTS, combinations
from hhl_convergence.solver.algorithms import ALL_ALGORITHMS
from hhl_convergence.solver.limits import MAX_DENSITY_QUBITS
from hhl_convergence.solver.readers.chosen_paths import split_choice


def resolve(config: Mapping, schema: Mapping, folders: Sequence[Path]) -> dict[str, Any]:
    """Return the config with its text turned into numbers, and each file looked up in `folders`."""
    resolved = typed(config, schema)
    _check_studies(resolved)
    algorithms = _load_algorithms(resolved["algorithms"], folders)
    for section in "systems", "experiments":
        _check_names(section, resolved[section])
    for index, system in enumerate(resolved["systems"]):
        with at(f"systems.{index}"):
            _check_system(system, algorithms, resolved["memory_limit_mb"])
            for part in "A", "b":
                system[part] = _find(system[part], folders)
    for experiment in resolved["experiments"]:
        with at(f"experiment {experiment['name']}"):
            _check_experiment(experiment, algorithms, resolved)
    return resolved


def as_arguments(section: Mapping) -> dict[str, Any]:
    """Return a section of the config with each range {min, max} written out as a list."""
    return {
        key: list(range(value["min"], value["max"] + 1)) if isinstance(value, Mapping) else value
        for key, value in section.items()
    }


def _check_studies(config: Mapping) -> None:
    for name in "convergence", "negative":
        with at(name):
            study = {**config[name], **DEFAULTS, "signed": name == "negative"}
            _check_random_study(study, {"hhl": ALL_ALGORITHMS["hhl"]}, config["memory_limit_mb"])
    noise = config["noise"]
    with at("noise"):
        _check_kappa(noise["kappa"])
    largest = MAX_DENSITY_QUBITS - 1 - system_qubits(noise["dimension"])
    if noise["n_c"]["max"] > largest:
        raise ValueError(
            f"noise: a density matrix of this dimension fits only with n_c ≤ {largest}"
        )
    fit = config["fit"]
    with at("fit"):
        Parameters(fit["n_c"]["min"], 1.0, k_min=fit["k_min"])
        check_clock(fit["n_c"]["max"], "analytic", 2)
        if not 0 <= fit["t_range"][0] < fit["t_range"][1] <= 2 * math.pi:
            raise ValueError("t_range is out of range: choose [low, high], 0 ≤ low < high ≤ 2π")
    for name in "scaling", "amplification", "estimation", "noise":
        with at(name):
            check_t(config[name]["t"], signed=False)
    for name in "amplification", "estimation":
        study = config[name]
        kappa = max(study["kappa"]) if name == "amplification" else study["kappa"]
        if (largest := study["t"] * 2 ** study["n_c"] / (4 * math.pi)) < kappa:
            raise ValueError(
                f"{name}: kappa = {kappa:g} is past the {largest:.3g} that this clock resolves: "
                "lower it, or raise n_c"
            )


def _check_random_study(
    study: Mapping, algorithms: Mapping[str, Algorithm], memory_mb: int | None
) -> Sweep:
    check_t(study["t"], study["signed"])
    _check_kappa(study["kappa"])
    options = {key: study[key] for key in ("k_min", "kappa_bound", "signed", "backend")}
    sizes = _sizes(study["n_c"], study["backend"], study["dimension"], memory_mb)
    sweep = Sweep(sizes, study["t"], algorithms, **options)
    _try(sweep, study["dimension"], memory_mb)
    return sweep


def _sizes(n_c: Mapping, backend: str, dimension: int, memory_mb: int | None) -> tuple[int, ...]:
    if n_c["min"] > n_c["max"]:
        raise ValueError(f"n_c has min = {n_c['min']} above max = {n_c['max']}: give both ends")
    check_clock(n_c["max"], backend, dimension, memory_mb)
    return tuple(range(n_c["min"], n_c["max"] + 1))


def _try(sweep: Sweep, dimension: int, memory_mb: int | None) -> None:
    sweep.check_fits(dimension, memory_mb)
    if can_evaluate():
        for n_c in sweep.n_c:
            sweep.try_algorithms(n_c, [sweep.k_min_at(n_c)])


def _check_kappa(kappa: Sequence[float] | None) -> None:
    if kappa and kappa[0] > kappa[1]:
        raise ValueError(f"kappa = {kappa} must be [lowest, highest]")


def _load_algorithms(definitions: dict[str, Any], folders: Sequence[Path]) -> dict[str, Algorithm]:
    """Return every algorithm that the config can name, and complete each file's path in place."""
    algorithms = dict(ALL_ALGORITHMS)
    for name, definition in definitions.items():
        with at(f"algorithms.{name}"):
            if name in ALL_ALGORITHMS:
                raise ValueError("that name belongs to a built-in algorithm: choose another")
            if isinstance(definition, str):
                if file_of(definition) is None:
                    raise ValueError(
                        f"{definition!r} does not name an object: write it like mine.py:MINE, or "
                        "like {clock: hann, postselect_clock: true}"
                    )
                definitions[name] = _find(definition, folders)
            algorithms[name] = load(definitions[name]) if can_evaluate() else Algorithm()
    return algorithms


def _chosen(names: Sequence[str], algorithms: Mapping[str, Algorithm]) -> dict[str, Algorithm]:
    for name in names:
        check_choice("algorithm", name, algorithms)
    return {name: algorithms[name] for name in names}


def _check_names(section: str, entries: Sequence[Mapping]) -> None:
    names = [entry["name"].lower() for entry in entries]  # as some file systems compare them
    for index, entry in enumerate(entries):
        if names.index(names[index]) != index:
            raise ValueError(
                f"{section}.{index}: the name {entry['name']!r} is used twice: change one"
            )


def _check_system(
    system: Mapping, algorithms: Mapping[str, Algorithm], memory_mb: int | None
) -> None:
    """Check a system's settings, assuming dimension 2, since only its job reads the files."""
    chosen = _chosen(system["algorithms"], algorithms)
    # The rows of `tuned` end at the largest clock that it can have, so it limits no range.
    limiting = {name: each for name, each in chosen.items() if not is_tuned(each)} or chosen
    sizes = _sizes(system["n_c"], "aer", 2, memory_mb)
    _try(Sweep(sizes, PAPER_T, limiting, system["k_min"], system["kappa_bound"]), 2, memory_mb)


def _check_experiment(
    experiment: Mapping, algorithms: Mapping[str, Algorithm], config: Mapping
) -> None:
    chosen, rows = _chosen(experiment["algorithms"], algorithms), 0
    for label, study in combinations(experiment, config).values():
        with at(f"with {label}" if label else ""):
            sweep = _check_random_study(study, chosen, config["memory_limit_mb"])
        rows += sweep.rows(study["problems"])
    check_rows(rows)


def _find(path: str, folders: Sequence[Path]) -> str:
    """Return the whole path of a user's file, with any :NAME that chooses a part of it."""
    for folder in folders:
        file, choice = split_choice(str(folder / Path(path).expanduser()))
        if file.is_file():
            return f"{file.resolve()}:{choice}" if choice else str(file.resolve())
    raise ValueError(
        f"there is no file {path!r}: give its path from the config file's folder, or from where "
        "you run the command"
    )
