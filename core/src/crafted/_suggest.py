"""Several clearly different maps for one seed."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedError, warn
from crafted._interfaces.options import Option
from crafted._plugins.registry import registry
from crafted._report.measure import measure
from crafted._resolve.generate import Job, announce, prepare
from crafted.curves import choose_distinct

_HOW_MANY = Option.integer(5, 1, 50)


def suggest(seed: object, n: int = 5, *, rank_by: str | None = None, **options: Any) -> list[Colormap]:
    """Up to ``n`` maps that clearly differ from each other, best first.

    Args:
        seed: As for ``generate``.
        n: How many. Fewer come back, with a warning, if the generator has no more that differ.
        rank_by: An installed metric that decides what is best, in place of the generator's own order.
            A leading "-" puts the worst by that metric first.
        **options: As for ``generate``.
    """
    try:
        n = _HOW_MANY.read(n)
    except BadValueError as error:
        raise BadValueError(f"n {error}") from None
    metric = None if rank_by is None else registry().find("metric", str(rank_by).removeprefix("-"))
    job = prepare(seed, options)
    pool = list(_candidates(job, n))
    if metric is not None:
        falling = getattr(metric, "higher_is_better", True) != str(rank_by).startswith("-")
        pool = _ranked(pool, metric.name, falling, job)
    chosen = [pool[index] for index in choose_distinct([each.lab(17) for each in pool], n)]
    if len(chosen) < n:
        warn(
            f'"{job.generator.name}" has only {len(chosen)} clearly different maps for this request, not {n}.'
        )
    announce(chosen[0])
    return chosen


def _candidates(job: Job, n: int) -> Iterator[Colormap]:
    if not hasattr(job.generator, "suggest"):
        for offset in range(2 * n):
            yield job.varied({"random_state": (job.request.random_state + offset) % 2**32}).run()
        return
    made = list(job.call("suggest", n))
    if not made:
        raise CraftedError(f'the generator "{job.generator.name}" suggested nothing.')
    for each in made:
        varied = job.varied(each.recipe.get("options", {}) if isinstance(each, Colormap) else {})
        varied.request.notes.extend(job.request.notes)
        yield varied.finish(each)


def _ranked(pool: list[Colormap], metric: str, falling: bool, job: Job) -> list[Colormap]:
    scores = [measure(each, [metric], background=job.request.background)[metric] for each in pool]
    if all(score.value is None for score in scores):
        raise BadValueError(f'cannot rank by "{metric}": {scores[0].note or scores[0].verdict}')
    keys = [np.inf if score.value is None else -score.value if falling else score.value for score in scores]
    return [pool[index] for index in np.argsort(keys, kind="stable")]
