"""What the annealer adds to the paper: a cost that says what is wanted, a better search, seeds and pins."""
