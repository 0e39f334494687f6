"""Running the algorithms: the two backends, `simulate` and `solve`."""
