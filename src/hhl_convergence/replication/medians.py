"""The uncertainty of a median over random problems."""

from collections.abc import Iterable

import numpy as np
from scipy.stats import quantile_test


def median_interval(sample: Iterable[float]) -> list[float]:
    """Return two of the values, which enclose the true median with a probability of 95% or more.

    This holds whatever their distribution. If the sample is too small, the list is empty.
    """
    interval = quantile_test(np.array(list(sample), dtype=float)).confidence_interval(0.95)
    return [] if np.isnan(interval).any() else [float(end) for end in interval]
