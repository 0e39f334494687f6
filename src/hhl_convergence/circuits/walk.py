"""Powers of the walk W = RU in place of Eq. (6). Qubits: system, ancilla, clock.

Clock qubit 0 controls one walk. Since W† = UR, qubit j ≥ 1 chooses between m = 2^(j−1) walks
forward and m back, by controlling only an R before or after the same U R U … U. The clock value τ
thus gets W^(τ − T/2 + 1), for half the walks that W^τ would take. The undoing cancels that offset.
"""

from qiskit import QuantumCircuit

from hhl_convergence.circuits.block_encoding import BlockEncoding, Multiplexed, Portable
from hhl_convergence.circuits.hhl import Blocks, blocks_around
from hhl_convergence.circuits.loading import portable_load
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.pauli_problem import PauliProblem


def blocks_for(problem: PauliProblem, parameters: Parameters, portable: bool = False) -> Blocks:
    encoding = (Portable if portable else Multiplexed)(problem.walked[1])
    loading = portable_load(problem.source, problem.num_qubits)
    return blocks_around(parameters)(loading, *walks_and_inverse(encoding, parameters.n_c))


def walks_and_inverse(encoding: BlockEncoding, n_c: int) -> tuple[QuantumCircuit, QuantumCircuit]:
    """Every piece is its own inverse, so the undoing has the same pieces in the other order."""
    walked, finished = list(range(encoding.width)), encoding.finished
    controlled_R = finished(encoding.R(controlled=True), "controlled_reflection")
    R = finished(encoding.R(controlled=False), "reflection")
    alternation = finished(encoding.U(controlled=False), "walks_1")  # U R U … U
    flip = QuantumCircuit(1)
    flip.x(0)

    first, *others = range(encoding.width, encoding.width + n_c)
    pieces = [
        (finished(encoding.U(controlled=True), "controlled_walk"), [*walked, first]),
        (controlled_R, [*walked, first]),
    ]
    for doublings, qubit in enumerate(others):
        if doublings:
            doubled = QuantumCircuit(encoding.width)
            for piece in alternation, R, alternation:
                doubled.compose(piece, inplace=True, copy=False)
            alternation = finished(doubled, f"walks_{2**doublings}")
        R_if_1 = (controlled_R, [*walked, qubit])
        R_if_0 = [(flip, [qubit]), R_if_1, (flip, [qubit])]
        pieces += [*R_if_0, (alternation, walked), R_if_1]

    forward, backward = QuantumCircuit(encoding.width + n_c), QuantumCircuit(encoding.width + n_c)
    for circuit, ordered in (forward, pieces), (backward, pieces[::-1]):
        for piece, qubits in ordered:
            circuit.compose(piece, qubits, inplace=True, copy=False)
    return forward, backward
