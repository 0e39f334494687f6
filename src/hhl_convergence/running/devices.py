"""Any Qiskit backend, through its preset pass manager and the Sampler primitive."""

from collections.abc import Mapping

from qiskit import QiskitError, QuantumCircuit
from qiskit.primitives import BackendSamplerV2
from qiskit.providers import BackendV2
from qiskit.transpiler import PassManager, generate_preset_pass_manager
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, depolarizing_error

BASIS = ["u", "cx"]


def check_backend(backend: BackendV2 | None, num_qubits: int, fewer_qubits: str) -> None:
    if backend is None:
        return
    if not isinstance(backend, BackendV2):
        raise ValueError(f"backend = {backend!r} is no Qiskit BackendV2: give one, or None")
    if backend.num_qubits is not None and backend.num_qubits < num_qubits:
        raise ValueError(
            f"the circuit has {num_qubits} qubits, and {backend.name} only {backend.num_qubits}: "
            f"choose a larger backend, or {fewer_qubits}"
        )


def is_noisy(backend: BackendV2) -> bool:
    model = getattr(backend.options, "noise_model", None)
    gates = (each for places in backend.target.values() for each in places.values() if each)
    return bool(model and not model.is_ideal()) or any(gate.error for gate in gates)


def transpiler(backend: BackendV2 | None, level: int = 2) -> PassManager:
    """For a backend, or else for U and CX gates between any two qubits. It is seeded."""
    target = {"basis_gates": BASIS} if backend is None else {"backend": backend}
    return generate_preset_pass_manager(level, seed_transpiler=0, **target)


def depolarising(rate: float) -> NoiseModel:
    """After each CX, with this probability, its two qubits are replaced by a fully mixed state."""
    model = NoiseModel(BASIS)
    if rate:
        model.add_all_qubit_quantum_error(depolarizing_error(rate, 2), "cx")
    return model


def noisy_backend(rate: float) -> BackendV2:
    return AerSimulator(noise_model=depolarising(rate), basis_gates=BASIS)


def measure(
    circuit: QuantumCircuit, shots: int, backend: BackendV2 | None, seed: int | None
) -> Mapping[str, int]:
    """The counts of all qubits, in the circuit's own order. With no backend, Aer needs no help."""
    measured = circuit.measure_all(inplace=False)
    if backend is None:
        backend = AerSimulator(method="statevector")
    else:
        measured = transpiler(backend).run(measured)
    sampler = BackendSamplerV2(backend=backend, options={"seed_simulator": seed})
    try:
        return sampler.run([measured], shots=shots).result()[0].data.meas.get_counts()
    except (ValueError, QiskitError) as error:  # the Sampler trips over a failed job's empty result
        raise ValueError(
            f"{backend.name} returned no shots: choose a backend that can run any rotation on "
            f"{measured.num_qubits} qubits, and measure them. Qiskit said: {error}"
        ) from error
