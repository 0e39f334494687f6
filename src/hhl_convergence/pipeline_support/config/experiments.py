"""The config's `experiments`: each is Figure 3's study, for every combination of a few values."""

import json
import math
import re
from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple

from hhl_convergence.model.setting_names import described

# The defaults of the keys that an experiment has in addition to those of `convergence`.
DEFAULTS = {"kappa_bound": None, "signed": False, "backend": "aer"}
MAX_PANELS = 36  # a figure with more cannot be read
MAX_COMBINATIONS = 400  # each is at least one job
ALONG_THE_CLOCK = ("n_c", "cost", "evolution_time")  # with these for x, each clock size is a point


class Combination(NamedTuple):
    label: str  # such as "t = π, dimension = 4"
    settings: dict[str, Any]  # the keys of `convergence` and of DEFAULTS, and `seed`


def combinations(experiment: Mapping, config: Mapping) -> dict[str, Combination]:
    """Return each combination by the name of its folder, which depends only on its own values."""
    fixed, vary = held_fixed(experiment, config), experiment["vary"]
    _check_x(experiment["x"], vary)
    for count, things, limit in (
        (math.prod(panel_grid(experiment)), "panels", MAX_PANELS),
        (math.prod(map(len, vary.values())), "combinations", MAX_COMBINATIONS),
    ):
        if count > limit:
            raise ValueError(
                f"vary gives {count} {things}, past the limit of {limit}: take fewer values, or "
                "split the experiment"
            )
    found: dict[str, Combination] = {}
    for values in product(*vary.values()):
        varied = {key: _whole(key, value, config) for key, value in zip(vary, values, strict=True)}
        folder = "-".join(f"{key}_{_in_a_path(value)}" for key, value in varied.items()) or "all"
        label = described(varied, names={})
        if label in [each.label for each in found.values()]:
            raise ValueError(f"vary has {label} twice: give each value once")
        found[folder] = Combination(label, fixed | varied)
    return found


def _check_x(x: str, vary: Mapping[str, list]) -> None:
    if x in ALONG_THE_CLOCK:
        return
    if x not in vary:
        raise ValueError(f"x = {x} is not varied: list its values, like vary: {{{x}: [2, 4]}}")
    for value in vary[x]:
        if not isinstance(value, int | float):
            raise ValueError(
                f"x = {x} needs a number for each value, but vary has {json.dumps(value)}: "
                "leave that value out, or leave x out to get a panel for each"
            )


def panel_grid(experiment: Mapping) -> list[int]:
    """Return the number of values of each varied key that is not drawn along the x axis."""
    x, vary = experiment["x"], experiment["vary"]
    return [len(values) for key, values in vary.items() if key != x or x in ALONG_THE_CLOCK]


def held_fixed(experiment: Mapping, config: Mapping) -> dict[str, Any]:
    """Return the settings that all of an experiment's combinations share."""
    fixed = {}
    for key, default in {**config["convergence"], **DEFAULTS, "seed": config["seed"]}.items():
        if key not in experiment["vary"]:
            fixed[key] = _whole(key, experiment.get(key, default), config)
        elif key in experiment:
            raise ValueError(f"{key} is both fixed and varied: leave one of the two out")
    return fixed


def _whole(key: str, value: Any, config: Mapping) -> Any:
    """Complete a range of n_c from `convergence`, and turn a single κ into a range."""
    if key == "n_c":
        return {**config["convergence"]["n_c"], **value}
    if key == "kappa" and isinstance(value, int | float):
        return [value, value]
    return value


def _in_a_path(value: Any) -> str:
    return re.sub(r"[^\w.+-]+", "_", json.dumps(value)).strip("_")


def caption(experiment: Mapping, config: Mapping) -> str:
    """Return the sentences in the report that say which settings were held fixed."""
    fixed = held_fixed(experiment, config)
    if fixed.get("kappa_bound") is not None or "kappa_bound" in experiment["vary"]:
        fixed.pop("k_min", None)  # it then changes with n_c
    text = f"These settings are held fixed: {described(fixed)}."
    if "tuned" in experiment["algorithms"]:
        text += " The algorithm tuned chooses its own t, and uses the exact κ if no bound is given."
    return text
