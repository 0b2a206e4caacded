"""The parts of a design review that the standards share. Each standard assembles its own from them."""
