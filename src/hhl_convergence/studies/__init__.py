"""The numerical studies. Each takes plain parameters and returns tables."""
