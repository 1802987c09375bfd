"""The generator: reading the request, and telling the user what gave way."""

from types import MappingProxyType

import numpy as np

import crafted
from crafted.color import Array, rgb_to_lab, to_hex
from crafted_palette._candidates import candidates, seed_colorfulness
from crafted_palette._search import extend
from crafted_palette._visibility import too_faint
from crafted_palette._vision import separation, views

_USUAL_COUNT = 8
_MOST_COUNT = 20
_CONFUSABLE = 10.0  # CIEDE2000. Okabe and Ito's palette, the usual standard, keeps 10.9.


class Palette:
    """Colours for categories: the seeds, then others of the same family that every reader can tell apart."""

    name = "palette"
    kinds = ("qualitative",)
    options = MappingProxyType(
        {
            "colorfulness": crafted.Option.number(
                None, 0, 1, help="From 0 for muted colours to 1 for vivid ones; by default, like the seed."
            )
        }
    )

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        count = request.classes or max(_USUAL_COUNT, len(request.seeds))
        if count > _MOST_COUNT:
            raise crafted.BadValueError(
                f"a palette has at most {_MOST_COUNT} colours, not {count}: readers cannot tell more apart. "
                "Group the rare categories, or draw several charts."
            )
        if "spacing" in request.given:
            raise crafted.BadValueError("spacing does not apply to a palette, whose colours have no order.")

        seeds = np.array(request.seeds)
        colorfulness = request.options["colorfulness"]
        if colorfulness is None:
            colorfulness = seed_colorfulness(seeds)
        offered = candidates(colorfulness, request)
        colors = extend(seeds, offered, count)

        request.notes.extend(_seed_notes(request, count))
        request.notes.extend(_faintness_notes(colors[len(seeds) :], request))
        request.notes.extend(_confusion_notes(colors, len(seeds)))
        return crafted.Colormap(colors, kind="qualitative", discrete=True)


def _seed_notes(request: crafted.Request, count: int) -> list[str]:
    notes = []
    if count < len(request.seeds):
        notes.append(f"classes={count} leaves out the last {len(request.seeds) - count} of your colours.")
    low, high = request.lightness or (0, 100)
    for seed in request.seeds[:count]:
        if not low - 0.5 <= rgb_to_lab(seed)[0] <= high + 0.5:
            notes.append(f"{to_hex(seed)} is kept, though it lies outside the lightness range.")
    return notes


def _faintness_notes(added: Array, request: crafted.Request) -> list[str]:
    if not too_faint(rgb_to_lab(added)[:, 0], request.background).any():
        return []
    return [
        f"in that lightness range, some colours are too faint for thin lines on {to_hex(request.background)}."
    ]


def _confusion_notes(colors: Array, seed_count: int) -> list[str]:
    seen = views(colors)
    gaps = separation(seen[:, :, None], seen[:, None])
    gaps[np.triu_indices(len(colors))] = np.inf  # Each row keeps the gaps to earlier colours.
    confused = np.flatnonzero(gaps.min(axis=1) < _CONFUSABLE)
    if not len(confused):
        return []
    first = int(confused[0])
    if first < seed_count:
        pair = f"{to_hex(colors[gaps[first].argmin()])} and {to_hex(colors[first])}"
        return [f"colour-blind readers may confuse your colours {pair}; make one of them lighter or darker."]
    return [
        f"colour-blind readers may confuse some of these {len(colors)} colours. "
        f"Use at most {first}, or add labels or marker shapes."
    ]
