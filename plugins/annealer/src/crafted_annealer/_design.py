"""One design, from request to map."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from crafted import BadValueError, Colormap, Request, color
from crafted.color import Array
from crafted_annealer._additions.cost import Cost
from crafted_annealer._additions.curve import finish, polyline, sketch
from crafted_annealer._additions.review import review
from crafted_annealer._additions.search import HOT, WARM, anneal, polish, settle
from crafted_annealer._additions.starts import guesses, hints_through_grey, random_hints
from crafted_annealer._additions.steering import Steering
from crafted_annealer._brief import Brief, read_brief
from crafted_annealer._paper import annealing
from crafted_annealer._progress import Progress

# Steps on each leg, by the number of legs: while annealing, and while settling.
_COARSE = {1: 10, 2: 5, 3: 4}
_FINE = {1: 16, 2: 10, 3: 8}
_BRIEF_POLISH = 15  # Rounds.

# Hints choose the design, and then fade so as not to dull it. These are their strengths.
_STRONG, _STRONG_ON_A_LOOP = 0.35, 0.15
_FAINT, _FAINT_IF_GUIDED = 0.075, 0.11

_FIDELITY, _GUIDED_FIDELITY = 0.5, 1.7  # A single leg that nobody guided is freer to become even.


class _Effort(NamedTuple):
    chains: int
    moves: int  # For each control point, in each chain.
    rounds: int  # Of settling.
    trials: int  # Of steering.


_FULL = _Effort(chains=10, moves=1100, rounds=100, trials=300)
_DRAFT = _Effort(chains=2, moves=350, rounds=24, trials=30)

# Again and again: a way to draw the map so far, and the share of the run that is done.
_Run: TypeAlias = Iterator[tuple[Callable[[], Colormap], float]]


def design(request: Request) -> Colormap:
    with Progress(request.options["callback"]) as progress:
        return run(request, progress)


def run(request: Request, progress: Progress) -> Colormap:
    """The finished map; or, if the run is stopped, the one that was last shown."""
    rng = np.random.default_rng(request.random_state)
    brief = read_brief(request, rng)
    method = _as_published if request.options["plain"] else _improved
    for draw, done in method(brief, request, rng):
        if progress(draw, done) and done < 1:
            return draw()
    made = draw()
    if start := request.options["start"]:
        made = made.with_extremes(bad=start.bad, under=start.under, over=start.over)
    request.notes.extend(review(brief, made, request))
    return made


def _as_published(brief: Brief, request: Request, rng: np.random.Generator) -> _Run:
    beyond = [key for key in ("avoid", "maximize", "minimize") if request.options[key]]
    if brief.profile.shape == "cyclic":
        beyond.append("a cyclic map")
    if beyond:
        raise BadValueError(f"the paper's method has no term for {beyond[0]}; leave out plain.")
    for knots, lab, _, done in annealing.anneal(brief, request.options["draft"], rng):
        yield partial(polyline, brief.profile, knots, lab[:, 1:]), done


def _improved(brief: Brief, request: Request, rng: np.random.Generator) -> _Run:
    """Anneal a few points to choose a design, settle more, steer if asked, and let the fitter finish."""
    profile, steering = brief.profile, Steering(request)
    effort = _DRAFT if request.options["draft"] else _FULL
    annealing_share = 0.05 if steering else 0.9
    coarse, fine = _costs(brief, bool(request.random_state), rng)

    for best, done in _best_so_far(brief, coarse, effort, rng):
        yield partial(sketch, profile, coarse.knots, best), annealing_share * done
    ab = settle(fine, color.interpolate(best, fine.knots, coarse.knots), effort.rounds)
    if _is_cool_side_up(brief, ab):
        ab = ab[::-1]

    leaders = steering.search(brief, _FINE[profile.legs], ab, effort.trials, rng) if steering else ()
    for trial, ab in enumerate(leaders, 1):
        done = annealing_share + (1 - annealing_share) * trial / (effort.trials + 1)
        yield partial(sketch, profile, fine.knots, ab), done
    if request.options["draft"]:  # Fitting would take as long again.
        yield partial(sketch, profile, fine.knots, ab), 1.0
        return
    is_free = profile.legs == 1 and not (brief.preferences or brief.avoid or steering) and brief.start is None
    fidelity = _FIDELITY if is_free else _GUIDED_FIDELITY
    yield partial(finish, profile, fine.knots, ab, brief.pins, fidelity), 1.0


def _costs(brief: Brief, at_random: bool, rng: np.random.Generator) -> tuple[Cost, Cost]:
    """The cost for annealing, and that for settling."""
    profile = brief.profile
    hints = random_hints(brief, rng) if at_random and brief.start is None else hints_through_grey(brief)
    strong = _STRONG_ON_A_LOOP if profile.shape == "cyclic" else _STRONG
    faint = _FAINT_IF_GUIDED if brief.is_guided else _FAINT
    coarse = Cost(brief, _COARSE[profile.legs], [hint._replace(strength=strong) for hint in hints])
    fine = Cost(brief, _FINE[profile.legs], [hint._replace(strength=faint) for hint in hints])
    return coarse, fine


def _best_so_far(
    brief: Brief, cost: Cost, effort: _Effort, rng: np.random.Generator
) -> Iterator[tuple[Array, float]]:
    """After each chain: the best control points, and the share of the chains that is done."""
    judge, loose = cost.eased(gamut=5), cost.eased(even=3, gamut=40)  # At full weight the walk would freeze.
    if brief.start is None:
        first, heat, chains = np.zeros((len(cost.knots), 2)), HOT, effort.chains
    else:
        first, heat, chains = color.interpolate(brief.start, cost.knots)[:, 1:], WARM, 1
    designs = [polish(judge, guess, _BRIEF_POLISH) for guess in guesses(brief, cost.knots)]
    if designs and brief.profile.legs > 1:
        chains -= 1  # So that a draft stays quick.
    for chain in range(1, chains + 1):
        cooled = anneal(loose, first, heat, effort.moves * len(first), rng)
        designs.append(polish(judge, cooled, _BRIEF_POLISH))
        best, _ = min(designs, key=lambda design: design[1])
        yield best, chain / chains


def _is_cool_side_up(brief: Brief, ab: Array) -> bool:
    """Readers expect the warm arm to be the high one, unless the user has put colours on a side."""
    has_sides = brief.preferences or brief.start is not None or any(pin.at != 0.5 for pin in brief.pins)
    return bool(brief.profile.shape == "diverging" and not has_sides and ab[0].sum() > ab[-1].sum())
