"""Categorical palettes from one colour, for crafted."""
