"""ColorMaker (Salvi, Lu, Papka, Wang and Reda, 2024). Section and equation numbers are the paper's."""
