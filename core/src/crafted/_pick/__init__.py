"""Choosing a map, its limits and its classes for a data set."""

from crafted._pick.result import Pick

__all__ = ["Pick"]  # Released pickles look for these here.
