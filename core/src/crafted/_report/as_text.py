"""Reports as plain text."""

import shutil
import textwrap
from collections.abc import Mapping
from typing import TYPE_CHECKING

from crafted._interfaces.protocols import Score
from crafted.color import to_hex

if TYPE_CHECKING:
    from crafted._report.report import Report

NO_SCORES = "No metrics were run. The packages crafted-uniformity, crafted-cnv and crafted-opacity have some."

_NARROWEST, _WIDEST = 50, 110  # Columns to which sentences are wrapped.


def report(scores: "Report", full: bool) -> str:
    """The verdict and its sentence, then a line for each score, with a note where one is called for."""
    colormap = scores.colormap
    lines = [_one_line(f"{colormap.name} ({colormap.kind}) on {to_hex(scores.background)}")]
    lines += _wrapped(f"{scores.verdict.upper()}: {scores.summary}" if scores.judged else scores.summary)

    unfolded = full or not scores.judged
    shown = [*scores.judged, *(scores.informative if unfolded else ())]
    table = [[scores[name].verdict, scores[name].title, deciding_figure(scores[name])] for name in shown]
    if full:
        table = [[*row, _name_and_value(name, scores[name])] for name, row in zip(shown, table, strict=True)]
    indent = 2 + max((len(row[0]) for row in table), default=0)
    lines += [""] if shown else []
    for name, line in zip(shown, _aligned(table), strict=True):
        score = scores[name]
        lines.append(line)
        if full or (score.verdict != "pass" and score.note not in scores.summary):
            lines += _wrapped(score.note, indent)

    folded = sum(scores[name].verdict == "info" for name in scores.informative)
    if folded and not unfolded:
        lines += ["", f"{folded} more for information only: print(report.to_text(full=True))"]
    return "\n".join(lines)


def comparison(reports: Mapping[str, "Report"], rows: list[list[Score]]) -> str:
    """A column for each map, under its overall verdict."""
    if not rows:
        return "\n".join([*_aligned([list(reports)]), NO_SCORES])
    head = [["", *reports], ["Overall", *(each.verdict.upper() for each in reports.values())]]
    return "\n".join(_aligned([*head, *([scores[0].title, *map(in_brief, scores)] for scores in rows)]))


def value_of(score: Score) -> str:
    return "" if score.value is None else f"{score.value:.4g}"


def deciding_figure(score: Score) -> str:
    return f"{score.figure} (needs {score.needs})" if score.needs else score.figure


def in_brief(score: Score) -> str:
    if score.verdict == "info":
        return score.figure
    return f"{score.verdict}: {score.figure}" if score.figure else score.verdict


def _name_and_value(name: str, score: Score) -> str:
    return name if score.value is None else f"{name} = {value_of(score)}"


def _one_line(text: str) -> str:
    """Without line breaks or a terminal's control codes."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _wrapped(text: str, indent: int = 0) -> list[str]:
    width = min(max(shutil.get_terminal_size((_WIDEST, 24)).columns, _NARROWEST), _WIDEST)
    margin = " " * indent
    return textwrap.wrap(_one_line(text), width, initial_indent=margin, subsequent_indent=margin)


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [_one_line("  ".join(map(str.ljust, row, widths))).rstrip() for row in rows]
