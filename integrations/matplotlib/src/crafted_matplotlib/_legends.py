"""Reading a legend's entries, and changing them in place, so that its position and style stay."""

import copy
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from matplotlib.legend import Legend
from matplotlib.offsetbox import DrawingArea, HPacker, TextArea

import crafted
from crafted_matplotlib._paint import main_colors, repaint

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"


class Entry(NamedTuple):
    """One row of a legend, whose handle has the one colour ``color``. ``legend`` is None until it is made."""

    legend: Any
    handle: Any
    label: str
    color: str

    @property
    def plain_label(self) -> str:
        """The label without the markup and the minus sign that ``legend_elements`` writes."""
        return re.sub(r"^\$\\mathdefault\{(.*)\}\$$", r"\1", self.label).replace("−", "-").strip()

    @property
    def number(self) -> float | None:
        """The first number in the label."""
        found = re.search(NUMBER, self.plain_label.replace(",", ""))
        return float(found[0]) if found else None

    @property
    def is_number(self) -> bool:
        """Whether the label is a number and nothing else."""
        return re.fullmatch(NUMBER, self.plain_label) is not None

    def repaint(self, color: Any) -> None:
        repaint(self.handle, {self.color: color})


def entries(legend: Legend) -> list[Entry]:
    """The legend's rows that show one colour."""
    handles = [handle for handle in legend.legend_handles if handle is not None]
    return [
        Entry(legend, handle, text.get_text(), colors[0])
        for handle, text in zip(handles, legend.get_texts(), strict=False)
        if len(colors := main_colors(handle)) == 1 and handle.get_visible()
    ]


def rows_for(chosen: crafted.Pick) -> list[tuple[str, Any]]:
    """The label and colour of each row that explains a pick: one for each class, or for each tick."""
    if not chosen.class_labels:  # It is smooth, or has too many classes to list.
        return list(zip(chosen.labels, chosen(chosen.ticks), strict=True))
    return list(zip(chosen.class_labels, chosen.fitted.colors, strict=True))


def replace(old: list[Entry], new: Iterable[tuple[str, Any]]) -> None:
    """Put rows with these labels and colours in place of some rows of one legend, styled like the first."""
    model, legend = old[0], old[0].legend
    columns = legend._legend_handle_box.get_children()
    rows = [row for column in columns for row in column.get_children()]
    handles = [handle for handle in legend.legend_handles if handle is not None]
    listed = list(zip(rows, handles, legend.get_texts(), strict=True))

    start = handles.index(model.handle)
    made = [_row_like(listed[start][0], model, label, color) for label, color in new]
    gone = {entry.handle for entry in old}
    listed[start:] = made + [each for each in listed[start:] if each[1] not in gone]

    rows, legend.legend_handles, legend.texts = (list(each) for each in zip(*listed, strict=True))
    del columns[len(rows) :]
    for column, places in zip(columns, np.array_split(range(len(rows)), len(columns)), strict=True):
        column.get_children()[:] = [rows[place] for place in places]
    legend.stale = True


def _row_like(row: Any, model: Entry, label: str, color: Any) -> tuple[HPacker, Any, Any]:
    marker_first = isinstance(row.get_children()[0], DrawingArea)
    old_area, old_words = row.get_children()[:: 1 if marker_first else -1]

    handle = copy.copy(model.handle)
    handle.set_label(label)
    repaint(handle, dict.fromkeys(main_colors(handle), color))
    area = DrawingArea(old_area.width, old_area.height, old_area.xdescent, old_area.ydescent)
    area.add_artist(handle)
    handle.set_transform(area.get_transform())

    words = TextArea(label, multilinebaseline=True)
    (text,), (old_text,) = words.get_children(), old_words.get_children()
    text.set(color=old_text.get_color(), fontproperties=old_text.get_fontproperties())

    children: list[Any] = [area, words] if marker_first else [words, area]
    new_row = HPacker(pad=row.pad, sep=row.sep, align=row.align, children=children)
    new_row.set_figure(model.legend.figure)
    return new_row, handle, text
