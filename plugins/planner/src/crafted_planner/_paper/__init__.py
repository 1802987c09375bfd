"""Cieran (Hong, Sunberg and Szafir, 2024). Section and equation numbers are the paper's."""
