"""List the settings in which a run differs from the default one, for the top of the article."""

from collections.abc import Mapping
from typing import Any

from hhl_convergence.model.setting_names import shown


def differences(config: Mapping[str, Any], default: Mapping[str, Any]) -> list[str]:
    """Return "`section.key` = value" for each of the default's keys that the config changes."""
    changed = [("seed", config["seed"])] if config["seed"] != default["seed"] else []
    for section in [name for name in default if name != "seed"]:
        for key, value in config[section].items():
            if value != default[section][key]:
                changed.append((f"{section}.{key}", value))
    return [f"`{name}` = {_written(name.split('.')[-1], value)}" for name, value in changed]


def _written(key: str, value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(shown(key, each) for each in value)}]"
    return shown(key, value)
