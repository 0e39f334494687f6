"""The system register alone, when only the flag is postselected and the clock is ignored."""

import numpy as np

from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.theory.response import inverses

HELD_AMPLITUDES = 2**25  # of several eigenvectors' clock states, which then take 0.5 GB


def rotated_clock(peak: float, factors: np.ndarray, parameters: Parameters) -> np.ndarray:
    """Return an eigenvector's clock state just before the clock is unprepared, as in Eq. (39).

    The rotation has multiplied the amplitude of each clock value k by factors[k].
    """
    nearest = round(peak)  # taken out of the phases, so that they keep their digits
    turns = np.arange(parameters.T) / parameters.T
    evolution = np.exp(1j * (2 * np.pi * (peak - nearest) * turns))
    rotated = np.roll(factors, -nearest) * np.fft.fft(parameters.clock_state * evolution)
    return np.fft.ifft(rotated) * evolution.conj()


def system_infidelity(problem: Problem, parameters: Parameters) -> float:
    """Return 1 − ⟨x|ρ|x⟩, from the overlaps of each eigenvector's final clock state φ_j."""
    peaks, inverse = problem.eigenvalues / parameters.step, inverses(parameters)
    along_x, total = np.zeros(parameters.T, dtype=complex), 0.0
    for peak, weight in zip(peaks, problem.weights, strict=True):
        phi = rotated_clock(peak, peak * inverse, parameters)
        along_x += weight * phi
        total += weight * np.vdot(phi, phi).real
    return max(0.0, float(1 - np.vdot(along_x, along_x).real / total)) if total else 1.0


def density_matrix(problem: Problem, parameters: Parameters) -> np.ndarray:
    """Return the system's ρ in the eigenbasis, not normalised, from the overlaps ⟨φ_l|φ_j⟩."""
    peaks, inverse = problem.eigenvalues / parameters.step, inverses(parameters)

    def final_clocks(block: slice) -> np.ndarray:
        return np.array([rotated_clock(peak, peak * inverse, parameters) for peak in peaks[block]])

    count = max(1, HELD_AMPLITUDES // parameters.T)
    blocks = [slice(start, start + count) for start in range(0, problem.d, count)]
    overlaps = np.zeros((problem.d, problem.d), dtype=complex)
    for index, rows in enumerate(blocks):
        held = final_clocks(rows)
        for columns in blocks[index:]:
            others = held if columns == rows else final_clocks(columns)
            overlaps[rows, columns] = held @ others.conj().T
            overlaps[columns, rows] = overlaps[rows, columns].conj().T
    return np.outer(problem.coefficients, problem.coefficients.conj()) * overlaps
