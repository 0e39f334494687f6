"""The workflow's records: its config, digests, provenance, result files and pages."""
