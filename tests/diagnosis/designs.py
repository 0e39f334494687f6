"""A seeded generator of correct HHL circuits and of planted faults, in plain Qiskit."""

from dataclasses import dataclass, replace

import numpy as np
from qiskit import QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit.library import (
    ExactReciprocalGate,
    RYGate,
    StatePreparation,
    UCRYGate,
    UnitaryGate,
)
from qiskit.synthesis import synth_qft_full
from scipy.linalg import block_diag, expm
from support import gaussian, hermitian

LAYOUTS = "table", "controls", "x gates", "reciprocal"
# The stages that may be named for each fault. A disagreement of two stages is a fault of either.
FAULTS = {
    "other b": {"load"},
    "reversed b": {"load"},
    "reversed powers": {"estimate"},
    "no swaps": {"estimate"},
    "linear powers": {"estimate"},
    "one wrong power": {"estimate"},
    "lost phase": {"estimate"},
    "no fourier": {"estimate"},
    "transposed A": {"estimate"},
    "sign": {"estimate", "rotate"},
    "bit order": {"estimate", "rotate"},
    "half angles": {"rotate"},
    "per qubit": {"rotate"},
    "unsigned": {"rotate"},
    "no minus sign": {"rotate"},
    "half C": {"rotate"},
    "no uncomputation": {"uncompute"},
    "last hadamards": {"uncompute"},
    "forward uncomputation": {"uncompute"},
}


@dataclass(frozen=True)
class Design:
    A: np.ndarray
    b: np.ndarray
    n_c: int
    t: float
    on_grid: bool = False
    signed: bool = False
    sign: int = 1  # of the exponent
    swaps: bool = True  # without them, the clock's bits come out in reverse
    sine: bool = False
    k_min: int = 1
    layout: str = "table"
    level: int | None = None  # of the transpiler
    basis: tuple[str, ...] = ("u", "cx")
    fault: str = ""

    @property
    def C(self):
        return 2 * np.pi * self.k_min / (self.t * 2**self.n_c)


def random_design(rng, fault=""):
    """Return a design whose eigenvalues lie well inside the clock's range."""
    d, n_c = int(rng.choice([2, 2, 3, 4, 4, 8])), int(rng.integers(3, 6))
    if fault == "reversed b":
        d = max(d, 4)
    negative = fault in ("unsigned", "no minus sign") or (fault != "sign" and rng.random() < 0.25)
    signed = negative or (fault != "sign" and rng.random() < 0.15)
    n_c += signed and n_c < 4
    T, k_min, on_grid = 2**n_c, int(rng.choice([1, 1, 2])), bool(rng.random() < 0.35)
    peaks = rng.uniform(k_min + 0.1, (0.4 if signed else 0.8) * T - 0.5, d)
    if on_grid:
        peaks = peaks.round()
        peaks[0] = k_min + (peaks[1] == k_min)  # so that two of them differ
    if negative:
        peaks *= [-1, 1, *rng.choice([-1, 1], d - 2)]
    t = rng.uniform(0.3, 4)
    design = Design(
        hermitian(rng, peaks * 2 * np.pi / (t * T)),
        gaussian(rng, d),
        n_c,
        t,
        on_grid=on_grid,
        signed=signed,
        sign=1 if fault == "sign" else int(rng.choice([1, 1, -1])),
        swaps=fault == "no swaps" or bool(rng.random() < 0.6),
        sine=bool(rng.random() < 0.2),
        k_min=k_min,
        layout=str(rng.choice(LAYOUTS)),
        level=[None, None, 0, 1, 2, 3][rng.integers(6)],
        basis=[("u", "cx"), ("rz", "sx", "x", "cz")][rng.integers(2)],
    )
    return replace(design, fault=fault)


def build(design):
    n = (len(design.b) - 1).bit_length()
    system, clock = QuantumRegister(n, "system"), QuantumRegister(design.n_c, "clock")
    circuit = QuantumCircuit(system, clock, QuantumRegister(1, "flag"))
    b = np.pad(design.b, (0, 2**n - len(design.b)))
    if design.fault == "other b":
        b[0] *= -1.5
    loaded = system[::-1] if design.fault == "reversed b" else system
    circuit.append(StatePreparation(b, normalize=True), loaded)

    window, powers, fourier = _estimation(design, circuit.copy_empty_like(), system, clock)
    undo = [fourier.inverse(), powers.inverse(), window.inverse()]
    if design.fault == "forward uncomputation":
        undo[1] = powers
    undo = undo[: {"no uncomputation": 0, "last hadamards": 2}.get(design.fault, 3)]
    for part in window, powers, fourier, _rotation(design, circuit.copy_empty_like()), *undo:
        circuit.compose(part, inplace=True)
    if design.level is None:
        return circuit
    options = {"optimization_level": design.level, "seed_transpiler": 1}
    return transpile(circuit, basis_gates=list(design.basis), **options)


def _estimation(design, empty, system, clock):
    window, powers, fourier = (empty.copy() for _ in range(3))
    n_c, T, fault, d = design.n_c, 2**design.n_c, design.fault, 2 ** len(system)
    if design.sine:
        window.append(
            StatePreparation(np.sqrt(2 / T) * np.sin(np.pi * (np.arange(T) + 0.5) / T)), clock
        )
    else:
        window.h(clock)
    A = block_diag(design.A, np.eye(d - len(design.A)))
    A = A.T if fault == "transposed A" else A
    exponents = {
        "reversed powers": 2 ** np.arange(n_c)[::-1],
        "linear powers": 1 + np.arange(n_c),
        "one wrong power": [1, 3, *2 ** np.arange(2, n_c)],
    }.get(fault, 2 ** np.arange(n_c))
    sign = -design.sign if fault == "sign" else design.sign
    for bit, exponent in zip(clock, exponents, strict=True):
        power = expm(1j * sign * A * design.t * exponent)
        if fault == "lost phase":
            power /= np.linalg.det(power) ** (1 / d)
        powers.append(UnitaryGate(block_diag(np.eye(d), power)), [*system, bit])
    if fault != "no fourier":
        swaps = design.swaps and fault != "no swaps"
        qft = synth_qft_full(n_c, do_swaps=swaps, inverse=True)
        fourier.compose(qft, clock if design.swaps else clock[::-1], inplace=True)
    return window, powers, fourier


def _rotation(design, circuit):
    _, clock, (flag,) = circuit.qregs
    n_c, T, fault, k_min = design.n_c, 2**design.n_c, design.fault, design.k_min
    bits = clock[:] if design.swaps != (fault == "bit order") else clock[::-1]
    if fault == "per qubit":
        for j, bit in enumerate(bits):
            circuit.cry(2 * np.arcsin(min(1, k_min / 2**j)), bit, flag)
        return circuit
    signed = design.signed and fault != "unsigned"
    usual_angles = fault not in ("half angles", "no minus sign", "half C")
    if design.layout == "reciprocal" and usual_angles and (design.sign > 0 or signed):
        circuit.append(ExactReciprocalGate(n_c, (1 + signed) * k_min / T, signed), [*bits, flag])
        return circuit

    k = design.sign * np.arange(T) % T
    k = np.where(signed & (k >= T // 2), k - T, k)
    sines = np.divide(k_min, k, out=np.zeros(T), where=abs(k) >= k_min)
    sines = {"no minus sign": abs(sines), "half C": sines / 2}.get(fault, sines)
    angles = (1 if fault == "half angles" else 2) * np.arcsin(sines)
    if design.layout in ("table", "reciprocal"):
        circuit.append(UCRYGate(list(angles)), [flag, *bits])
        return circuit
    for value in np.flatnonzero(angles).tolist():
        if design.layout == "controls":
            gate = RYGate(angles[value]).control(n_c, ctrl_state=value, annotated=False)
            circuit.append(gate, [*bits, flag])
            continue
        zeros = [bit for j, bit in enumerate(bits) if not value >> j & 1]
        for bit in zeros:
            circuit.x(bit)
        circuit.mcry(angles[value], bits, flag)
        for bit in zeros:
            circuit.x(bit)
    return circuit
