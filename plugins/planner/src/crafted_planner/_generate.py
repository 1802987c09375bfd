"""Answering a request: the search's result, or one of the candidates."""

import difflib
import reprlib

import numpy as np

from crafted import BadValueError, Colormap, Request, curves
from crafted.color import Array
from crafted_planner._additions.candidates import SPOT_CHECK, Candidates, all_labels, candidates_for, draft_of
from crafted_planner._additions.frame import Frame
from crafted_planner._additions.search import search
from crafted_planner._taste import DEFAULT

NEW = "new"

_SPARE = 2  # Times as many suggestions as were asked for, so that a metric has some to rank.


def generate(request: Request) -> Colormap:
    candidates, label = candidates_for(request), request.options["ramp"]
    weights = _weights(request)
    if label not in (None, NEW):
        return _ramp(candidates.frame, _known(label))
    made = searched(candidates, weights, request.random_state)
    # Whoever gave no taste, or asked for the new map by name, has no use for the advice.
    if label is None and request.given & {"taste", "weights"}:
        request.notes.extend(advice(made))
    return made


def suggest(request: Request, n: int) -> list[Colormap]:
    """The new map and the candidates, by utility."""
    if request.options["ramp"]:
        raise BadValueError("ramp picks one map, which leaves nothing to suggest; leave it out.")
    candidates, weights = candidates_for(request), _weights(request)
    made = searched(candidates, weights, request.random_state)
    order = np.array(candidates.order(weights))
    distinct = order[curves.choose_distinct(candidates.labs[order, SPOT_CHECK], _SPARE * n)]
    maps = [candidate(candidates, index) for index in distinct]
    maps.insert(int((candidates.features[distinct] @ weights > made.recipe["utility"]).sum()), made)
    return maps


def candidate(candidates: Candidates, index: int) -> Colormap:
    return _finished(candidates.frame, candidates.drafts[index], candidates.labels[index])


def _ramp(frame: Frame, label: str) -> Colormap:
    return _finished(frame, draft_of(frame, label), label)


def _finished(frame: Frame, draft: Array, label: str) -> Colormap:
    return Colormap(frame.finish(draft), kind="sequential", recipe={"options": {"ramp": label}})


def searched(candidates: Candidates, weights: Array, random_state: int) -> Colormap:
    """The new map. Its recipe gives its utility, and the best candidate if that scores higher."""
    table, utility = search(candidates, weights, random_state)
    recipe = {"options": {"ramp": NEW}, "utility": utility}
    best = candidates.order(weights)[0]
    if candidates.features[best] @ weights > utility:
        recipe["outscored_by"] = candidates.labels[best]
    return Colormap(table, kind="sequential", recipe=recipe)


def advice(made: Colormap) -> list[str]:
    better = made.recipe.get("outscored_by")
    return [f"a corpus ramp scores higher for this taste than the new map: ramp={better}."] if better else []


def _weights(request: Request) -> Array:
    taste, weights = request.options["taste"], request.options["weights"]
    if taste and weights:
        raise BadValueError("give taste or weights, not both.")
    return np.array(taste or weights or DEFAULT.weights)


def _known(label: str) -> str:
    if label not in all_labels():
        (close,) = difflib.get_close_matches(label[:100], (NEW, *all_labels()), 1, 0)
        raise BadValueError(f'ramp {reprlib.repr(label)} is not known. The nearest is "{close}".')
    return label
