"""The sheet that cards are drawn on: its size, its style, and placing things on it."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

# Inches. The sheet is as wide as A4.
WIDTH, INNER, LINE = 8.27, 7.07, 0.135
_LEFT = 0.6

INK, MUTED = "#1d2025", "#666b73"
NO_METRICS = "No metrics are installed. For scores, add crafted-uniformity, crafted-cnv and crafted-opacity."
_VERDICT_COLORS = {"pass": "#17714b", "warn": "#9a6200", "fail": "#c0233b", "error": "#c0233b"}
STYLE = {
    "font.size": 7.5,
    "text.color": INK,
    "text.parse_math": False,  # Names and notes may hold dollar signs.
    "axes.titlesize": 8.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.titlepad": 5,
    "axes.edgecolor": "#c4c7cc",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
}


class Page:
    """Places things in inches from the top left corner of the printed area."""

    def __init__(self, figure: Figure) -> None:
        self.figure = figure
        self._height = figure.get_figheight()

    def axes(self, x: float, y: float, width: float, height: float, title: str = "") -> Axes:
        left, bottom = self._place(x, y + height)
        axes = self.figure.add_axes((left, bottom, width / WIDTH, height / self._height))
        axes.set_title(title)
        axes.tick_params(labelsize=7, length=2, width=0.6, colors=MUTED)
        return axes

    def text(
        self, x: float, y: float, words: str, color: str = INK, size: float = 7.5, *, bold: bool = False
    ) -> None:
        weight = "bold" if bold else "normal"
        self.figure.text(*self._place(x, y), words, color=color, fontsize=size, fontweight=weight)

    def verdict(self, x: float, y: float, verdict: str) -> None:
        color = _VERDICT_COLORS.get(verdict, MUTED)
        self.text(x, y, "n/a" if verdict == "does not apply" else verdict, color, bold=color != MUTED)

    def rule(self, y: float) -> None:
        (left, level), (right, _) = self._place(0, y), self._place(INNER, y)
        self.figure.add_artist(Line2D([left, right], [level, level], color="#e2e4e8", linewidth=0.6))

    def _place(self, x: float, y: float) -> tuple[float, float]:
        return (_LEFT + x) / WIDTH, 1 - y / self._height


def fitted(text: str, columns: int) -> str:
    line = " ".join(text.split())
    return line if len(line) <= columns else line[: columns - 1] + "…"
