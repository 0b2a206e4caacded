"""竣工平面图: the piles as built, to scale."""
