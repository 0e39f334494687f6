"""Run a circuit, and read its phase estimation and its rotation. Nothing here blames a stage."""
