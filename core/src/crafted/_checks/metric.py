"""The rules for a metric."""

from crafted._checks.common import check_name, doing, require, samples
from crafted._interfaces.protocols import Context, Metric
from crafted._report.measure import checked


def check_metric(metric: Metric) -> None:
    """The metric gives a well-formed Score, the same each time, for ordinary and awkward maps."""
    check_name(metric)
    require(isinstance(getattr(metric, "higher_is_better", True), bool), "higher_is_better must be a bool.")
    require(isinstance(getattr(metric, "title", ""), str), "title must be text.")
    values = []
    for colormap in samples():
        for background, context in (("white", Context()), ("black", Context((0.0, 0.0, 0.0)))):
            with doing(f'measuring "{colormap.name}" on {background} with "{metric.name}"'):
                score = checked(metric.measure(colormap, context))
                require(score.verdict != "error", f"the verdict is error: {score.note}")
                require(score == checked(metric.measure(colormap, context)), "a second score differs.")
                values.append(score.value)
    require(any(value is not None for value in values), f'"{metric.name}" has no value for any map.')
