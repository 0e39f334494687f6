"""Pauli sums for A, circuits for b, and the shapes that least squares allows."""

import io

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, qasm3, qpy
from qiskit.quantum_info import SparsePauliOp, Statevector

from hhl_convergence.arrays import as_system
from hhl_convergence.readers.systems import read_system

SUM = SparsePauliOp(["II", "XZ"], [1, -0.25]).to_matrix()


def matrix(system):
    return as_system(system.A, system.b)[0]


@pytest.mark.parametrize(
    "text",
    [
        "1.0 II\n-0.25 XZ",
        "II 1\nXZ -0.25",
        "II, 1.0, 0.0\nXZ, -0.25, 0.0",
        "II,1,0\nXZ,-0.25,0",
        "II\t1\t0\r\nXZ\t-0.25\t0\r\n",
        "pauli;coefficient\nII;1,0\nXZ;-0,25",
        "1,0 II\n-0,25 XZ",
        "1,II\n-0.25,XZ",
        "# a chain\n1 * I\n- 0.25 * X1 Z0  # the coupling",
        "II\n-1/4*Z0*X1",
        "+II\n−2.5e-1XZ",
        "(1+0j) [] +\n(-0.25+0j) [Z0 X1]",
        "1.0 * I(0)\n+ -0.25 * X(1) @ Z(0)",
        '{"II": 1, "XZ": -0.25}',
        '{\n  "II": 1,\n  "XZ": -0.25\n}',
        "[('II', 1), ('XZ', -0.25)]",
        "H = [\n    ('II', (1+0j)),\n    ('XZ', (-0.25+0j)),\n]",
        '[["II", 1], ["XZ", -0.25]]',
        "  pauli  coeff\n0  II  1.00\n1  XZ  -0.25",
        "index,pauli,coeff\n0,II,1.0\n1,XZ,-0.25",
        "1: 1.0 II\n2: -0.25 XZ",
        "(1.0) [I0]\n+ (-0.25) [Z0 X1]",
        "[(1,'II'), (-0.25,'XZ')]",
        "1.0*I\n-0.25*X[1]*Z[0]",
        '"pauli","coeff"\n"II","1"\n"XZ","-0.25"',
        ",pauli,coefficient\n0,II,1.0\n1,XZ,-0.25",
    ],
)
def test_terms_as_people_write_them(read_A, text):
    np.testing.assert_array_equal(matrix(read_A(text, 4)), SUM)


def test_real_and_imaginary_parts_are_no_matrix(read_A):
    expected = [[2, 0.5 + 0.25j], [0.5 + 0.25j, 2]]
    np.testing.assert_array_equal(matrix(read_A("I 2.0 0.0\nX 0.5 0.25")), expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (",X,Y\nX,1,2\nY,3,4", [[1, 2], [3, 4]]),
        ("X Y\n1 2\n3 4", [[1, 2], [3, 4]]),
        ('"X","Y"\n1,2\n3,4', [[1, 2], [3, 4]]),
        ('"","X1","X2"\n"1",1,2\n"2",3,4', [[1, 2], [3, 4]]),
        (",a,b\nX,1,2\nY,3,4", [[1, 2], [3, 4]]),
        ("V1 V2\nY1 1 2\nY2 3 4", [[1, 2], [3, 4]]),
        ("I 1 2\nII 3 4", [[1, 2], [3, 4]]),
        ("X = [[1, 2],\n[3, 4]]", [[1, 2], [3, 4]]),
        ("X = [1 2\n3 4]", [[1, 2], [3, 4]]),
        ("X\n5", [[5]]),
        ("Matrix X\n1 2\n3 4", [[1, 2], [3, 4]]),
        ("X =\n1 2\n3 4", [[1, 2], [3, 4]]),
        ("X = [1 2; 3 4]", [[1, 2], [3, 4]]),
        ("X1 1 0 0\nX2 0 2 0\nX3 0 0 3", np.diag([1, 2, 3])),
        ("1 I\n-I 2", [[1, 1j], [-1j, 2]]),
        ("2//1\t1//2\n1//2\t3//1", [[2, 0.5], [0.5, 3]]),
        ("2 5.*^-1\n0.5`10 3", [[2, 0.5], [0.5, 3]]),
        ("np.float64(2.0),1 + 2 I\nI/2,3", [[2, 1 + 2j], [0.5j, 3]]),
    ],
)
def test_tables_stay_tables(read_A, text, expected):
    np.testing.assert_array_equal(matrix(read_A(text, len(expected))), expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("X 1 2\nY 3 4", "ambiguous, a Pauli sum or a 2 × 2 matrix"),
        ("Y1 1 2\nY2 3 4", "ambiguous, a Pauli sum or a 2 × 2 matrix"),
        ("pauli,coeff,stderr\nII,2,0.01\nXZ,0.5,0.02", "no imaginary part"),
        *(
            (f"1 II\n{term}", "line 2.*no Pauli term")
            for term in ("0.5 i XZ", "-1 * 0.5 XZ", "0.5 XZ * 2", "0.5 X 1", "('X', [1], 0.25)")
        ),
        ("pauli,im,re\nII,0,1\nXZ,0,2", "imaginary parts come first"),
        ("II,,1\nXZ,0,2\nZZ,1,0", "line 1.*no Pauli term"),
        ("the identity,2,0\nXZ,1,0", "line 1.*no Pauli term"),
        ("1 II\n1 XZ\n1 XQ", "line 3.*no Pauli term"),
        ("1 XQ\n1 II\n1 XZ", "line 1.*no Pauli term"),
        ("XQ 1\nII 1\nXZ 1", "line 1.*no Pauli term"),
        ("1 II + 0.5 XZ", "one term a line"),
        ("1 II\n1 XZZ", "fill it with I"),
        ("nan II\n1 XZ", "NaN"),
        ("2 1 1 3", "4 numbers could be a 2 × 2 matrix"),
        ("1 0\n1 1\n1 2", "--least-squares"),
        ("OPENQASM 2.0;\nqreg q[2];", "only b may be"),
    ],
)
def test_a_refusal_names_the_cause(read_A, text, message):
    with pytest.raises(ValueError, match=message):
        read_A(text, 4)


def test_numbered_terms_take_their_width_from_a_long_b(read_A):
    system = read_A("2 I\n1 X0", 2**12)
    assert system.b.shape == (2**12,)


def as_qpy(circuit):
    qpy.dump(circuit, stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize("dump", [qasm2.dumps, qasm3.dumps, as_qpy])
def test_a_circuit_for_b(saved, dump):
    circuit = QuantumCircuit(2)
    circuit.ry(0.3, 0)
    circuit.cry(1.1, 0, 1)
    system = read_system(saved("1 II\n-0.25 XZ"), saved(dump(circuit), "b"))
    np.testing.assert_allclose(as_system(system.A, system.b)[1], Statevector(circuit).data)


def test_a_files_own_gate_is_not_replaced_by_qiskits(read_b):
    text = 'OPENQASM 2.0;\ninclude "qelib1.inc";\ngate sx a { x a; }\nqreg qubit[1];\nsx qubit[0];'
    np.testing.assert_allclose(Statevector(read_b(text).b).data, [0, 1])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("OPENQASM 2.0;\nqreg q[1];\nfoo q;", "cannot read this OpenQASM.*foo"),
        ("OPENQASM 3.0;\nqubit[1] q\nh q;", "cannot read this OpenQASM"),
        ("OPENQASM 2.0;\nqreg q[999999999];", "up to 1000 fit"),
        (as_qpy(QuantumCircuit(1))[:40], "damaged"),
        (as_qpy([QuantumCircuit(1)] * 2), "holds 2 circuits"),
    ],
)
def test_a_bad_circuit(read_b, data, message):
    with pytest.raises(ValueError, match=message):
        read_b(data)


@pytest.mark.parametrize(
    "text",
    [
        "1 0\n1 1\n1 2",
        "one,t\n1,0\n1,1\n1,2",
        ",0,1\n0,1,0\n1,1,1\n2,1,2",
        "[[1,0],[1,1],[1,2]]",
        "  a b\n0 1 0\n1 1 1\n2 1 2",
    ],
)
def test_a_rectangular_table(saved, text):
    system = read_system(saved(text), saved("1\n2\n3", "b"), rectangular=True)
    np.testing.assert_array_equal(system.A, [[1, 0], [1, 1], [1, 2]])


def test_pandas_labels_are_not_taken_for_a_row_of_any_shape(saved):
    with pytest.raises(ValueError, match="ambiguous, pandas' labels"):
        read_system(saved("0,1\n1.0,0.0\n1.0,1.0"), saved("0\n1.0\n2.0", "b"), rectangular=True)
