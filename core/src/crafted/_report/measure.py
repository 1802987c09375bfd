"""Running metrics on a map, each guarded on its own."""

import dataclasses
import json
import math
import numbers
from collections.abc import Iterable

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedError, brief
from crafted._interfaces.protocols import Context, Metric, Score
from crafted._plugins.registry import _OUR_PACKAGES, registry
from crafted._report.report import Comparison, Report
from crafted._resolve.generate import read_background
from crafted._resolve.get import get

_VERDICTS = ("pass", "warn", "fail", "info", "does not apply", "error")
_NUMPY = (np.ndarray, np.generic)


def measure(
    spec: object, metrics: str | Iterable[str] | None = None, *, background: object = "white"
) -> Report:
    """Score a map. A metric that raises or returns nonsense gets the verdict "error" in its own row.

    Args:
        spec: Anything that ``get`` takes.
        metrics: One metric's name, or several; all that are installed if omitted.
        background: The colour behind the chart.
    """
    return _report(get(spec), _find(metrics), Context(read_background(background)))


def compare(
    *specs: object, metrics: str | Iterable[str] | None = None, background: object = "white"
) -> Comparison:
    """Score several maps side by side. The arguments are as for ``measure``."""
    if not specs:
        raise BadValueError('give the maps to compare, as in compare("viridis", "crafted:teal").')
    found, context = _find(metrics), Context(read_background(background))
    return Comparison([_report(get(spec), found, context) for spec in specs])


def _find(names: str | Iterable[str] | None) -> list[Metric]:
    if names is None:
        found = registry().all("metric")
        ours = [name for name in _OUR_PACKAGES["metric"] if name in found]
        return [found[name] for name in dict.fromkeys([*ours, *found])]
    if not isinstance(names, Iterable):
        raise BadValueError(f"metrics must be a name or a list of names, not {brief(names)}.")
    return [registry().find("metric", name) for name in ([names] if isinstance(names, str) else names)]


def _report(colormap: Colormap, metrics: list[Metric], context: Context) -> Report:
    scores = {}
    for metric in metrics:
        score = _guarded(metric, colormap, context)
        title = getattr(metric, "title", None)
        scores[metric.name] = dataclasses.replace(score, title=title) if isinstance(title, str) else score
    return Report(colormap, scores, context.background)


def _guarded(metric: Metric, colormap: Colormap, context: Context) -> Score:
    try:
        return checked(metric.measure(colormap, context))
    except CraftedError as error:
        return Score(None, "error", str(error))
    except (Exception, SystemExit) as error:
        return Score(None, "error", f"The metric failed with {type(error).__name__}: {error}")


def checked(score: object) -> Score:
    """A metric's answer in plain Python types, or an error that says what is wrong with it."""
    if not isinstance(score, Score):
        raise CraftedError(f"The metric returned {brief(score)}, not a crafted.Score.")
    value: object = score.value
    value, verdict = _plain(value) if isinstance(value, _NUMPY) else value, score.verdict
    if value is not None and not (isinstance(value, numbers.Real) and math.isfinite(value)):
        raise CraftedError(f"The metric's value is {brief(value)}, not a finite number or None.")
    if not isinstance(verdict, str) or verdict not in _VERDICTS:
        raise CraftedError(f"The metric's verdict is {brief(verdict)}, not pass, warn, fail or info.")
    texts = {key: getattr(score, key) for key in ("note", "figure", "needs", "title")}
    for key, text in texts.items():
        if not isinstance(text, str):
            raise CraftedError(f"The metric's {key} is {brief(text)}, not text.")
    try:
        details = json.loads(json.dumps(dict(score.details), default=_plain, allow_nan=False))
    except (TypeError, ValueError) as error:
        raise CraftedError(f"The metric's details cannot be written as JSON: {error}.") from None
    if value is None:
        return Score(None, "does not apply" if verdict == "info" else verdict, details=details, **texts)
    return Score(float(value), verdict, details=details, **texts)


def _plain(value: object) -> object:
    if not isinstance(value, _NUMPY):
        raise TypeError(f"they hold a {type(value).__name__}")
    return value.tolist()
