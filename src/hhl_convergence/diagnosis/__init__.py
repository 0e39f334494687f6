"""The check of a user's circuit.

`reading` runs it on Aer and reads a description from its states, `judging` gives the verdict, and
`wording` and `plot` present it. `check` calls them in turn.
"""
