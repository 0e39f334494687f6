"""The system register alone, when only the flag is postselected and the clock is ignored."""

import numpy as np

from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.theory.amplitudes import evolution, rolled
from hhl_convergence.theory.response import blocks, inverses

HELD_AMPLITUDES = 2**25  # of several eigenvectors' clock states, which then take 0.5 GB


def final_clocks(peaks: np.ndarray, parameters: Parameters, inverse: np.ndarray) -> np.ndarray:
    """Return each eigenvector's clock state φ_j just before it is unprepared, as in Eq. (39).

    The rotation has multiplied the amplitude of each clock value k by y × inverse[k].
    """
    T = parameters.T
    states = np.empty((len(peaks), T), dtype=complex)
    for rows in blocks(len(peaks), T):
        nearest = np.rint(peaks[rows]).astype(np.int64)  # kept out of the phases, for their digits
        phases = evolution(peaks[rows] - nearest, T)
        estimated = np.fft.fft(parameters.clock_state * phases)
        estimated *= peaks[rows, None] * rolled(inverse, nearest)
        states[rows] = np.fft.ifft(estimated) * phases.conj()
    return states


def system_infidelity(problem: Problem, parameters: Parameters) -> float:
    """Return 1 − ⟨x|ρ|x⟩, from the overlaps of each eigenvector's final clock state φ_j."""
    peaks, inverse = problem.eigenvalues / parameters.step, inverses(parameters)
    along_x, total = np.zeros(parameters.T, dtype=complex), 0.0
    for rows in blocks(problem.d, parameters.T):
        phi, weights = final_clocks(peaks[rows], parameters, inverse), problem.weights[rows]
        along_x += weights @ phi
        total += weights @ (phi.real**2 + phi.imag**2).sum(axis=1)
    return max(0.0, float(1 - np.vdot(along_x, along_x).real / total)) if total else 1.0


def density_matrix(problem: Problem, parameters: Parameters) -> np.ndarray:
    """Return the system's ρ in the eigenbasis, not normalised, from the overlaps ⟨φ_l|φ_j⟩."""
    peaks, inverse = problem.eigenvalues / parameters.step, inverses(parameters)
    parts = blocks(problem.d, parameters.T, HELD_AMPLITUDES)
    overlaps = np.zeros((problem.d, problem.d), dtype=complex)
    for index, rows in enumerate(parts):
        held = final_clocks(peaks[rows], parameters, inverse)
        for columns in parts[index:]:
            others = held if columns == rows else final_clocks(peaks[columns], parameters, inverse)
            overlaps[rows, columns] = held @ others.conj().T
            overlaps[columns, rows] = overlaps[rows, columns].conj().T
    return np.outer(problem.coefficients, problem.coefficients.conj()) * overlaps
