"""Measure `check_circuit`, beside `simulate` and beside one plain run on Aer."""

from __future__ import annotations

import sys
from itertools import product
from math import pi
from statistics import median
from typing import TYPE_CHECKING

from measuring import in_new_process, peak_mb, timed, use_one_thread

if TYPE_CHECKING:
    import numpy as np
    from qiskit import QuantumCircuit

T_PAPER = 8 * pi / 5


def textbook(A: np.ndarray, b: np.ndarray, n_c: int, rotation: str) -> QuantumCircuit:
    """Return the textbook circuit, from Qiskit's own parts."""
    import numpy as np
    from qiskit import QuantumCircuit, QuantumRegister
    from qiskit.circuit.library import ExactReciprocalGate, QFTGate, UCRYGate, UnitaryGate
    from scipy.linalg import expm

    system, clock = (
        QuantumRegister(len(b).bit_length() - 1, "system"),
        QuantumRegister(n_c, "clock"),
    )
    circuit = QuantumCircuit(system, clock, flag := QuantumRegister(1, "flag"))
    estimation = circuit.copy()
    estimation.h(clock)
    for j, bit in enumerate(clock):
        power = UnitaryGate(expm(1j * A * T_PAPER * 2**j), check_input=False)
        estimation.append(power.control(annotated=False), [bit, *system])
    estimation.append(QFTGate(n_c).inverse(), clock)
    circuit.initialize(b, system, normalize=True)
    circuit.compose(estimation, inplace=True)
    if rotation == "UCRYGate":
        circuit.append(UCRYGate([0, *2 * np.arcsin(1 / np.arange(1, 2**n_c))]), [*flag, *clock])
    elif rotation == "ExactReciprocalGate":
        circuit.append(ExactReciprocalGate(n_c, 2.0**-n_c), [*clock, *flag])
    else:  # a fault, with one rotation for each clock qubit
        for j, bit in enumerate(clock):
            circuit.cry(2 * np.arcsin(2.0**-j), bit, flag)
    return circuit.compose(estimation.inverse())


def run_on_aer(circuit: QuantumCircuit) -> None:
    from qiskit import transpile
    from qiskit_aer import AerSimulator

    simulator = AerSimulator(method="statevector")
    compiled = transpile(circuit, simulator, optimization_level=0)
    compiled.save_statevector()
    simulator.run(compiled, shots=1).result().get_statevector()


def large_tables() -> None:
    import hhl_convergence as hc

    ((A, b),) = hc.random_problems(1)
    for n_c in 14, 16:
        own = min(timed(hc.simulate, A, b, n_c, T_PAPER, "variant")[0] for _ in range(3))
        for rotation in "UCRYGate", "ExactReciprocalGate":
            runs = [timed(hc.check_circuit, textbook(A, b, n_c, rotation), A, b) for _ in range(3)]
            if runs[0][1].verdict != "algorithm":
                sys.exit(f"the circuit with {rotation} was misjudged")
            seconds = min(each for each, _ in runs)
            print(f"{rotation}, n_c = {n_c}: {seconds:.2f} s, {seconds / own:.1f} times simulate")


def other_circuits() -> None:
    """Each pass has another system, so that nothing is remembered from the one before."""
    from qiskit import transpile

    import hhl_convergence as hc

    def plain(circuit: QuantumCircuit) -> QuantumCircuit:
        return transpile(circuit, basis_gates=["u", "cx"], optimization_level=0)

    builders = {
        "hhl_circuit": lambda A, b, n_c: hc.hhl_circuit(A, b, n_c, T_PAPER, "variant"),
        "U and CX gates": lambda A, b, n_c: plain(textbook(A, b, n_c, "UCRYGate")),
        "a faulty estimation": lambda A, b, n_c: plain(textbook(A @ A, b, n_c, "UCRYGate")),
        "a faulty rotation": lambda A, b, n_c: textbook(A, b, n_c, "per qubit"),
    }
    cases = [*product(builders, [4], [4, 8, 11]), ("a faulty rotation", 2, 17)]
    for name, d, n_c in cases:
        ratios = []
        for A, b in hc.random_problems(5, d, seed=n_c):
            circuit = builders[name](A, b, n_c)
            ratios.append(timed(hc.check_circuit, circuit, A, b)[0] / timed(run_on_aer, circuit)[0])
        print(f"{name}, d = {d}, n_c = {n_c}: {median(ratios):.2f} times transpiling and running")


def peak_of(check: bool, n_c: int) -> int:
    use_one_thread()
    import hhl_convergence as hc

    ((A, b),) = hc.random_problems(1, dimension=4)
    hc.check_circuit(textbook(A, b, 3, "per qubit"), A, b)  # so that both load the same libraries
    circuit = textbook(A, b, n_c, "per qubit")
    if check:
        hc.check_circuit(circuit, A, b, t=T_PAPER)
    else:
        run_on_aer(circuit)
    return peak_mb()


def check_circuit() -> None:
    """Every call runs on one thread, and is timed with no t given."""
    use_one_thread()
    n_c = 18
    extra = in_new_process(peak_of, True, n_c) - in_new_process(peak_of, False, n_c)
    state_mb = 16 * 2 * 4 * 2**n_c / 2**20
    print(f"memory at n_c = {n_c}: {extra / state_mb:.1f} state vectors beyond one run's")
    large_tables()
    other_circuits()
