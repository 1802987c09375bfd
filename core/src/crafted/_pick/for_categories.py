"""Choosing colours for categories."""

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief
from crafted._pick.categories import Categories, are_numbers, category_edges
from crafted._pick.fit import one_way, with_stops
from crafted._pick.result import Pick
from crafted._pick.source import Ready, Source

MOST_DISTINCT = 20  # More colours than this cannot be told apart.


def pick_for_categories(source: Source, categories: Categories) -> Pick:
    """Even classes of a ramp if they have an order, and else distinct colours."""
    values, count = categories.values, len(categories.values)
    if source.kind and source.kind_given:
        kind, why = source.kind, source.why_fixed
    elif categories.ordered:
        kind, why = "sequential", "the categories have an order"
    else:
        kind, why = "qualitative", "the categories have no order"
    notes = [f"{kind.capitalize()}, because {why}."]
    notes.append("There is one category." if count == 1 else f"There are {count} categories.")

    if kind == "qualitative":
        colormap = _palette(source, count)
        colors = colormap.colors[:count]
    else:
        classes = min(source.classes or count, count)
        colormap = one_way(source, kind, classes, notes)
        colors = colormap.colors[(2 * np.arange(count) + 1) * classes // (2 * count)]
        if classes < count:
            notes.append(f"Neighbours share the {classes} classes.")

    edges = np.array(category_edges(values))
    if are_numbers(values):
        colors = colors[np.argsort(values)]
    fitted = with_stops(colormap, (edges - edges[0]) / (edges[-1] - edges[0]), colors)
    low, *_, high = numbers = tuple(edges.tolist())
    reason = " ".join(notes)
    return Pick(
        fitted, low, None, high, reason, False, fitted, unit="category", _edges=numbers, _categories=values
    )


def _palette(source: Source, count: int) -> Colormap:
    """At least ``count`` distinct colours."""
    if isinstance(source, Ready) and source.colormap.discrete:
        available = min(len(source.colormap.colors), source.classes or count)
        limit = f"{brief(source.colormap.name)} gives {available} colours"
    elif source.classes:
        available, limit = source.classes, f"classes is {source.classes}"
    else:
        available, limit = MOST_DISTINCT, f"at most {MOST_DISTINCT} colours can be told apart"
    if count > available:
        raise BadValueError(
            f"the data has {count:,} categories, but {limit}. Group the rare ones, or use a ramp: "
            'give a colour and kind="sequential".'
        )
    return source.make("qualitative", count)
