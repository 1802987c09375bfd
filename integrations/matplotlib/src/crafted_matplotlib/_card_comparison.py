"""Several maps on one page, each with its scores."""

import math

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

import crafted
from crafted_matplotlib import _card_panels as panels
from crafted_matplotlib._card_page import INNER, MUTED, NO_METRICS, WIDTH, Page, fitted

# Inches.
_MARGIN, _LINE = 0.3, 0.165
_RAMP_WIDTH, _SAMPLE_WIDTH, _COLUMN_WIDTH = 5.75, 1.2, 2.9
_SCORES_TOP, _LEAST_HEIGHT = 0.95, 1.45  # Within one map's block.


def comparison_card(comparison: crafted.Comparison, field: crafted.color.Array | None) -> Figure:
    """A metric has the same place under every map. Those that judge no map are shown only if none does."""
    reports = list(comparison.values())
    every = list(dict.fromkeys(name for report in reports for name in report))
    names = [name for name in every if any(name in report.judged for report in reports)] or every
    rows = max(1, math.ceil(len(names) / 2))
    height = max(_LEAST_HEIGHT, _SCORES_TOP + rows * _LINE + 0.05)
    page = Page(plt.figure(figsize=(WIDTH, 2 * _MARGIN + height * len(reports))))
    for index, (label, report) in enumerate(comparison.items()):
        top = _MARGIN + index * height
        if index:
            page.rule(top)
        page.text(0, top + 0.26, fitted(label, 70), size=9.5, bold=True)
        panels.ramp(page.axes(0, top + 0.36, _RAMP_WIDTH, 0.38), report.colormap, report.background)
        sample = page.axes(INNER - _SAMPLE_WIDTH, top + 0.36, _SAMPLE_WIDTH, 0.95)
        if field is not None:
            panels.own_data(sample, None, field, report.colormap, report.background)
        else:
            draw = panels.lines if panels.is_palette(report.colormap) else panels.hills
            draw(sample, report.colormap, report.background)
        if not report:
            page.text(0, top + _SCORES_TOP, NO_METRICS, MUTED)
        for place, name in enumerate(names):
            if name in report:
                column, row = divmod(place, rows)
                _score(page, column * _COLUMN_WIDTH, top + _SCORES_TOP + row * _LINE, report[name])
    return page.figure


def _score(page: Page, x: float, y: float, score: crafted.Score) -> None:
    page.verdict(x, y, score.verdict)
    page.text(x + 0.35, y, fitted(score.title, 20))
    page.text(x + 1.47, y, fitted(score.figure, 25), MUTED)
