"""What the circuit does to one eigenvector: the moments of 1/k under |α|², and ε1 and ε2."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hhl_convergence.model.algorithms import Algorithm, AngleFunction, parameters_for
from hhl_convergence.model.clocks import ClockLike
from hhl_convergence.model.parameters import Parameters, check_signed, t_limit
from hhl_convergence.model.problem import check_sign, wrap_error
from hhl_convergence.theory.amplitudes import CLOSED_FORMS, by_offset, rolled

BLOCK = 2**14  # terms summed at a time: bounds the memory and stays in cache


class Response(NamedTuple):
    """The clock's estimate of 1/λ, as a multiple of the true value."""

    gain: np.ndarray  # its mean, 1 + ε1, with all its digits where it is near 0
    eps1: np.ndarray  # Eq. (16), with all its digits where the gain is near 1
    variance: np.ndarray

    @property
    def eps2(self) -> np.ndarray:
        """Eq. (17)."""
        return self.variance + self.eps1 * (2 + self.eps1)


def clock_values(k: np.ndarray, parameters: Parameters) -> tuple[np.ndarray, np.ndarray]:
    """Return the value of each clock state k, and its inverse, which is 0 if k is not rotated.

    Under the signed rule k_min is mirrored, and k = T/2, which Eq. (33) defines twice, is left out.
    """
    T = parameters.T
    lowest = -T // 2 if parameters.signed else 0
    value = lowest + ((k - lowest) & (T - 1))  # modulo T, which is a power of two
    rotated = (abs(value) >= parameters.k_min) & (value != -T // 2)
    return value, np.divide(1, value, out=np.zeros(value.shape), where=rotated)


def inverses(parameters: Parameters) -> np.ndarray:
    """Return each clock state's estimate of 1/y. With the angles of Eq. (7), it is 1/k."""
    if parameters.table:
        return parameters.table.sines * parameters.step / parameters.C
    return clock_values(np.arange(parameters.T), parameters)[1]


def blocks(count: int, T: int, size: int = BLOCK) -> list[slice]:
    """Split `count` rows of T terms into blocks of about `size` terms."""
    rows = max(1, size // T)
    return [slice(top, top + rows) for top in range(0, count, rows)]


def respond(peak: np.ndarray, parameters: Parameters) -> Response:
    """Return the response to each peak y = λtT/2π in a flat array."""
    if parameters.clock.name in CLOSED_FORMS and not parameters.table:
        return _from_closed_forms(peak, parameters)
    state, inverse = parameters.clock_state, inverses(parameters)
    gain, variance = np.empty((2, len(peak)))
    for rows in blocks(len(peak), parameters.T):
        nearest = np.rint(peak[rows]).astype(np.int64)
        weights = by_offset(peak[rows] - nearest, state)
        estimates = peak[rows, None] * rolled(inverse, nearest)
        gain[rows] = np.einsum("ij,ij->i", weights, estimates)
        variance[rows] = np.einsum("ij,ij->i", weights, (estimates - gain[rows, None]) ** 2)
    return Response(gain, gain - 1, variance)


def _from_closed_forms(peak: np.ndarray, parameters: Parameters) -> Response:
    """Return the response for the paper's angles, summed so that a tiny ε1 keeps its digits."""
    T, envelope = parameters.T, CLOSED_FORMS[parameters.clock.name]
    nearest = np.rint(peak).astype(np.int64)
    centre, pivot = clock_values(nearest, parameters)
    first, second = np.zeros((2, len(peak)))
    width = min(T, BLOCK)
    for block in blocks(len(peak), T):
        rows = np.s_[block, None]
        for start in range(-T // 2, T // 2, width):
            offset = np.arange(start, start + width)
            alpha = envelope(peak[rows] - nearest[rows], offset, T)
            value, inverse = clock_values(nearest[rows] + offset, parameters)
            # Moments of 1/k about its value at the peak, so that no large terms cancel.
            both = inverse * pivot[rows]
            deviation = np.where(both != 0, (centre[rows] - value) * both, inverse - pivot[rows])
            weighted = alpha**2 * deviation
            first[block] += weighted.sum(axis=1)
            second[block] += (weighted * deviation).sum(axis=1)
    return Response(
        gain=peak * (pivot + first),
        eps1=peak * first + np.where(pivot != 0, (peak - centre) * pivot, -1),
        variance=peak**2 * np.maximum(second - first**2, 0),
    )


def error_terms(
    eigenvalue: ArrayLike,
    t: ArrayLike,
    n_c: ArrayLike,
    clock: ClockLike = "sine",
    k_min: ArrayLike = 1,
    signed: bool = False,
    angles: AngleFunction | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """Return the error terms ε1 and ε2 of Eqs. (16) and (17), summed exactly over the clock.

    The clock's estimate of 1/λ has the mean (1 + ε1)/λ and the mean square (1 + ε2)/λ². The four
    numeric arguments broadcast against each other.

    Args:
        eigenvalue: λ, in any units. It is positive, unless `signed`.
        t: the evolution time per clock step, with λt < 2π, or |λ|t < π when `signed`.
        n_c: the number of clock qubits.
        clock: "sine", Eq. (4), "uniform", Eq. (5), or any other clock that `Algorithm` takes.
        k_min: the smallest clock value that is rotated.
        signed: read the upper half of the clock as negative, Eq. (33).
        angles: None for Eq. (7), or a function of k and k_min, as for `Algorithm`.

    Returns:
        The pair (ε1, ε2). Each has the broadcast shape, and is a number if the arguments are.

    Raises:
        ValueError: if λt is out of range, or another argument is invalid.

    Examples:
        With the uniform clock, ε2 does not fall as qubits are added:

        >>> import hhl_convergence as hc
        >>> eps1, eps2 = hc.error_terms(4 / 3, t=2.0, n_c=[4, 8, 12], clock="uniform")
        >>> print(eps2.round(2))
        [0.08 0.25 0.28]
    """
    points = as_points(eigenvalue, t, n_c, k_min, signed)
    terms = np.empty((2, points.phases.size))
    for rows, peaks, parameters in points.by_circuit(Algorithm(clock, angles)):
        response = respond(peaks, parameters)
        terms[:, rows] = response.eps1, response.eps2
    eps1, eps2 = terms.reshape(2, *points.shape)
    return eps1, eps2


class Points(NamedTuple):
    """The arguments of `error_terms`, checked, broadcast to `shape` and then flattened."""

    shape: tuple[int, ...]
    phases: np.ndarray  # λt
    n_c: np.ndarray
    k_min: np.ndarray
    signed: bool

    def by_circuit(
        self, algorithm: Algorithm
    ) -> Iterator[tuple[np.ndarray, np.ndarray, Parameters]]:
        """Yield a mask of points, their peaks y and their circuit, for each n_c and k_min."""
        for n_c, k_min in set(zip(self.n_c.tolist(), self.k_min.tolist(), strict=True)):
            # t enters through the peak alone.
            parameters = parameters_for(algorithm, n_c, 1.0, k_min, self.signed)
            rows = (self.n_c == n_c) & (self.k_min == k_min)
            yield rows, self.phases[rows] / (2 * np.pi) * parameters.T, parameters


def as_points(
    eigenvalue: ArrayLike, t: ArrayLike, n_c: ArrayLike, k_min: ArrayLike, signed: bool
) -> Points:
    given = {"eigenvalue": eigenvalue, "t": t, "n_c": n_c, "k_min": k_min}
    for name, value in given.items():
        if np.asarray(value).dtype.kind not in "iuf":
            raise ValueError(f"{name} = {value!r} must be a real number, or an array of them")
    check_signed(signed)
    arrays = np.broadcast_arrays(*given.values())
    eigenvalues, times, sizes, cuts = (array.ravel() for array in arrays)
    return Points(arrays[0].shape, _phases(eigenvalues, times, signed), sizes, cuts, signed)


def _phases(eigenvalues: np.ndarray, times: np.ndarray, signed: bool) -> np.ndarray:
    """Return λt, after checking that it is within one turn of the clock (Sections 3 and 7)."""
    if (invalid := times[~((times > 0) & np.isfinite(times))]).size:
        raise ValueError(f"t = {invalid[0]:.6g} is out of range: choose a finite t > 0")
    if (invalid := eigenvalues[(eigenvalues == 0) | ~np.isfinite(eigenvalues)]).size:
        raise ValueError(f"eigenvalue {invalid[0]:.6g} has no inverse: give a finite, non-zero one")
    check_sign(eigenvalues, signed)
    with np.errstate(over="ignore"):
        phases = eigenvalues.astype(float) * times
    if (abs(phases) >= t_limit(signed)).any():
        worst = abs(phases).argmax()
        raise wrap_error(abs(eigenvalues[worst]), times[worst], signed)
    return phases
