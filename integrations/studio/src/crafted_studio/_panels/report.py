"""A map's report, for the page."""

from typing import Any

import crafted
from crafted import Colormap
from crafted_studio._jobs import Lane
from crafted_studio._panels.panel import Section
from crafted_studio._view import View


def report_section(name: str, lane: Lane[dict[str, Any]], colormap: Colormap, view: View) -> Section:
    """It is measured after the picture has been drawn, and the last one stays until then."""
    lane.follow((colormap, view.dark), lambda: _measure(colormap, view), delay=0.1)
    return name, lane.revision, lambda: {"found": lane.value, "stale": lane.busy, "error": lane.error}


def _measure(colormap: Colormap, view: View) -> dict[str, Any]:
    report = crafted.measure(colormap, background=view.background)
    rows = {
        metric: {key: getattr(score, key) for key in ("title", "verdict", "figure", "needs", "note")}
        | {"order": order}
        for order, (metric, score) in enumerate(report.items())
    }
    return {
        "verdict": report.verdict,
        "summary": report.summary,
        "judged": [rows[metric] for metric in report.judged],
        "informative": [rows[metric] for metric in report.informative],
    }
