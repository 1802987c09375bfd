"""Scores gathered for one map or for several, as text, HTML and JSON."""

import html
import json
import shutil
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from crafted._colormap.colormap import Colormap
from crafted._interfaces.protocols import Score
from crafted._interfaces.request import RGB
from crafted.color import to_hex

# Translucent, so that the notebook's own text colour reads on them in a light or a dark theme.
_TINTS = {"pass": "#2a9d6a38", "warn": "#e0a10045", "fail": "#e0304050", "error": "#e0304050"}
_CELL = "text-align:left;vertical-align:top;padding:.3em .6em"


class Report(Mapping[str, Score]):
    """One map's scores, by the metric's name. It prints as a table.

    Attributes:
        colormap: The map that was measured.
        background: What it was measured on, as sRGB in 0..1.
    """

    def __init__(self, colormap: Colormap, scores: Mapping[str, Score], background: RGB) -> None:
        self.colormap = colormap
        self.background = background
        self._scores = dict(scores)

    def __getitem__(self, metric: str) -> Score:
        return self._scores[metric]

    def __iter__(self) -> Iterator[str]:
        return iter(self._scores)

    def __len__(self) -> int:
        return len(self._scores)

    @property
    def failed(self) -> tuple[str, ...]:
        """The metrics whose verdict is "fail". A metric's own error is not the map's failure."""
        return tuple(name for name, score in self.items() if score.verdict == "fail")

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """``value``, ``verdict``, ``note`` and ``details`` for each metric, as plain data."""
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """``to_dict`` as JSON text."""
        return json.dumps({name: vars(score) for name, score in self.items()}, indent=2)

    def _title(self) -> str:
        return f"{_one_line(self.colormap.name)} ({self.colormap.kind}) on {to_hex(self.background)}"

    def __repr__(self) -> str:
        if not self:
            return f"{self._title()}\n{_NO_SCORES}"
        lines = _aligned(
            [["metric", "value", "verdict"], *([name, _figure(s), s.verdict] for name, s in self.items())]
        )
        indent = len(lines[0]) + 2
        width = max(40, shutil.get_terminal_size((120, 24)).columns - indent)
        notes = ["note", *(score.note for score in self.values())]
        wrapped = (("\n" + " " * indent).join(textwrap.wrap(_one_line(note), width)) for note in notes)
        rows = (f"{line}  {note}".rstrip() for line, note in zip(lines, wrapped, strict=True))
        return "\n".join([self._title(), *rows])

    def _repr_html_(self) -> str:
        rows = [
            [_cell(name, "th"), _cell(_figure(s)), _cell(s.verdict, verdict=s.verdict), _cell(s.note)]
            for name, s in self.items()
        ]
        head = [_cell(word, "th") for word in ("metric", "value", "verdict", "note")]
        caption = html.escape(f"{self.colormap.kind}, on {to_hex(self.background)}")
        body = _html_table([head, *rows]) if self else f"<p>{_NO_SCORES}</p>"
        return f"<div>{self.colormap._repr_html_()}<small>{caption}</small>{body}</div>"


class Comparison(Mapping[str, Report]):
    """Several maps' reports, by the map's name, numbered where names repeat. It prints side by side."""

    def __init__(self, reports: Sequence[Report]) -> None:
        self._reports: dict[str, Report] = {}
        for report in reports:
            label, count = report.colormap.name, 1
            while label in self._reports:
                count += 1
                label = f"{report.colormap.name} ({count})"
            self._reports[label] = report

    def __getitem__(self, name: str) -> Report:
        return self._reports[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._reports)

    def __len__(self) -> int:
        return len(self._reports)

    def to_dict(self) -> dict[str, dict[str, dict[str, Any]]]:
        """Each report's ``to_dict``, by the map's name."""
        return {name: report.to_dict() for name, report in self.items()}

    def to_json(self) -> str:
        """``to_dict`` as JSON text."""
        return json.dumps(self.to_dict(), indent=2)

    def _rows(self) -> dict[str, list[Score]]:
        metrics = next(iter(self.values()), ())
        return {metric: [report[metric] for report in self.values()] for metric in metrics}

    def __repr__(self) -> str:
        rows = [[metric, *map(_summary, scores)] for metric, scores in self._rows().items()]
        lines = [line.rstrip() for line in _aligned([["metric", *self], *rows])]
        return "\n".join(lines if rows else [*lines, _NO_SCORES])

    def _repr_html_(self) -> str:
        head = [
            f'<th style="{_CELL};min-width:9em">{each.colormap.replace(name=name)._repr_html_()}</th>'
            for name, each in self.items()
        ]
        rows = [
            [_cell(metric, "th"), *(_cell(_summary(s), verdict=s.verdict, hint=s.note) for s in scores)]
            for metric, scores in self._rows().items()
        ]
        return _html_table([[_cell("metric", "th"), *head], *rows])


_NO_SCORES = (
    "No metrics were run. The packages crafted-uniformity, crafted-cnv and crafted-opacity have some."
)


def _figure(score: Score) -> str:
    return "-" if score.value is None else f"{score.value:.4g}"


def _summary(score: Score) -> str:
    return score.verdict if score.value is None else f"{_figure(score)} {score.verdict}"


def _one_line(text: str) -> str:
    """Without line breaks or a terminal's control codes."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [_one_line("  ".join(map(str.ljust, row, widths))) for row in rows]


def _cell(text: str, tag: str = "td", *, verdict: str = "", hint: str = "") -> str:
    tint = f";background:{_TINTS[verdict]}" if verdict in _TINTS else ""
    title = f' title="{html.escape(hint)}"' if hint else ""
    return f'<{tag} style="{_CELL}{tint}"{title}>{html.escape(text)}</{tag}>'


def _html_table(rows: list[list[str]]) -> str:
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<table style="border-collapse:collapse;table-layout:auto;max-width:64em">{body}</table>'
