"""`solve`: reduce a system, plan its circuit, and read the solution out."""
