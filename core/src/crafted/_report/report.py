"""Scores gathered for one map or for several."""

import dataclasses
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from crafted._colormap.colormap import Colormap
from crafted._interfaces.protocols import Score
from crafted._interfaces.request import RGB
from crafted._report import as_html, as_text

_GRAVEST_FIRST = ("fail", "warn", "error", "pass")
_JSON_FIELDS = ("value", "verdict", "note", "details")


class Report(Mapping[str, Score]):
    """One map's scores, by the metric's name. It prints as a verdict and a table.

    To show a report to people, as its own text and HTML do:

    1. Lead with ``verdict`` and ``summary``.
    2. For each name in ``judged``, show the score's ``title``, ``verdict``, ``figure``, ``needs`` and
       ``note``. Leave ``value`` out, since it is not always what decides the verdict.
    3. Fold away the names in ``informative``.

    Every score here has a ``title``, and a ``figure`` unless it has no value. ``needs`` may be empty.

    Attributes:
        colormap: The map that was measured.
        background: What it was measured on, as sRGB in 0..1.
    """

    def __init__(self, colormap: Colormap, scores: Mapping[str, Score], background: RGB) -> None:
        self.colormap = colormap
        self.background = background
        self._scores = {name: _labelled(score, name) for name, score in scores.items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Scores pickled by version 0.1 have no title or figure.
        Report.__init__(self, state["colormap"], state["_scores"], state["background"])

    def __getitem__(self, metric: str) -> Score:
        return self._scores[metric]

    def __iter__(self) -> Iterator[str]:
        return iter(self._scores)

    def __len__(self) -> int:
        return len(self._scores)

    @property
    def verdict(self) -> str:
        """The gravest of "fail", "warn", "error" and "pass" among the scores; "info" if there is none."""
        return self[self.judged[0]].verdict if self.judged else "info"

    @property
    def summary(self) -> str:
        """The sentence for ``verdict``: the note of the first score in ``judged``, or an all clear."""
        if not self:
            return as_text.NO_SCORES
        if not self.judged:
            return "None of these metrics judges this map."
        if self.verdict == "pass":
            return "The map passes every check."
        first = self[self.judged[0]]
        if first.verdict == "error":
            return f'"{first.title}" could not be measured. {first.note}'
        return first.note or f'See "{first.title}".'

    @property
    def failed(self) -> tuple[str, ...]:
        """The metrics whose verdict is "fail". A metric's own error is not the map's failure."""
        return self._with_verdicts("fail")

    @property
    def judged(self) -> tuple[str, ...]:
        """The metrics that a reader should see: failures, then warnings, errors and passes."""
        return self._with_verdicts(*_GRAVEST_FIRST)

    @property
    def informative(self) -> tuple[str, ...]:
        """The metrics to fold away: those whose verdict is "info", then those that do not apply."""
        return self._with_verdicts("info", "does not apply")

    def _with_verdicts(self, *verdicts: str) -> tuple[str, ...]:
        return tuple(name for each in verdicts for name, score in self.items() if score.verdict == each)

    def to_dict(self) -> dict[str, dict[str, Any]]:
        """``value``, ``verdict``, ``note`` and ``details`` for each metric, as plain data."""
        return dict(json.loads(self.to_json()))

    def to_json(self) -> str:
        """``to_dict`` as JSON text."""
        plain = {name: {key: getattr(score, key) for key in _JSON_FIELDS} for name, score in self.items()}
        return json.dumps(plain, indent=2)

    def to_text(self, *, full: bool = False) -> str:
        """What ``print`` shows. ``full=True`` unfolds the informative rows, and adds names and values."""
        return as_text.report(self, full)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return as_html.report(self)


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

    def _rows(self) -> list[list[Score]]:
        """Each metric's scores for all the maps; first the metrics that judge some map."""
        metrics = next(iter(self.values()), ())
        judged = {metric for report in self.values() for metric in report.judged}
        ordered = sorted(metrics, key=lambda metric: metric not in judged)
        return [[report[metric] for report in self.values()] for metric in ordered]

    def __repr__(self) -> str:
        return as_text.comparison(self, self._rows())

    def _repr_html_(self) -> str:
        return as_html.comparison(self, self._rows())


def _labelled(score: Score, name: str) -> Score:
    """The score, with its metric's name and its value standing in for a missing title and figure."""
    words = name.replace("_", " ")
    return dataclasses.replace(
        score,
        title=score.title or words[:1].upper() + words[1:],
        figure=score.figure or as_text.value_of(score),
    )
