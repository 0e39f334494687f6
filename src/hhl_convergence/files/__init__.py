"""File formats: the config, users' matrices, and the results."""
