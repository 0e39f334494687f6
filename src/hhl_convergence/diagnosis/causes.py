"""What is said of each cause. The names in braces are the facts of its `Finding`."""

from typing import NamedTuple


class Text(NamedTuple):
    summary: str  # completes the sentence that gives the verdict
    evidence: str = ""  # what was found, beside what was expected
    change: str = ""


_STATE = "Found: b = {found}. Expected: b = {b}, up to a common phase."
_ANGLES = (
    "Found: |sin θ| = {found} at the clock values k = {k}. Expected: amplitudes in proportion to "
    "1/|k|, such as {expected}."
)
_POWERS = "Found: the powers {powers}. Expected: {usual}, from the least significant qubit up."
_RESTORED = (
    "Found: the clock ends at 0 in a share {found} of the runs with flag = 1. Expected: {expected}."
)
_OUTSIDE = "Found: the eigenvalue {eigenvalue} lies at the clock value |λ|tT/2π = {peak}. "
_TABLE = "Give each clock value k the angle 2 arcsin(1/k), as in one UCRYGate."
_UNDO = "After the rotation, append the inverse of the whole phase estimation."
_SIZE = (
    "The amplitudes differ from the nearest table c/k by {deviation} of their norm. The output "
    "with the clock at 0 differs from that table's by the infidelity {effect}."
)

CAUSES = {
    # The circuit is right.
    "exact": Text("its postselected output is x, to rounding"),
    "algorithm": Text("what error remains is the algorithm's own, from its finite clock"),
    # Its stages are right, but t does not suit A.
    "too low": Text(
        "t is too small, so that an eigenvalue lies below the first rotated clock value",
        _OUTSIDE + "Expected: at least {limit}, where the amplitudes in proportion to 1/k begin.",
    ),
    "wraps": Text(
        "t is too large, so that an eigenvalue wraps around the clock",
        _OUTSIDE + "Expected: well below {limit}, where the rotation's reading of it wraps.",
    ),
    "near wrap": Text(
        "t is too large, so that an eigenvalue has its peak next to the clock's wrap",
        _OUTSIDE + "Expected: well below {limit}, since a peak's tail wraps around from there on.",
    ),
    # The loading of b.
    "other b": Text("it prepares another vector", _STATE, "Prepare b/‖b‖, with its signs."),
    "other b or later phases": Text(
        "the output is that for a b with other phases",
        _STATE + " A later gate on the system that commutes with A gives the same state.",
        "Prepare b/‖b‖ with its signs, and remove any such gate.",
    ),
    "other weights": Text(
        "it prepares another vector",
        "Found: the weights {found} on the eigenvalues, in ascending order. Expected: {expected}.",
        "Prepare b/‖b‖, with its signs.",
    ),
    "reversed b": Text(
        "its qubits are in reversed order",
        _STATE,
        "Load b with the system's first qubit as the least significant bit of an index.",
    ),
    "reversed system": Text(
        "the system's qubits are in reversed order",
        "Found: the circuit fits this A and b if its first system qubit is the most significant. "
        "Expected: the least significant first, as in Qiskit.",
        "Pass system= with the qubits reversed, or reverse them in the circuit.",
    ),
    "close b": Text(
        "it prepares a vector near b",
        _STATE + " Their distance is {deviation}, which moves x by the infidelity {effect}.",
    ),
    # The phase estimation.
    "reversed A": Text(
        "the evolution takes the system's qubits in reversed order",
        "Found: the circuit fits A with its qubits reversed. Expected: the order in which b is "
        "loaded.",
        "Reverse the system's qubits in each controlled power of exp(iAt).",
    ),
    "transposed A": Text(
        "it evolves under the transpose of A",
        "Found: the circuit fits Aᵀ, which is the complex conjugate of A. Expected: A itself.",
        "Build each controlled power from exp(iAt), with no transpose or conjugate.",
    ),
    "reversed powers": Text(
        "the powers of exp(iAt) are in the wrong order, or the QFT's swaps are missing",
        _POWERS + " The right powers give the same state if the inverse QFT lacks its swaps.",
        "Either reverse the order of the controlled powers, or add the swaps, but not both.",
    ),
    "other powers": Text(
        "the powers of exp(iAt) are not 1, 2, 4 and so on",
        _POWERS,
        "Let clock qubit j control exp(iAt) to the power 2^j.",
    ),
    "lost phase": Text(
        "a controlled gate has lost its global phase, or has a wrong one",
        "Found: the clock's distribution is that of the right powers with the extra phases "
        "{phases}, from the lowest power up. Expected: no extra phases.",
        "Keep the global phase of each power of exp(iAt) when you control it, since it then "
        "matters. A phase gate on the control qubit restores it.",
    ),
    "sign": Text(
        "it disagrees with the rotation on the sign of the clock's value",
        "Found: the rotation reads T − k where an eigenvalue is at k, so |sin θ| = {found} for "
        "k = {k}. Expected: such as {expected}. The gates exp(−iAt) in place of exp(iAt) give this "
        "state, and so does the QFT in place of its inverse.",
        "Change either the sign of the exponent or the direction of the QFT, but not both.",
    ),
    "other estimation": Text(
        "the clock does not hold the eigenvalues that the rotation expects",
        "Found: the probabilities {found} at the likeliest clock values, k = {k}. Expected: "
        "{expected}, at {at}.",
        "Compare it with the three steps: prepare the clock, let its qubit j control exp(iAt) to "
        "the power 2^j, and apply the inverse QFT.",
    ),
    "close estimation": Text(
        "the clock's distribution is near the right one",
        "Its estimates are displaced by {shift} of their size on average, and a share {moved} of "
        "b's weight ends on other eigenvalues. The output with the clock at 0 differs from that of "
        "an exact estimation by the infidelity {effect}.",
    ),
    "nearly exact estimation": Text(
        "the clock's distribution is very near the right one",
        "The amplitudes with the clock at 0 are off by {deviation}, if those with flag = 1 have "
        "the norm 1. That moves the output by the infidelity {effect}.",
    ),
    # The rotation.
    "bit order": Text(
        "it reads the clock's bits in the reverse of the order in which the estimation leaves them",
        _ANGLES + " Adding or omitting swaps at the end of the inverse QFT gives the same state.",
        "Reverse the order of the rotation's controls.",
    ),
    "half angles": Text(
        "its angles are half as large as they should be, as with RY(θ) in place of RY(2θ)",
        _ANGLES,
        "Double each angle, since RY(2θ) gives the amplitude sin θ.",
    ),
    "inverted flag": Text(
        "it gives the amplitude c/k to flag = 0 and not to flag = 1",
        _ANGLES,
        "Use the arcsine and not the arccosine, or apply an X gate to the flag.",
    ),
    "unsigned": Text(
        "its angles are unsigned, but A has a negative eigenvalue",
        "Found: all clock values are read with one sign, so |sin θ| = {found} for k = {k}. "
        "Expected: such as {expected}, since the eigenvalue {eigenvalue} is negative.",
        "Read the upper half of the clock as k − T, with negative angles, and keep |λ|t below π.",
    ),
    "no minus sign": Text(
        "the angles have the same sign for the positive and the negative eigenvalues",
        "Found: sin θ in proportion to 1/|k|. Expected: in proportion to 1/k.",
        "Negate the angles in the upper half of the clock.",
    ),
    "per qubit": Text(
        "its angles are not 1/k, but are those of one rotation per clock qubit",
        _ANGLES + " The angles of the bits of k add up, and 1/(2 + 4) is not 1/2 + 1/4.",
        _TABLE,
    ),
    "other angles": Text(
        "its amplitudes are not in proportion to 1/k",
        _ANGLES,
        _TABLE + " One rotation per clock qubit can do that only for the powers of two.",
    ),
    "other C": Text(
        "it disagrees with the C that you passed",
        "Found: the flag has the amplitude C/λ with C = {found}. Expected: C = {expected}. The "
        "estimate of x is therefore scaled by their ratio.",
        "Pass C = {found}, or rescale the amplitudes. If they are half of what you meant, check "
        "for RY(θ) in place of RY(2θ).",
    ),
    "small angles": Text("the angle is in proportion to 1/k, in place of its sine", _SIZE),
    "close angles": Text("its amplitudes are nearly in proportion to 1/k", _SIZE),
    # The uncomputation.
    "no uncomputation": Text(
        "the clock is left as it was after the rotation, so the uncomputation is missing",
        _RESTORED,
        _UNDO,
    ),
    "last hadamards": Text(
        "the last Hadamard gates on the clock are missing",
        _RESTORED,
        "End the circuit with a Hadamard gate on each clock qubit.",
    ),
    "other uncomputation": Text(
        "it does not undo the phase estimation",
        _RESTORED + " The amplitudes with the clock at 0 are off by {deviation}, if those with "
        "flag = 1 have the norm 1.",
        _UNDO,
    ),
    "close uncomputation": Text(
        "it nearly undoes the phase estimation",
        "The amplitudes with the clock at 0 are off by {deviation}, if those with flag = 1 have "
        "the norm 1. That moves the output by the infidelity {effect}.",
    ),
    "later phases": Text(
        "it changes the phases between the eigenvectors",
        "Found: b is loaded correctly, but the output is that for b = {found}. Expected: b = {b}.",
        "Remove any gate on the system that the phase estimation does not undo.",
    ),
    "work qubits": Text(
        "a work qubit does not return to 0",
        "Found: {names} at 1, in a share {share} of the runs with flag = 1. Expected: every qubit "
        "outside the three registers ends at 0.",
        "Undo the gates on those work qubits. If one belongs to the clock, list it in clock=.",
    ),
    # Nothing is blamed.
    "unsplit": Text("its stages cannot be told apart"),
    "unread": Text("its clock fits no phase estimation that this check knows"),
    "ambiguous": Text("its few occupied clock values fit several readings", "Pass t to choose."),
    "ambiguous t": Text(
        "its gates fit more than one t",
        "At t = {one} the angles would be wrong, and at t = {other} an eigenvalue would wrap "
        "around the clock. Pass t to tell which is meant.",
    ),
    "own angles": Text(
        "its angles are not in proportion to 1/k, but may be so on purpose",
        "The phase estimation is right. The rotation has |sin θ| = {found} at k = {k}.",
    ),
    "own signs": Text("its angles are only near 1/k, and the final state does not fit them"),
    "system changed": Text(
        "the clock behaves correctly, but the system ends in another state than the formulas give"
    ),
    "unmeasured phases": Text(
        "the output differs from the formulas only in phases, which its measurements do not show",
        "To judge those phases, check the circuit as it was before its measurements were added.",
    ),
    "work qubits unread": Text(
        "its stages cannot be read, and a work qubit does not return to 0",
        "Found: {names} at 1, in a share {share} of the runs with flag = 1.",
    ),
    "other size": Text(
        "the output has exactly the direction of x, but its size cannot be traced to the rotation",
        "That size corresponds to C = {found}, and you passed C = {expected}.",
    ),
}
