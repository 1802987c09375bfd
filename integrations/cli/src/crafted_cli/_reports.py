"""Reports on the terminal: the verdict first, then the figures that decided it."""

from collections.abc import Mapping

from rich.console import Group, RenderableType
from rich.text import Text

import crafted
from crafted_cli import _terminal as term

_VERDICT_STYLES = {"pass": "green", "warn": "yellow", "fail": "bold red", "error": "bold magenta"}
_WIDEST_SWATCH = 24
_TITLE_COLUMNS = 26  # About what the titles take of a comparison's width.


def report(scores: crafted.Report, unfold: bool) -> list[RenderableType]:
    """One map's report. Unfolded, it has every row and note, and each metric's own name and value."""
    unfold = unfold or not scores.judged
    lead = term.plain(scores.summary)
    if scores.judged:
        lead = Text.assemble((f"{scores.verdict.upper()}: ", _VERDICT_STYLES[scores.verdict]), lead)
    rows: list[list[str | Text]] = []
    for name in [*scores.judged, *(scores.informative if unfold else ())]:
        score = scores[name]
        lines = [term.plain(score.figure + (f" (needs {score.needs})" if score.needs else ""))]
        if unfold or (score.verdict != "pass" and score.note not in scores.summary):
            lines.append(term.plain(score.note, "dim"))
        if unfold:
            lines.append(term.plain(name if score.value is None else f"{name} = {score.value:.4g}", "dim"))
        rows.append([_verdict(score.verdict), score.title, Text("\n").join(filter(None, lines))])
    return [
        term.heading(scores.colormap),
        *term.swatch(scores.colormap, 2),
        "",
        Group(lead),  # In a group, a long sentence is wrapped between words.
        "",
        term.table(None, rows, rigid=2),
        "",
        *([] if unfold else _folded(sum(score.verdict == "info" for score in scores.values()))),
        _outcome(scores),
    ]


def comparison(reports: Mapping[str, crafted.Report], unfold: bool) -> list[RenderableType]:
    """A column for each map, under its label."""
    columns = list(reports.values())
    judged = [name for name in columns[0] if any(name in each.judged for each in columns)]
    others = [name for name in columns[0] if name not in judged]
    unfold = unfold or not judged
    width = min(_WIDEST_SWATCH, (term.console().width - _TITLE_COLUMNS) // len(columns) - 2)
    swatches = [line for each in columns for line in term.swatch(each.colormap, width=max(2, width))]
    rows: list[list[str | Text]] = [["", *swatches]] if swatches else []
    if judged:
        rows.append([term.plain("Overall", "bold"), *(_verdict(each.verdict, loud=True) for each in columns)])
    for name in [*judged, *(others if unfold else ())]:
        rows.append([columns[0][name].title, *(_cell(each[name]) for each in columns)])
    informative = [name for name in others if any(each[name].verdict == "info" for each in columns)]
    folded = [] if unfold else _folded(len(informative))
    return [term.table(["metric", *reports], rows), *([""] if folded else []), *folded]


def _verdict(verdict: str, loud: bool = False) -> Text:
    return Text(verdict.upper() if loud else verdict, _VERDICT_STYLES.get(verdict, "dim"))


def _cell(score: crafted.Score) -> Text:
    if score.verdict == "info":
        return term.plain(score.figure)
    return Text.assemble(_verdict(score.verdict), term.plain(f": {score.figure}" if score.figure else ""))


def _folded(count: int) -> list[Text]:
    return [term.plain(f"{count} more for information only: add --all.", "dim")] if count else []


def _outcome(scores: crafted.Report) -> str:
    """The last line, for a build's log. It names metrics as ``--metric`` does."""
    outcome = f"Failed: {', '.join(scores.failed)}" if scores.failed else "No failures."
    if broken := [name for name, score in scores.items() if score.verdict == "error"]:
        outcome += f" (Not measured: {', '.join(broken)})"
    return outcome
