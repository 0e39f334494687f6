"""The problem and the algorithm's parameters, checked and immutable, and their limits."""
