"""Read a circuit from its final state alone, for when its gates cannot be split into stages.

That is so after routing for a device. If the uncomputation is the inverse of the textbook phase
estimation, then applying that estimation to the final state gives the state after the rotation.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from hhl_convergence.diagnosis.reading.estimation import (
    FITS,
    Encoding,
    Reading,
    Spectrum,
    Window,
    mismatch,
    orders,
)
from hhl_convergence.diagnosis.reading.output import CircuitOutput
from hhl_convergence.diagnosis.reading.running import Run
from hhl_convergence.model.clocks import UNIFORM


def rewound_readings(
    run: Run, output: CircuitOutput, spectrum: Spectrum, t: float
) -> Iterator[Reading]:
    """Yield the readings with a Hadamard clock and this t that fit the final state."""
    problem, T = output.problem, len(run.window)
    window, natural = Window(UNIFORM.name, UNIFORM.amplitudes(T)), orders(run)[0]
    for order, sign in product(orders(run), (1, -1)):
        places, rotated = Encoding(order).places(), np.zeros((2, T))
        for value, vector in zip(problem.eigenvalues, problem.eigenvectors.T, strict=True):
            clock = hadamards(output.state[:, 0] @ vector.conj())[:, places]
            evolved = clock * np.exp(1j * sign * value * t * np.arange(T))
            rotated += abs(np.fft.fft(evolved, norm="ortho")) ** 2
        reading = Reading(spectrum, t, window, Encoding(natural, sign), rotated)
        if mismatch(reading.expected, reading.found) <= FITS:
            yield reading


def hadamards(amplitudes: np.ndarray) -> np.ndarray:
    """Apply a Hadamard gate to each qubit of the last axis."""
    shape = amplitudes.shape
    for bit in range(shape[-1].bit_length() - 1):
        low, high = np.moveaxis(amplitudes.reshape(-1, 2, 2**bit), 1, 0)
        amplitudes = np.stack([low + high, low - high], axis=1) / np.sqrt(2)
    return amplitudes.reshape(shape)
