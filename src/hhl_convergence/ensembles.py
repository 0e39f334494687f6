"""The families of problems that the studies draw on."""

from collections.abc import Sequence

import numpy as np

from hhl_convergence.problem import Problem


def random_problem(
    seed: int,
    index: int,
    dimension: int = 2,
    signed: bool = False,
    kappa: Sequence[float] | None = None,
) -> Problem:
    """Section 6: uniform eigenvalues and Haar eigenvectors, from the seed and the index alone.

    Given a range for κ, it is drawn log-uniformly and the magnitudes span exactly [1/κ, 1].
    """
    rng = np.random.default_rng([seed, index])
    eigenvalues = 1 - rng.random(dimension)
    gaussian = rng.normal(size=(dimension + 1, dimension, 2)) @ [1, 1j]
    q, r = np.linalg.qr(gaussian[1:])
    signs = rng.choice([-1, 1], dimension)
    if kappa is not None:
        smallest = np.exp(-rng.uniform(*np.log(kappa)))
        eigenvalues = smallest + (1 - smallest) * eigenvalues
        eigenvalues[[0, -1]] = smallest, 1
    haar = q * np.sign(r.diagonal())  # QR alone is biased in its phases
    return Problem.from_spectrum(eigenvalues * signs**signed, haar, gaussian[0])


def diagonal_problem(eigenvalues: Sequence[float], b: Sequence[float] | None = None) -> Problem:
    d = len(eigenvalues)
    return Problem.from_spectrum(eigenvalues, np.eye(d), np.ones(d) if b is None else b)


def clustered_problem(kappa: float, step: float) -> Problem:
    """Four eigenvalues at each end of [1/κ, 1], a quarter of a clock step apart; b weighs all alike.

    The errors oscillate like sin²(λtT/2). This spacing averages that out with no randomness.
    """
    offsets = step * np.arange(4) / 4
    return diagonal_problem([*np.clip([*1 / kappa + offsets, *1 - offsets], 1 / kappa, 1)])
