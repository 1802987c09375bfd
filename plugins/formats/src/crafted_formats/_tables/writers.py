"""Writing plain tables."""

import numpy as np

import crafted
from crafted_formats import _text
from crafted_formats._losses import even_rows, is_categories, warn_of_losses
from crafted_formats._text import figure


def _write_columns(colormap: crafted.Colormap, separator: str) -> bytes:
    warn_of_losses(colormap, "A table", keeps="alpha stops classes")
    stops, names = colormap.stops, ["red", "green", "blue", "alpha"][: 3 + colormap.has_alpha]
    places = {"from": stops[:-1], "to": stops[1:]} if colormap.discrete else {"position": stops}
    table = np.column_stack([*places.values(), colormap.colors[:, : len(names)]])
    if is_categories(colormap):
        table = np.column_stack([table, np.arange(len(table))])
        names.append("category")
    rows = [[*places, *names], *(map(figure, row) for row in table.tolist())]
    return _text.encode(separator.join(row) for row in rows)


def write_csv(colormap: crafted.Colormap) -> bytes:
    return _write_columns(colormap, ",")


def write_tsv(colormap: crafted.Colormap) -> bytes:
    return _write_columns(colormap, "\t")


def write_rgb(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "An RGB table", keeps="")
    return _text.encode(" ".join(f"{value:.8f}" for value in row[:3]) for row in even_rows(colormap).tolist())


def write_hex(colormap: crafted.Colormap) -> bytes:
    warn_of_losses(colormap, "A hex list", keeps="alpha")
    return _text.encode(crafted.color.to_hex(row[: 3 + colormap.has_alpha]) for row in even_rows(colormap))
