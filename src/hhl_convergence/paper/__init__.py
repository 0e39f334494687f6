"""The formulas and proof steps as the paper prints them, slips included."""
