"""Reports as HTML, for notebooks."""

import html
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from crafted._interfaces.protocols import Score
from crafted._report.as_text import NO_SCORES, deciding_figure, in_brief
from crafted.color import to_hex

if TYPE_CHECKING:
    from crafted._report.report import Report

# Translucent, so that the notebook's own text colour reads on them in a light or a dark theme.
_TINTS = {"pass": "#2a9d6a38", "warn": "#e0a10045", "fail": "#e0304050", "error": "#e0304050"}
_CELL = "text-align:left;vertical-align:top;padding:.3em .6em"


def report(scores: "Report") -> str:
    """The map, the verdict and its sentence, the judged scores, and the rest in a fold."""
    caption = html.escape(f"{scores.colormap.kind}, on {to_hex(scores.background)}")
    parts = [scores.colormap._repr_html_(), f"<small>{caption}</small>"]
    summary = html.escape(scores.summary)
    informative = _table(_row(name, scores[name]) for name in scores.informative)
    if not scores.judged:
        parts += [f"<p>{summary}</p>", informative]
    else:
        badge = f'<strong style="padding:.15em .6em{_tint(scores.verdict)}">{scores.verdict.upper()}</strong>'
        parts += [f'<p style="max-width:64em">{badge} {summary}</p>']
        parts += [_table(_row(name, scores[name]) for name in scores.judged)]
        if informative:
            parts += [f"<details><summary>More, for information only</summary>{informative}</details>"]
    return f"<div>{''.join(parts)}</div>"


def comparison(reports: Mapping[str, "Report"], rows: list[list[Score]]) -> str:
    """A column for each map, under its overall verdict. Notes show on hovering."""
    ramps = [each.colormap.replace(name=name)._repr_html_() for name, each in reports.items()]
    head = [_cell("", "th"), *(f'<th style="{_CELL};min-width:9em">{ramp}</th>' for ramp in ramps)]
    if not rows:
        return f"{_table([head])}<p>{NO_SCORES}</p>"
    overall = [
        _cell(each.verdict.upper(), verdict=each.verdict, hint=each.summary) for each in reports.values()
    ]
    table = [head, [_cell("Overall", "th"), *overall]]
    for scores in rows:
        cells = [_cell(in_brief(score), verdict=score.verdict, hint=score.note) for score in scores]
        table.append([_cell(scores[0].title, "th"), *cells])
    return _table(table)


def _row(name: str, score: Score) -> list[str]:
    return [
        _cell(score.verdict, verdict=score.verdict),
        _cell(score.title, "th", hint=name),
        _cell(deciding_figure(score)),
        _cell(score.note),
    ]


def _tint(verdict: str) -> str:
    return f";background:{_TINTS[verdict]}" if verdict in _TINTS else ""


def _cell(text: str, tag: str = "td", *, verdict: str = "", hint: str = "") -> str:
    title = f' title="{html.escape(hint)}"' if hint else ""
    return f'<{tag} style="{_CELL}{_tint(verdict)}"{title}>{html.escape(text)}</{tag}>'


def _table(rows: Iterable[list[str]]) -> str:
    body = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return body and f'<table style="border-collapse:collapse;table-layout:auto;max-width:64em">{body}</table>'
