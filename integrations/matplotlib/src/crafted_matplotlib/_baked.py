"""Scales whose colours were worked out before drawing, so that no artist has values and a colormap."""

import functools
import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PatchCollection, PathCollection, PolyCollection
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D

import crafted
from crafted_matplotlib import _legends
from crafted_matplotlib._categories import Choose, colors_for, form_a_ramp
from crafted_matplotlib._mapped import is_mapped
from crafted_matplotlib._origin import options_of
from crafted_matplotlib._paint import is_drawn_small, main_colors, repaint
from crafted_matplotlib._scope import Scope, background_of
from crafted_matplotlib._seaborn import hues

_SHAPES = (PathCollection, PatchCollection, LineCollection)  # What scatter and geopandas draw.
_MISSING = re.compile(r"nan|n/?a|missing.*|no data", re.IGNORECASE)
_UNCOLORED = "#333333"  # Of the rows of seaborn's legend that explain size or style.
_OUTLINE = "#ffffff"  # Of seaborn's points, unless it is told otherwise.
_MOST_ROWS = 8  # A legend may list this many distinct numbers; more get ticks.


def find_scales(scope: Scope) -> list["HueScale | GroupScale"]:
    """Each scale includes the panels that share it but were not pointed at."""
    plots, panels = defaultdict(list), defaultdict(list)
    for mark in scope.marks:
        if hue := hues.get(mark):
            plots[hue.name, hue.norm and (hue.norm.vmin, hue.norm.vmax)].append(mark)
        panels[mark.axes].append(mark)
    scales: list[HueScale | GroupScale] = [HueScale(each, scope) for each in plots.values()]

    shared: list[GroupScale] = []
    for axes, marks in panels.items():
        # Over something colour-mapped, a few labelled marks are notes, in colours chosen to stand out.
        if axes is None or any(is_mapped(mark) or mark in hues for mark in marks):
            continue
        found = GroupScale(marks, scope)
        partner = next((each for each in shared if each.groups.items() & found.groups.items()), None)
        if partner:
            partner.groups |= found.groups
            partner.marks += found.marks
        elif found.groups:
            shared.append(found)
    scales += [each for each in shared if len(set(each.groups.values())) > 1]
    chosen = set(scope.chosen)
    return [scale for scale in scales if not chosen.isdisjoint(scale.marks)]


def nothing_to_color(chart: object, scope: Scope) -> crafted.BadValueError:
    message = f"found nothing drawn with a colormap in this {type(chart).__name__}, so it is left as it was."
    if not scope.chosen:
        return crafted.BadValueError(f"{message} Give a figure, axes, an artist or a grid of plots.")
    if any(isinstance(mark, PathCollection) and len(main_colors(mark)) > 1 for mark in scope.chosen):
        return crafted.BadValueError(
            f"{message} Its points keep their colours but not the values behind them. "
            "Give scatter the values as c=; with seaborn, import crafted before you draw."
        )
    return crafted.BadValueError(f"{message} For lines and bars, call crafted.use before you draw.")


class HueScale:
    """The ``hue`` of one or more of seaborn's scatter plots."""

    def __init__(self, marks: list[Any], scope: Scope) -> None:
        self.marks = marks
        self._scope = scope
        self._hues = [hues[points] for points in marks]
        self._old: dict[Any, Any] = {}
        for hue in self._hues:
            self._old |= hue.colors

    def plan(self, choose: Choose) -> Callable[[], None]:
        """Make the pick, and return the function that changes the chart."""
        background = background_of(self.marks[0])
        paint = self._plan_fills(functools.partial(choose, background=background, marks=True))

        def change() -> None:
            self._blend_outlines(background)
            paint()

        return change

    def _blend_outlines(self, background: str) -> None:
        """seaborn parts its points with white outlines, which on a dark background outshine the fills."""
        if not crafted.Request(background=crafted.color.parse(background)[:3]).dark:
            return
        for points in self.marks:
            if [to_hex(color) for color in points.get_edgecolor()] == [_OUTLINE]:
                points.set_edgecolor(background)
        for handle in (entry.handle for entry in self._entries()):
            if isinstance(handle, Line2D) and to_hex(handle.get_markeredgecolor()) == _OUTLINE:
                handle.set_markeredgecolor(background)

    def _plan_fills(self, choose: Choose) -> Callable[[], None]:
        first = self._hues[0]
        if first.norm is None and first.values.dtype.kind not in "mM":
            # Declared, the categories keep the legend's order, and so do those that have no points.
            declared = first.values.astype("category").cat.set_categories(list(self._old))
            ordered = declared.cat.ordered or first.values.dtype.kind == "b"
            chosen = choose(declared, ordered=ordered)
            return lambda: self._paint_categories(chosen)
        columns = [hue.values for hue in self._hues]
        has_limits = first.norm is not None and first.values.dtype.kind in "iuf"
        found = options_of(first.norm, columns) if has_limits else {}
        chosen = choose(columns, **found)
        fills = [chosen(hue.values) for hue in self._hues]
        return lambda: self._paint_quantities(chosen, fills)

    def _paint_categories(self, chosen: crafted.Pick) -> None:
        new = dict(zip(self._old, chosen(np.fromiter(self._old, dtype=object)), strict=True))
        table = np.array([*new.values(), (0, 0, 0, 0)])  # The last is for what hue_order left out.
        by_label = {str(level): color for level, color in new.items()}
        for points, hue in zip(self.marks, self._hues, strict=True):
            places = hue.values.astype("category").cat.set_categories(list(new)).cat.codes
            points.set_facecolor(table[places])
            hues[points] = hue._replace(colors=new)
        _paint_companions(self.marks, {to_hex(self._old[key]): new[key] for key in new}, self._scope)
        for entry in self._entries():
            if entry.label in by_label:
                entry.repaint(by_label[entry.label])

    def _paint_quantities(self, chosen: crafted.Pick, fills: list[Any]) -> None:
        rows = _legends.rows_for(chosen)
        first = self._hues[0]
        known = {*first.labels, *(() if first.values.dtype.kind in "iuf" else map(str, self._old))}
        entries = [entry for entry in self._entries() if entry.is_number or entry.label in known]
        for points, hue, colors in zip(self.marks, self._hues, fills, strict=True):
            points.set_facecolor(colors)
            hues[points] = hue._replace(labels=tuple(label for label, _ in rows))
        for legend in dict.fromkeys(entry.legend for entry in entries):
            own = [entry for entry in entries if entry.legend is legend]
            numbers = chosen.unit in ("number", "category") and all(entry.is_number for entry in own)
            every_value = len(self._old) == len(own) <= _MOST_ROWS
            shows_size = len({entry.handle.get_markersize() for entry in own}) > 1
            if numbers and (legend is None or every_value or shows_size):
                for entry in own:
                    entry.repaint(chosen(entry.number))
            elif legend is not None:
                _legends.replace(own, rows)

    def _entries(self) -> list[_legends.Entry]:
        """The rows of the legends, and the empty lines from which a later ``legend()`` would make rows."""
        panels = {points.axes for points in self.marks}
        found = [entry for legend in self._scope.legends_of(panels) for entry in _legends.entries(legend)]
        for line in self._scope.marks:
            if line.axes in panels and _is_empty_line(line) and (colors := main_colors(line)):
                found.append(_legends.Entry(None, line, str(line.get_label()), colors[0]))
        return [entry for entry in found if entry.color != _UNCOLORED]


class GroupScale:
    """Categories that were drawn in plain colours and named for a legend, as geopandas does.

    Attributes:
        groups: The colour of each label.
        marks: The artists that have those colours.
    """

    def __init__(self, marks: list[Any], scope: Scope) -> None:
        self._scope = scope
        self.groups: dict[str, str] = {}
        self.marks: list[Any] = []
        shapes = [mark for mark in marks if isinstance(mark, _SHAPES)]
        for mark in shapes:
            if len(colors := main_colors(mark)) > 1:
                self._add_by_legend(mark, colors)
        if not self.groups and any(map(_group_label, shapes)):
            for mark in marks:
                if (label := _group_label(mark)) and len(colors := main_colors(mark)) == 1:
                    self.groups[label] = colors[0]
                    self.marks.append(mark)

    def _add_by_legend(self, mark: Any, colors: list[str]) -> None:
        """One artist in many colours holds categories if a legend names every one of them."""
        for legend in self._scope.legends_of({mark.axes}):
            named = {row.label: row.color for row in _legends.entries(legend) if row.color != _UNCOLORED}
            if set(colors) <= set(named.values()) and len(set(named.values())) == len(named):
                self.groups |= named
                self.marks.append(mark)
                return

    def plan(self, choose: Choose) -> Callable[[], None]:
        """Make the pick, and return the function that changes the chart."""
        labels, old = list(self.groups), list(self.groups.values())
        choose = functools.partial(choose, marks=all(map(is_drawn_small, self.marks)))
        colors = colors_for(labels, choose, background_of(self.marks[0]), ordered=form_a_ramp(old))
        by_label, by_color = dict(zip(labels, colors, strict=True)), dict(zip(old, colors, strict=True))

        def swaps(label: str) -> dict[str, Any]:
            """By label if it is known, since a short colour cycle gives two groups the same colour."""
            return {self.groups[label]: by_label[label]} if label in by_label else by_color

        def change() -> None:
            for mark in self.marks:
                repaint(mark, swaps(str(mark.get_label())))
            companions = _paint_companions(self.marks, by_color, self._scope)
            panels = {mark.axes for mark in self.marks}
            others = {mark.get_label() for mark in self._scope.marks if mark.axes in panels}
            others -= {*labels, *(mark.get_label() for mark in companions)}
            for legend in self._scope.legends_of(panels):
                for entry in _legends.entries(legend):
                    if entry.label not in others:
                        repaint(entry.handle, swaps(entry.label))

        return change


def _is_empty_line(mark: object) -> bool:
    return isinstance(mark, Line2D) and not np.size(mark.get_xdata())


def _group_label(mark: Any) -> str | None:
    """geopandas stands in for an empty group with an empty polygon or line."""
    empty = _is_empty_line(mark) or (isinstance(mark, PolyCollection) and not mark.get_paths())
    label = str(mark.get_label())
    is_group = (empty or isinstance(mark, _SHAPES)) and not label.startswith("_")
    return label if is_group and not _MISSING.fullmatch(label) else None


def _paint_companions(marks: list[Any], swaps: dict[str, Any], scope: Scope) -> list[Any]:
    """Fitted lines and marginal plots repeat the categories' colours, and must go on doing so.

    One match may be chance, since every plot starts from the same colour; so it takes two.
    """
    panels, own = {mark.axes for mark in marks}, set(marks)
    near = [mark for mark in scope.marks if (scope.is_grid or mark.axes in panels) and mark not in own]
    matches = {
        mark: shared
        for mark in near
        if mark not in hues and not is_mapped(mark) and not _is_empty_line(mark)
        if (shared := swaps.keys() & main_colors(mark))
    }
    if len(set().union(*matches.values())) < 2:
        return []
    for mark in matches:
        repaint(mark, swaps)
    return list(matches)
