"""What core and plugins hand to each other."""

from crafted._interfaces.protocols import Context, Score

__all__ = ["Context", "Score"]  # Released pickles look for these here.
