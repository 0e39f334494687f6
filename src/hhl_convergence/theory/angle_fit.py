"""For one clock, the table whose circuit comes nearest to multiplying by C/λ on [1/κ′, 1].

The circuit's factor f(y) = Σ_k |α_k(y)|² s_k is linear in the table s, so this is a least-squares
problem with the bounds |s_k| ≤ 1. It has under a hundred unknowns, however large T is.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.polynomial import Chebyshev

from hhl_convergence.inputs.parameters import Parameters, Table
from hhl_convergence.theory.worst_error import autocorrelation, peak_range, transfer

FREE = 14  # angles on each side of each end of the spectrum; twice the widest peak's half-width
POWERS = 5  # between the ends, the table is a sum of this many odd powers of 1/k
SAMPLES = 8  # of f, in each clock step near an end
FAR_STEPS = 16  # further in, this many steps are sampled
RIDGE = 1e-13  # holds at 0 the angles that f does not depend on


class AngleFit:
    def __init__(self, parameters: Parameters, kappa_bound: float) -> None:
        self.parameters, self.kappa_bound = parameters, kappa_bound
        self.low, self.high = peak_range(parameters, kappa_bound)
        k = np.arange(1, parameters.T // 2) if parameters.signed else np.arange(parameters.T)
        inside = k[(k > self.low + FREE) & (k < self.high - FREE)]
        self.smooth = inside if len(inside) > FREE else inside[:0]
        self.free = np.setdiff1d(k[(k >= self.low - FREE) & (k <= self.high + FREE)], self.smooth)

        self.matrix = np.vstack(list(self._rows()))
        samples, unknowns = self.matrix.shape
        system = [[self.matrix, np.ones((samples, 1))], [RIDGE * np.eye(unknowns, unknowns + 1)]]
        # The same least squares in few rows, and in units that the solver does not take for 0.
        self.triangle = np.asarray(np.linalg.qr(np.block(system), mode="r")) / RIDGE

    def solve(self, height: float) -> tuple[float, np.ndarray]:
        """For C = height/κ′, the largest sampled |ε1|, and the unknowns."""
        from scipy.optimize import lsq_linear  # slow to import, and only `tuned` needs it

        left, right = self.triangle[:, :-1], height * self.triangle[:, -1]
        unknowns = lsq_linear(left, right, bounds=(-1, 1), method="bvls", tol=1e-6).x
        return float(abs(self.matrix @ unknowns / height - 1).max()), unknowns

    def tuned(self, height: float, unknowns: np.ndarray) -> Parameters:
        sines = np.zeros(self.parameters.T)
        sines[self.free] = unknowns[: len(self.free)]
        sines = self._mirrored(sines) + unknowns[len(self.free) :] @ self._smooth_tables()
        return replace(self.parameters, table=Table(sines.clip(-1, 1), height / self.kappa_bound))

    def _rows(self) -> Iterator[np.ndarray]:
        """What each unknown adds to κ′λ f, at the sampled peaks."""
        T, correlation = self.parameters.T, autocorrelation(self.parameters)
        spectra = np.fft.rfft(self._smooth_tables())
        for start, steps in self._samples():
            factors = transfer(correlation, start)
            kernel = np.fft.irfft(factors)  # |α_k(start + j)|², by j − k
            free = kernel[(steps[:, None] - self.free) % T]
            if self.parameters.signed:
                free -= kernel[(steps[:, None] + self.free) % T]
            smooth = np.fft.irfft(spectra * factors)[:, steps].T
            yield np.hstack([free, smooth]) * (start + steps[:, None]) / self.low

    def _samples(self) -> Iterator[tuple[float, np.ndarray]]:
        """Peaks y = start + steps, from each end to the middle. They crowd at the ends."""
        width, near = self.high - self.low, 2 * FREE
        far = np.geomspace(near, max(width / 2, near), FAR_STEPS).astype(int)
        steps = np.union1d(np.arange(near), far)
        for offset in min(width, 1) * (np.arange(SAMPLES) / SAMPLES) ** 2:
            within = steps[offset + steps <= max(width / 2, min(width, 1))]
            yield self.low + offset, within
            yield self.high - offset, -within

    def _smooth_tables(self) -> np.ndarray:
        """The odd powers of 1/k, combined into Chebyshev polynomials to keep them apart."""
        tables = np.zeros((POWERS if len(self.smooth) else 0, self.parameters.T))
        for degree, table in enumerate(tables):
            u = self.smooth[0] / self.smooth
            table[self.smooth] = u * Chebyshev.basis(degree, domain=[u[-1] ** 2, 1])(u**2)
        return self._mirrored(tables)

    def _mirrored(self, tables: np.ndarray) -> np.ndarray:
        """A signed table is odd: the angle of T − k is minus that of k."""
        if not self.parameters.signed:
            return tables
        return tables - np.roll(tables[..., ::-1], 1, axis=-1)
