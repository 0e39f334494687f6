"""What is true, in NumPy. Nothing here knows of circuits, so that each checks the other."""
