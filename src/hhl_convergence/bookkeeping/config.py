"""Check the workflow's config before any job starts. A fault is one line that names the key."""

import difflib
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from hhl_convergence.bookkeeping.angle_parser import parse_angle
from hhl_convergence.inputs.capacity import MAX_DENSITY_QUBITS, check_clock, system_qubits
from hhl_convergence.inputs.chosen_paths import split_choice
from hhl_convergence.inputs.parameters import Parameters, check_t


class _StrictLoader(yaml.SafeLoader):
    """YAML's readers keep the last of two equal keys, and drop the first in silence."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict:
        names = [key.value for key, _ in node.value]
        for index, (key, _) in enumerate(node.value):
            if key.value in names[:index]:
                line = key.start_mark.line + 1
                raise ValueError(f"line {line}: {key.value!r} is given twice: merge the two")
        return super().construct_mapping(node, deep)


def check_file(path: Path) -> None:
    """Name the faults for which Snakemake's reader gives a traceback, no line, or no word."""
    with _at(str(path)):
        try:
            text = path.read_text(encoding="utf-8")
            yaml.load(text.expandtabs() if path.suffix == ".json" else text, _StrictLoader)
        except UnicodeDecodeError:
            raise ValueError("it is not UTF-8: save it in that encoding") from None
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise ValueError(f"line {line} is not valid YAML: {error.problem}") from None
        except yaml.YAMLError:
            raise ValueError("it holds control characters: save it as plain UTF-8") from None


def resolve(config: Mapping, schema: Mapping, folders: Sequence[Path]) -> dict[str, Any]:
    """The config with its text turned into numbers, and each file found in one of `folders`."""
    resolved = _convert(config, schema, "")
    errors = jsonschema.Draft202012Validator(schema).iter_errors(resolved)
    if error := jsonschema.exceptions.best_match(errors):
        with _at(".".join(map(str, error.absolute_path))):
            raise ValueError(error.message)
    _check_physics(resolved)
    _find_systems(resolved["systems"], folders)
    return resolved


def as_arguments(section: Mapping) -> dict[str, Any]:
    """A section as the studies take it, with each {min, max} of whole numbers written out."""
    return {
        key: list(range(value["min"], value["max"] + 1)) if isinstance(value, Mapping) else value
        for key, value in section.items()
    }


@contextmanager
def _at(key: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{key}: {error}" if key else str(error)) from None


def _convert(value: Any, schema: Mapping, key: str) -> Any:
    """`--config` delivers every nested value as text, and YAML does the same to 1e-3."""
    kinds = schema.get("type", [])
    if "object" in kinds and isinstance(value, Mapping):
        known = schema["properties"]
        for name in value:
            if name not in known:
                close = difflib.get_close_matches(str(name), known, 1)
                mend = f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"
                with _at(key):
                    raise ValueError(f"unknown key {name!r}: {mend}")
        given = {name: each["default"] for name, each in known.items() if "default" in each}
        given |= value
        converted = {  # in the schema's order, since Snakemake reruns a rule whose keys have moved
            name: _convert(given[name], each, f"{key}.{name}".lstrip("."))
            for name, each in known.items()
            if name in given
        }
        low, high = converted.get("min"), converted.get("max")
        if isinstance(low, int) and isinstance(high, int) and low > high:
            raise ValueError(f"{key}: min = {low} is above max = {high}: swap them")
        return converted
    if "min" in schema.get("properties", {}):
        raise ValueError(f"{key}: {value!r} is not a range: write it like {{min: 3, max: 9}}")
    if "array" in kinds and isinstance(value, list):
        return [_convert(each, schema["items"], f"{key}.{i}") for i, each in enumerate(value)]
    if "string" in kinds and not isinstance(value, str | list | Mapping):
        raise ValueError(f"{key}: YAML read this as {value!r}, not as text: put it in quotes")
    if isinstance(value, str):
        if "null" in kinds and value in ("null", "None", "~", ""):
            return None
        if schema.get("format") == "angle":
            with _at(key):
                return parse_angle(value)
        if "number" in kinds or "integer" in kinds:
            with suppress(ValueError):
                value = int(value) if value.isdigit() else float(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"{key}: {value} is not a finite number")
    return (
        int(value) if "integer" in kinds and isinstance(value, float) and value % 1 == 0 else value
    )


def _check_physics(config: Mapping) -> None:
    memory = config["memory_limit_mb"]
    for name in "convergence", "negative":
        study = config[name]
        with _at(name):
            signed = name == "negative"
            check_t(study["t"], signed)
            Parameters(study["n_c"]["min"], study["t"], k_min=study["k_min"], signed=signed)
            check_clock(study["n_c"]["max"], "aer", study["dimension"], memory)
    for name in "convergence", "negative", "noise":
        if (kappa := config[name]["kappa"]) and kappa[0] > kappa[1]:
            raise ValueError(f"{name}: kappa = {kappa} must be [lowest, highest]")
    noise = config["noise"]
    if noise["n_c"]["max"] > (
        largest := MAX_DENSITY_QUBITS - 1 - system_qubits(noise["dimension"])
    ):
        raise ValueError(
            f"noise: a density matrix of this dimension fits only with n_c ≤ {largest}"
        )
    fit = config["fit"]
    with _at("fit"):
        Parameters(fit["n_c"]["min"], 1.0, k_min=fit["k_min"])
        check_clock(fit["n_c"]["max"], "analytic", 2)
        if not 0 <= fit["t_range"][0] < fit["t_range"][1] <= 2 * math.pi:
            raise ValueError("t_range is out of range: choose [low, high], 0 ≤ low < high ≤ 2π")
    for name in "scaling", "amplification", "estimation", "noise":
        with _at(name):
            check_t(config[name]["t"], signed=False)
    for name in "amplification", "estimation":
        study = config[name]
        kappa = max(study["kappa"]) if name == "amplification" else study["kappa"]
        if (largest := study["t"] * 2 ** study["n_c"] / (4 * math.pi)) < kappa:
            raise ValueError(
                f"{name}: kappa = {kappa:g} is past the {largest:.3g} that this clock resolves: "
                "lower it, or raise n_c"
            )
    for index, system in enumerate(config["systems"]):
        with _at(f"systems.{index}"):
            Parameters(system["n_c"]["min"], 1.0, k_min=system["k_min"])
            check_clock(system["n_c"]["max"], "aer", 2, memory)


def _find_systems(systems: list[dict], folders: Sequence[Path]) -> None:
    names = [system["name"].lower() for system in systems]
    for index, system in enumerate(systems):
        with _at(f"systems.{index}"):
            if names.index(names[index]) != index:
                raise ValueError(f"the name {system['name']!r} is used twice: change one")
            for part in "A", "b":
                places = [folder / Path(system[part]).expanduser() for folder in folders]
                found = next((place for place in places if _names_a_file(place)), None)
                if found is None:
                    raise ValueError(
                        f"there is no file {system[part]!r}: give its path from the config "
                        "file's folder, or from where you run the command"
                    )
                file, choice = split_choice(str(found))
                system[part] = str(file.resolve()) + (f":{choice}" if choice else "")


def _names_a_file(path: Path) -> bool:
    return split_choice(str(path))[0].is_file()
