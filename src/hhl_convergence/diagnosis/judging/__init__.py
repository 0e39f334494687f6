"""Judge what was read. Start in `verdict`."""
