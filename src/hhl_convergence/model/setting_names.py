"""Write the settings of a study as a caption would, such as "t = 8π/5, κ′ = 16"."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

SYMBOLS = {"dimension": "d", "kappa": "κ", "kappa_bound": "κ′"}  # for these config keys
LARGEST_DENOMINATOR = 64  # with which t is shown as a fraction of π


def described(settings: Mapping[str, Any], names: Mapping[str, str] = SYMBOLS) -> str:
    return ", ".join(f"{names.get(key, key)} = {shown(key, v)}" for key, v in settings.items())


def shown(key: str, value: Any) -> str:
    """Return the value of a config key. A pair or a range is written as "low to high"."""
    if value is None:
        return "any" if key == "kappa" else "none"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping | list):
        low, high = value.values() if isinstance(value, Mapping) else value
        return shown(key, low) if low == high else f"{shown(key, low)} to {shown(key, high)}"
    if key in ("t", "t_range", "window"):
        return _as_angle(value)
    return str(value) if isinstance(value, str | int) else f"{value:.15g}"


def _as_angle(t: float) -> str:
    turns = Fraction(t / math.pi).limit_denominator(LARGEST_DENOMINATOR)
    if not turns or not math.isclose(t, turns * math.pi, rel_tol=1e-15):
        multiple = round(t / math.pi, 3)  # such as 1.99π
        is_multiple = multiple and math.isclose(t, multiple * math.pi, rel_tol=1e-15)
        return f"{multiple:g}π" if is_multiple else f"{t:.15g}"
    numerator = "π" if turns.numerator == 1 else f"{turns.numerator}π"
    return numerator if turns.denominator == 1 else f"{numerator}/{turns.denominator}"
