"""The question-and-answer loop (Cieran, algorithm 1)."""

import itertools
import os
import re
import reprlib
from typing import Any

import numpy as np

import crafted
from crafted import BadValueError, Colormap, Option, color
from crafted.color import Array
from crafted_planner._additions.candidates import candidates_for
from crafted_planner._additions.information import by_information
from crafted_planner._additions.later import Later
from crafted_planner._generate import advice, candidate, searched
from crafted_planner._paper.belief import Belief
from crafted_planner._paper.disagreement import by_disagreement
from crafted_planner._taste import DEFAULT, MAX_ANSWERS, Answer, Taste, as_taste

STRATEGIES = {"information": by_information, "disagreement": by_disagreement}

_UNALIKE, _STILL_UNALIKE = 5.5, 4.0  # Mean CIEDE2000 between two drafts, and between their maps.
_DEFAULT_SHARE = 0.03  # Of the default taste in the estimate; it decides only while the answers say nothing.


class Learner:
    """Learns a person's taste from their choices between pairs of sequential maps through one colour.

    Args:
        seed: A colour.
        taste: A ``Taste``, its file or another ``Learner`` to go on from, whatever its seed was.
        questions: How pairs are chosen: by expected "information", or by "disagreement" as in the paper.
        lightness: As for ``crafted.generate``.
        background: As for ``crafted.generate``.
        random_state: The same number and the same answers give the same questions and maps.
    """

    def __init__(
        self,
        seed: object,
        *,
        taste: "Taste | Learner | str | os.PathLike[str] | None" = None,
        questions: str = "information",
        lightness: tuple[float, float] | None = None,
        background: object = None,
        random_state: int = 0,
    ) -> None:
        self._strategy = STRATEGIES[_read("questions", Option.choice(None, STRATEGIES), questions)]
        self._random_state: int = _read("random_state", Option.integer(0, 0, 2**32 - 1), random_state)
        start = None if taste is None else _read("taste", Option(None, as_taste), taste)

        self._seed, rgb = _read_color(seed)
        self._options: dict[str, Any] = {}
        common: dict[str, Any] = {}
        if lightness is not None:
            span = _read("lightness", Option.span(None, 0, 100), lightness)
            self._options["lightness"] = common["lightness"] = span
        if background is not None and color.parse(background) != (1, 1, 1, 1):
            behind = color.blend(color.parse(background)).tolist()
            self._options["background"], common["background"] = _read_color(behind)
        request = crafted.Request(seeds=(rgb,), given=frozenset(common), **common)
        self._pool = candidates_for(request)
        for note in request.notes:
            crafted.warn(note)

        self._maps = [self._later(index) for index in range(len(self._pool.labels))]
        self._index = {each.name: index for index, each in enumerate(self._maps)}
        self._unalike = self._pool.distances(self._pool.labs) >= _UNALIKE
        centred = self._pool.features - self._pool.features.mean(axis=0)
        self._standard = centred / max(np.sqrt(np.mean(centred**2)), 1e-9)

        # A learner that was saved before any answer holds the default taste, which is nobody's own.
        if start is None or start == DEFAULT:
            self._prior = None
        else:
            self._prior = start.prior if start.answers else start.weights
        first = Belief.start(self._prior, self._random_state)
        self._beliefs = list(
            itertools.accumulate(start.answers if start else (), Belief.given, initial=first)
        )
        self._question: tuple[int, int] | None = None

    def __repr__(self) -> str:
        count = len(self.answers)
        return (
            f"<Learner {self._seed}: {len(self._maps)} candidates, "
            f"{count} answer{'s' * (count != 1)}, {self.confidence:.0%} sure>"
        )

    @property
    def candidates(self) -> list[Colormap]:
        """The corpus ramps, laid through the seed."""
        return list(self._maps)

    @property
    def features(self) -> Array:
        """The candidates' nine features, of shape (n, 9). ``Taste`` says what they are."""
        return self._pool.features.copy()

    @property
    def answers(self) -> tuple[Answer, ...]:
        """Every answer so far, those of the taste that was resumed included."""
        return self._belief.answers

    @property
    def taste(self) -> Taste:
        """What has been learnt; before any answer, the taste given or else the default one."""
        if not self.answers:
            return DEFAULT if self._prior is None else Taste(self._prior)
        weights = self._belief.mean + _DEFAULT_SHARE * np.array(DEFAULT.weights)
        return Taste(tuple(weights), self.answers, self._prior)

    @property
    def confidence(self) -> float:
        """From 0 to 1: the correlation to expect between ``scores()`` and the person's own."""
        covariance = self._standard.T @ self._standard
        tastes = self._belief.particles
        spreads = np.sqrt(((tastes @ covariance) * tastes).sum(axis=1)) + 1e-12
        weights = np.array(self.taste.weights)
        towards = covariance @ weights / (np.sqrt(weights @ covariance @ weights) + 1e-12)
        return round(max(0.0, float(self._belief.mass @ (tastes @ towards / spreads))), 6)

    def ask(self) -> tuple[Colormap, Colormap]:
        """The left and right maps of the open question. It stays the same until it is answered."""
        if self._question is None:
            self._question = self._next_question()
        left, right = self._question
        return self._maps[left], self._maps[right]

    def answer(self, choice: str) -> None:
        """Answer the open question with "left", "right" or "same"."""
        if self._question is None:
            raise BadValueError("there is no open question; call ask() first.")
        left, right = self._question
        difference = tuple(np.round(self._standard[left] - self._standard[right], 3))
        given = Answer(self._maps[left].name, self._maps[right].name, choice, difference)
        self._beliefs.append(self._belief.given(given))
        self._question = None

    def undo(self) -> None:
        """Take back the last answer. Its question is open again, if it was about this seed."""
        if not self.answers:
            raise BadValueError("there is no answer to undo.")
        last = self._beliefs.pop().answers[-1]
        here = last.left in self._index and last.right in self._index
        self._question = (self._index[last.left], self._index[last.right]) if here else None

    def scores(self) -> Array:
        """Each candidate's utility for the taste, of shape (n,)."""
        return np.asarray(self._pool.features @ self.taste.weights)

    def ranking(self) -> list[Colormap]:
        """The candidates, best first."""
        return [self._maps[index] for index in self._pool.order(np.array(self.taste.weights))]

    def search(self) -> Colormap:
        """A new map for the taste, pieced together from the candidates by optimistic Q-learning.

        If a candidate scores higher, a warning and the recipe's ``notes`` and ``outscored_by`` say so.
        """
        weights = self.taste.weights
        made = searched(self._pool, np.array(weights), self._random_state)
        if notes := advice(made):
            crafted.warn(notes[0])
            made = made.replace(recipe=made.recipe | {"notes": notes})
        state = {"random_state": self._random_state} if self._random_state else {}
        return self._named(made, **state, weights=weights)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the taste to a JSON file, which ``taste=`` reads."""
        self.taste.save(path)

    @property
    def _belief(self) -> Belief:
        return self._beliefs[-1]

    def _next_question(self) -> tuple[int, int]:
        allowed = self._unalike.copy()
        for answer in self.answers:
            if answer.left in self._index and answer.right in self._index:
                one, other = self._index[answer.left], self._index[answer.right]
                allowed[one, other] = allowed[other, one] = False
        rng = np.random.default_rng([self._random_state, len(self.answers), 2])
        while allowed.any() and len(self.answers) < MAX_ANSWERS:
            one, other = self._strategy(self._belief, self._standard, allowed, rng)
            # Now and then, finishing brings two different drafts together.
            if color.delta_e(self._maps[one].lab(), self._maps[other].lab()).mean() > _STILL_UNALIKE:
                return (one, other) if rng.random() < 0.5 else (other, one)
            allowed[one, other] = allowed[other, one] = False
        raise BadValueError("there are no more questions to ask; call ranking() or search().")

    def _named(self, made: Colormap, **more: object) -> Colormap:
        """With the name and recipe that make ``crafted.generate`` give this map again."""
        options = self._options | more | made.recipe["options"]
        origin = {"generator": "planner", "seeds": [self._seed], "version": crafted.__version__}
        return made.replace(name=self._name(options), recipe=made.recipe | origin | {"options": options})

    def _later(self, index: int) -> Colormap:
        name = self._name(self._options | {"ramp": self._pool.labels[index]})
        return Later(name, lambda: self._named(candidate(self._pool, index)))

    def _name(self, options: dict[str, Any]) -> str:
        query = "".join(f"&{key}={_spell(value)}" for key, value in options.items())
        return f"crafted:{self._seed}?by=planner{query}"


def _read(key: str, option: Option, value: object) -> Any:
    try:
        return option.read(value)
    except BadValueError as error:
        raise BadValueError(f"{key} {error}") from None


def _read_color(value: object) -> tuple[str, tuple[float, float, float]]:
    """A colour's exact spelling in a name, and its sRGB."""
    if isinstance(value, str) and re.search(r"[~+?]", re.sub(r"\(.*\)", "", value[:1000])):
        raise BadValueError(f"a learner takes one colour and no options, not {reprlib.repr(value)}.")
    r, g, b, alpha = color.parse(str(value).partition(":")[2] if crafted.is_name(value) else value)
    if alpha == 0:
        raise BadValueError("that colour is fully transparent; give a colour that can be seen.")
    text = color.to_hex((r, g, b))
    if color.parse(text)[:3] != (r, g, b):
        text = f"color(srgb {' '.join(np.format_float_positional(each, trim='-') for each in (r, g, b))})"
    return text, (r, g, b)


def _spell(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(repr(each).removesuffix(".0") for each in value)
    return str(value)
