"""A circuit that prepares b, in OpenQASM 2 or 3 or in QPY."""

import io
import re
from typing import Any

from hhl_convergence.capacity import check_pauli_qubits
from hhl_convergence.readers.packing import parsing

QPY_MARK = b"QISKIT"
_COMMENT = re.compile(r"//.*|/\*(?s:.*?)\*/")
_REGISTER = re.compile(r"\b(?:qreg\s+\w+|qubit)\s*\[\s*(\d{1,18})")


def is_qasm(text: str) -> bool:
    return bool(re.search(r"(?m)^\s*(OPENQASM \d|qreg \w+ *\[|qubit *\[)", text[:100_000]))


def read_qpy(data: bytes) -> Any:
    from qiskit import qpy

    with parsing("QPY file, unless a newer Qiskit wrote it,"):
        circuits = qpy.load(io.BytesIO(data))
    if len(circuits) != 1:
        raise ValueError(f"it holds {len(circuits)} circuits: save the one that prepares b alone")
    return circuits[0]


def read_qasm(text: str) -> Any:
    """Only the standard gates may be included, so no other file is opened."""
    from qiskit import qasm2, qasm3

    code = _COMMENT.sub("", text)
    check_pauli_qubits(sum(map(int, _REGISTER.findall(code))), "it")
    try:
        if not re.search(r"OPENQASM\s+2|\A(?!.*OPENQASM).*\bqreg\b", code, re.DOTALL):
            return qasm3.loads(text)
        own = re.findall(r"\bgate\s+(\w+)", code)  # or Qiskit's of that name would replace it
        gates = [gate for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if gate.name not in own]
        return qasm2.loads(text, include_path=(), custom_instructions=gates)
    except Exception as error:  # the two parsers share no type of error
        cause = " ".join(str(getattr(error, "message", error)).split()) or "its syntax is wrong"
        raise ValueError(f"Qiskit cannot read this OpenQASM: {cause}") from None
