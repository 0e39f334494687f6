"""The solver's own size limits, and the estimates of time behind them."""

from hhl_convergence.model.capacity import (
    MAX_DIMENSION,
    aer_memory_mb,
    largest_clock,
    machine_memory_mb,
    system_qubits,
)

MAX_FILE_BYTES = 128 * 2**20
MAX_TERMS = 2048  # of a Pauli sum for an evolution in gates; the Trotter bound sums over triples
MAX_LISTED_TERMS = 2**16  # before equal strings are added up
MAX_PAULI_QUBITS = 1000
MAX_CIRCUIT_GATES = 100_000  # of a b given as a circuit, counting nested gates
MAX_SYNTHESISED_QUBITS = 8  # a dense gate on this many qubits takes 100,000 CX gates
MAX_QASM3_STATEMENTS = 5000  # Qiskit reads a few hundred a second
MAX_QASM3_BYTES = 2**19  # without its comments
MAX_TROTTER_STEPS = 10**5
MAX_AER_GATES = 5 * 10**6  # which take some 4 GB
MAX_AER_BLOCKS = 2 * 10**6  # the 2 × 2 blocks of a walk's multiplexers, which take some 3 GB
MAX_TUNED_CLOCK = 20  # designing a clock of this size takes half a minute
MAX_WALK_CLOCK = 18  # likewise, for a walk
MAX_DENSITY_QUBITS = 11  # of the noise study, whose matrices then take 64 MiB
LARGEST_KAPPA_BOUND = 1e16  # in double precision, a matrix with a larger κ is singular
MAX_SHOTS = 10**7
MAX_COMPILED_CX = 10**6  # Qiskit's transpiler takes minutes and gigabytes beyond this
MAX_RUN_SECONDS = 900  # of noisy shots, or of an evolution in gates on Aer


class PastLimit(ValueError):
    """A valid request that exceeds a limit. Another algorithm, backend or tolerance might fit."""


def largest_tuned_clock(backend: str, dimension: int, memory_mb: int | None = None) -> int:
    """Return the largest n_c for `tuned`, whose Kaiser clock doubles the memory that Aer needs."""
    libraries = aer_memory_mb(1, dimension)
    half = libraries + ((memory_mb or machine_memory_mb()) - libraries) // 2
    return min(MAX_TUNED_CLOCK, largest_clock(backend, dimension, half))


def gate_seconds(gates: int, num_qubits: int) -> float:
    """Estimate the time that Aer needs to load and apply this many small gates."""
    return gates * (3e-5 + 1.4e-9 * 2**num_qubits)


def check_terms(count: int, name: str, merged: bool = True) -> None:
    if count > (limit := MAX_TERMS if merged else MAX_LISTED_TERMS):
        raise ValueError(
            f"{name} has {count} Pauli terms or more, past the limit of {limit}: give fewer, or a "
            f"matrix up to {MAX_DIMENSION} × {MAX_DIMENSION} with the evolution 'exact'"
        )


def check_pauli_qubits(count: int, name: str) -> None:
    if count > MAX_PAULI_QUBITS:
        raise ValueError(f"{name} has {count} qubits, past the limit: up to {MAX_PAULI_QUBITS} fit")


def check_circuit_gates(count: int, name: str) -> None:
    if count > MAX_CIRCUIT_GATES:
        other = ", or its state as a row or column of numbers" if name == "b" else ""
        raise ValueError(
            f"{name} unrolls to over {MAX_CIRCUIT_GATES} gates, past the limit: give a shorter "
            f"circuit{other}"
        )


def check_dense_gate(gate: str, qubits: int, limit: int, name: str) -> None:
    if qubits > limit:
        raise ValueError(
            f"{name} has a gate {gate!r} on {qubits} qubits, which Qiskit would only approximate: "
            f"transpile {name} first, and the transpiled gates will be used as they are"
        )


def cx_estimate(n_c: int, dimension: int) -> int:
    """Estimate the CX count of the clock and rotation, the eigenbasis, the phases and the QFT."""
    d = 2 ** system_qubits(dimension)
    return 2 * 2**n_c + 3 * d**2 + 4 * n_c * d + 2 * n_c**2


def noisy_seconds(cx: int, num_qubits: int, shots: float) -> float:
    """Estimate the time of a noisy run: one density matrix, or a state per shot if quicker."""
    amplitudes = 2.0**num_qubits
    return 1e-8 * cx * amplitudes * min(amplitudes, shots)
