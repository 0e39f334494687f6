"""Running a circuit: the two backends, postselection, and `simulate`."""
