OPENQASM 2.0;
include "qelib1.inc";
qreg q[50];
h q;
