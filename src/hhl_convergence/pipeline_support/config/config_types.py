"""Read the config as its schema says: text into numbers, defaults filled in, types checked."""

import difflib
import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from hhl_convergence.pipeline_support.config.angle_parser import parse_angle

SEE_EXPERIMENTS = "in one of `experiments`, as config/README.md shows"
# A list given for one of these keys probably means that the user wants to vary it.
VARIABLE = re.compile(
    r"seed|(convergence|negative|experiments\.\d+)\.(problems|dimension|t|k_min|kappa_bound)"
)
TRUTH = {"true": True, "false": False}


class _StrictLoader(yaml.SafeLoader):
    """A YAML loader that refuses a repeated key, of which the usual one silently keeps the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict:
        names = [key.value for key, _ in node.value]
        for index, (key, _) in enumerate(node.value):
            if key.value in names[:index]:
                line = key.start_mark.line + 1
                raise ValueError(f"line {line}: {key.value!r} is given twice: merge the two")
        return super().construct_mapping(node, deep)


def check_file(path: Path) -> None:
    """Check a config file's encoding and syntax, which Snakemake reports poorly or not at all."""
    with at(str(path)):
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


def typed(config: Mapping, schema: Mapping) -> dict[str, Any]:
    converted = _convert(config, schema, "")
    errors = jsonschema.Draft202012Validator(schema).iter_errors(converted)
    if error := jsonschema.exceptions.best_match(errors):
        advice = error.schema.get("advice") if isinstance(error.schema, Mapping) else None
        with at(".".join(map(str, error.absolute_path))):
            raise ValueError(
                f"{error.instance!r} is invalid: {advice}" if advice else error.message
            )
    return converted


@contextmanager
def at(key: str) -> Iterator[None]:
    """Put the key's name in front of the message of any ValueError."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{key}: {error}" if key else str(error)) from None


def _convert(value: Any, schema: Mapping, key: str) -> Any:
    """Convert text to the schema's types, since `--config` gives text, and YAML does for 1e-3."""
    kinds = schema.get("type", [])
    if "object" in kinds and isinstance(value, Mapping):
        if "properties" in schema:
            return _convert_section(value, schema, key)
        each = schema["additionalProperties"]  # its keys are names of the user's choice
        return {name: _convert(value[name], each, f"{key}.{name}") for name in value}
    if "array" in kinds and isinstance(value, list):
        return [_convert(each, schema["items"], f"{key}.{i}") for i, each in enumerate(value)]
    with at(key):
        if isinstance(value, list) and VARIABLE.fullmatch(key):
            vary = f"vary: {{{key.split('.')[-1]}: [{', '.join(map(str, value))}]}}"
            raise ValueError(
                f"it takes one value. To compare several, write {vary} {SEE_EXPERIMENTS}"
            )
        if "min" in schema.get("properties", {}):
            raise ValueError(f"{value!r} is not a range: write it like {{min: 3, max: 9}}")
        if kinds == "array":
            raise ValueError(f"{value!r} is not a list: write it like [{value}]")
        return _convert_single(value, schema)


def _convert_section(section: Mapping, schema: Mapping, key: str) -> dict[str, Any]:
    known = schema["properties"]
    if (
        isinstance(clock := section.get("clock"), str)
        and clock.startswith("(")
        and ")" not in clock
    ):
        # Between braces, YAML splits ('kaiser', 8) at its comma.
        raise ValueError(f"{key}: YAML has no tuples: write a window like [kaiser, 8]")
    for name in section:
        if name not in known:
            with at(key):
                raise ValueError(f"unknown key {name!r}: {_advice(str(name), schema)}")
    given = {name: each["default"] for name, each in known.items() if "default" in each}
    given.update(section)
    # In the schema's order, since Snakemake reruns a rule whose keys have moved.
    names = given if schema.get("ordered") else [name for name in known if name in given]
    converted = {
        name: _convert(given[name], known[name], f"{key}.{name}".lstrip(".")) for name in names
    }
    low, high = converted.get("min"), converted.get("max")
    if isinstance(low, int) and isinstance(high, int) and low > high:
        raise ValueError(f"{key}: min = {low} is above max = {high}: swap them")
    return converted


def _advice(name: str, schema: Mapping) -> str:
    if name in schema.get("for_experiments", ()):
        return f"this study is the paper's own. Give that key {SEE_EXPERIMENTS}"
    if name in schema.get("for_algorithms", ()):
        return (
            "define one algorithm for each value, like algorithms: {beta4: {clock: [kaiser, 4]}, "
            "beta8: {clock: [kaiser, 8]}}, and list their names in the experiment's `algorithms`"
        )
    if name == "seed":
        return f"give it at the top, or write vary: {{seed: [1, 2]}} {SEE_EXPERIMENTS}"
    known = schema["properties"]
    close = difflib.get_close_matches(name, known, 1)
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}"


def _convert_single(value: Any, schema: Mapping) -> Any:
    kinds = schema.get("type", [])
    if kinds == "string" and not isinstance(value, str | list | Mapping):
        raise ValueError(f"YAML read this as {value!r}, not as text: put it in quotes")
    if isinstance(value, str):
        if "null" in kinds and value in ("null", "None", "~", ""):
            return None
        if "boolean" in kinds and value.lower() in TRUTH:
            return TRUTH[value.lower()]
        if schema.get("format") == "angle":
            return parse_angle(value)
        if "number" in kinds or "integer" in kinds:
            with suppress(ValueError):
                value = int(value) if value.isdigit() else float(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"{value} is not a finite number")
    if "integer" in kinds and isinstance(value, float) and value.is_integer():
        return int(value)
    return value
