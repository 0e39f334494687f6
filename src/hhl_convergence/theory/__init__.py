"""The paper in NumPy. Nothing here knows of circuits, so that each checks the other."""
