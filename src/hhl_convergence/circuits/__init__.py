"""The paper in Qiskit. Nothing here knows of `theory`, so that each checks the other."""
