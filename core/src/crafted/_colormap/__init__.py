"""The Colormap, its kind and its classes."""

from crafted._colormap.colormap import Colormap

__all__ = ["Colormap"]  # Released pickles look for these here.
