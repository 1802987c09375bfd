"""The report card: one page on what a colormap does. This file lays it out; ``_card_panels`` draws."""

import textwrap
from typing import NamedTuple

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

import crafted
from crafted_matplotlib import _card_panels as panels
from crafted_matplotlib._card_comparison import comparison_card
from crafted_matplotlib._card_page import INNER, LINE, MUTED, NO_METRICS, STYLE, WIDTH, Page, fitted

# Inches. The page is A4, and grows downward if the scores need more room.
_HEIGHT = 11.69
_SCORES_TOP = 7.55
_ROW_GAP, _PANEL_GAP = 0.055, 0.23
_NOTE_COLUMNS = 69
_GROUNDS = {"On light": (1, 1, 1), "On dark": (0.07, 0.07, 0.08)}


def report_card(spec: object, data: object = None, *, background: object = "white") -> Figure:
    """One page on a map: its curves, how it looks to other eyes and on other backgrounds, and its scores.

    The figure belongs to pyplot, so ``plt.show()`` shows it and ``plt.close(figure)`` frees it.

    Args:
        spec: Anything that ``crafted.get`` takes. Or the result of ``crafted.compare``, for a page
            that shows each of its maps with its scores.
        data: A 2-D array of your own, to be drawn in the map. NaN and masked values are left out.
        background: The colour behind the chart. A comparison has its own.
    """
    field = None if data is None else panels.read_field(data)
    if isinstance(spec, crafted.Comparison):
        if not (isinstance(background, str) and background == "white"):
            raise crafted.BadValueError("a comparison is already scored; give background to crafted.compare.")
        with plt.style.context(["default", STYLE]):
            return comparison_card(spec, field)
    report = crafted.measure(spec, background=background)
    rows = _rows(report)
    needed = _SCORES_TOP + sum(row.height for row in rows) + 0.3
    with plt.style.context(["default", STYLE]):
        page = Page(plt.figure(figsize=(WIDTH, max(_HEIGHT, needed))))
        _heading(page, report)
        _curves(page, report)
        _views(page, report)
        _samples(page, report, field)
        _scores(page, rows)
    return page.figure


def _heading(page: Page, report: crafted.Report) -> None:
    colormap = report.colormap
    facts = [colormap.kind.capitalize()]
    if colormap.discrete:
        one, many = ("colour", "colours") if colormap.kind == "qualitative" else ("class", "classes")
        facts.append(f"{len(colormap.colors)} {many if len(colormap.colors) > 1 else one}")
    facts.append(f"on {crafted.color.to_hex(report.background)}")
    if report.failed:
        facts.append(f"fails {', '.join(report[name].title.lower() for name in report.failed)}")
    page.text(0, 0.68, fitted(colormap.name, 90), size=17 if len(colormap.name) <= 44 else 9, bold=True)
    page.text(0, 0.9, fitted(" · ".join(facts), 110), MUTED, 8.5)
    ramp = page.axes(0, 1.05, INNER, 0.5)
    panels.ramp(ramp, colormap, report.background)
    panels.mark_band(ramp, report)


def _curves(page: Page, report: crafted.Report) -> None:
    colormap, ground = report.colormap, report.background
    panels.lightness(page.axes(0.27, 2.0, 2.1, 1.45, "Lightness (L*)"), report)
    if panels.is_palette(colormap):
        panels.nearest(page.axes(2.85, 2.0, 2.1, 1.45, "Nearest other colour (CIEDE2000)"), colormap, ground)
    else:
        panels.steps(page.axes(2.85, 2.0, 2.1, 1.45, "Step size (CIEDE2000)"), colormap, ground)
    panels.hue_plane(page.axes(5.47, 2.0, 1.6, 1.45, "Hue plane (a*, b*)"), colormap, ground)


def _views(page: Page, report: crafted.Report) -> None:
    colormap, ground = report.colormap, report.background
    page.text(0, 3.98, "To other eyes", size=8.5, bold=True)
    for row, view in enumerate([*crafted.color.CVD_KINDS, "grey"]):
        top = 4.05 + 0.33 * row
        page.text(0, top + 0.17, view, MUTED)
        panels.other_eyes(page.axes(0.5, top, 2.92, 0.26), report, view)
    if panels.is_palette(colormap):
        panels.lines(page.axes(3.65, 4.05, 3.42, 1.25, "As thin lines"), colormap, ground)
    else:
        title = "Sine ramp: ripples should show evenly"
        panels.sine_ramp(page.axes(3.65, 4.05, 3.42, 1.25, title), colormap, ground)


def _samples(page: Page, report: crafted.Report, field: crafted.color.Array | None) -> None:
    colormap, ground = report.colormap, report.background
    smooth = not colormap.discrete
    count = len(_GROUNDS) + smooth + (field is not None)
    width = (INNER - _PANEL_GAP * (count - 1)) / count
    lefts = (column * (width + _PANEL_GAP) for column in range(count))
    draw = panels.dots if panels.is_palette(colormap) else panels.tiles
    for title, color in _GROUNDS.items():
        draw(page.axes(next(lefts), 5.65, width, 1.5, title), colormap, color)
    if smooth:
        panels.hills(page.axes(next(lefts), 5.65, width, 1.5, "No rings should show"), colormap, ground)
    if field is not None:
        left = next(lefts)
        axes, bar = page.axes(left, 5.65, width, 1.2, "Your data"), page.axes(left, 6.9, width, 0.09)
        panels.own_data(axes, bar, field, colormap, ground)


class _Row(NamedTuple):
    """One score in the table. ``lines`` are those of its note."""

    name: str
    score: crafted.Score
    lines: list[str]

    @property
    def height(self) -> float:
        return _ROW_GAP + LINE * max(len(self.lines), 2)


def _rows(report: crafted.Report) -> list[_Row]:
    """The gravest first. Metrics that do not apply are left out, unless there are no others."""
    names = [*report.judged, *report.informative]
    rows = []
    for name in [name for name in names if report[name].verdict != "does not apply"] or names:
        rows.append(_Row(name, report[name], textwrap.wrap(report[name].note, _NOTE_COLUMNS, max_lines=6)))
    return rows


def _scores(page: Page, rows: list[_Row]) -> None:
    page.text(0, _SCORES_TOP - 0.07, "Scores", size=8.5, bold=True)
    if not rows:
        page.text(0, _SCORES_TOP + LINE, NO_METRICS, MUTED)
    top = _SCORES_TOP
    for row in rows:
        name, score, lines = row
        page.rule(top)
        baseline = top + LINE
        page.verdict(0, baseline, score.verdict)
        page.text(0.42, baseline, fitted(score.title, 20), bold=True)
        if score.title != name:
            page.text(0.42, baseline + LINE, fitted(name, 22), MUTED)
        page.text(1.75, baseline, fitted(score.figure, 26))
        if score.needs:
            page.text(1.75, baseline + LINE, fitted(f"needs {score.needs}", 26), MUTED)
        for index, line in enumerate(lines):
            page.text(3.2, baseline + index * LINE, line)
        top += row.height
