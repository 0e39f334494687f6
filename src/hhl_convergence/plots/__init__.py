"""Figures from tables. Each function is named for its figure, and its parameters for the tables."""
