"""Teach: Cieran's questions, the ranking that they lead to, and the searched map."""

import base64
import functools
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from crafted import BadValueError, Colormap, MissingPluginError, color
from crafted_studio._design import Design
from crafted_studio._jobs import Lane
from crafted_studio._panels.panel import Panel, Section
from crafted_studio._view import hexes

if TYPE_CHECKING:
    from crafted_planner import Learner, Taste
    from crafted_studio._session import Session

_QUESTIONS = 15
_RANKED = 6

# The hues of a taste's first eight weights, 45° apart, each with a lightness at which it is recognised.
_HUES = {"pink": 64, "red": 56, "yellow": 84, "green": 68, "teal": 62, "sky": 72, "blue": 52, "purple": 48}


@functools.cache
def _hue_swatches() -> tuple[str, ...]:
    lch = np.column_stack([list(_HUES.values()), np.full(len(_HUES), 55), 45 * np.arange(len(_HUES))])
    return tuple(hexes(color.lab_to_rgb(color.fit_gamut(color.lch_to_lab(lch)))))


def _leanings(learner: "Learner | None") -> list[dict[str, Any]]:
    """How far the answers lean towards each hue, from -1 to 1. A weight is that of the distance from it."""
    weights = learner.taste.weights if learner and learner.answers else [0.0] * len(_HUES)
    return [
        {"name": name, "color": code, "liking": round(-weight, 2)}
        for name, code, weight in zip(_HUES, _hue_swatches(), weights, strict=False)
    ]


class Teach(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._setup: Lane[Learner] = session.lane(self._begin)
        self._learner: Learner | None = None
        self._pair: tuple[Colormap, ...] = ()
        self._ranking: list[Colormap] = []
        self._searched: Colormap | None = None
        self._opened: Taste | None = None
        self._turn = 0
        self._round = 0

    def sections(self) -> Iterator[Section]:
        session, setup = self.session, self._setup
        if session.tab != "teach":
            return
        seed, background = session.design.seeds[0], session.design.background
        earlier, opened = self._learner, self._opened

        def set_up() -> "Learner":
            from crafted_planner import Learner

            # What was learnt carries over to a new colour.
            learnt = earlier.taste if earlier and earlier.answers else opened
            return Learner(seed, background=background, taste=learnt)

        setup.follow((seed, background, self._round), set_up, delay=0)
        yield "teach", (setup.revision, self._turn, session.making.busy, session.dress_key), self._state

    def _state(self) -> dict[str, Any]:
        learner, swatch = self._learner, self.session.swatch
        ready = learner is not None and not (self._setup.busy or self._setup.error)
        return {
            "ready": ready,
            "error": self._setup.error,
            "pair": [swatch(each) for each in self._pair] if ready else [],
            "answers": [answer.choice for answer in learner.answers] if learner else [],
            "usual": _QUESTIONS,
            "confidence": learner.confidence if learner else 0,
            "leanings": _leanings(learner),
            "ranking": [swatch(each) for each in self._ranking],
            "searched": self._searched and swatch(self._searched),
        }

    def offers(self) -> list[Colormap]:
        return [*self._pair, *self._ranking, *filter(None, [self._searched])]

    def _begin(self, learner: "Learner") -> None:
        first = self._learner is None
        self._learner = learner
        self._ask()
        if first and self._opened:
            self._finish(learner)

    def open_taste(self, name: str, content: bytes) -> str:
        """Go on from a saved taste, with the map that it leads to. Returns what to tell the user."""
        if "teach" not in self.session.tabs:
            raise MissingPluginError(f"{name} is a taste, which needs the crafted-planner package.")
        from crafted_planner import Taste

        try:
            taste = Taste.from_json(content)
        except BadValueError as error:
            raise BadValueError(f"{name}: {error}") from None
        self.do_restart()
        self._opened, self.session.tab = taste, "teach"
        return f"a taste of {len(taste.answers)} answer{'s' * (len(taste.answers) != 1)}"

    def _ready(self) -> "Learner":
        if self._learner is None or self._setup.busy:
            raise BadValueError("the questions are not ready yet.")
        return self._learner

    def _ask(self) -> None:
        assert self._learner
        self._turn += 1
        self._ranking, self._searched = self._learner.ranking()[:_RANKED], None
        self._pair = ()  # As it stays if the learner has run out of questions.
        self._pair = self._learner.ask()

    def _show_best(self) -> None:
        """A run of answers is one step in the history."""
        self.session.commit(self._taught("Taught", self._ranking[0]), gesture="teach")

    def _taught(self, label: str, base: Colormap) -> Design:
        design = self.session.design.of_kind("sequential").with_able_generator(self.session.pickers)
        return design.changed(label, base=base, seeds=design.seeds[:1])

    def do_answer(self, choice: str) -> None:
        learner = self._ready()
        if not self._pair:  # A key that was pressed once too often.
            return
        learner.answer(choice)
        self._ask()
        self._show_best()
        if len(learner.answers) == _QUESTIONS:
            self.do_finish()

    def do_undo(self) -> None:
        self._ready().undo()
        self._ask()
        self._show_best()

    def do_more(self) -> None:
        self._ready()
        self.session.making.cancel()
        self._ask()

    def do_restart(self) -> None:
        self.session.making.cancel()
        self._learner, self._ranking, self._searched = None, [], None
        self._opened = None
        self._round += 1

    def do_finish(self) -> None:
        self._finish(self._ready())

    def _finish(self, learner: "Learner") -> None:
        self._pair, self._turn = (), self._turn + 1
        self._show_best()

        def search(publish: Callable[[tuple[Colormap, float]], bool]) -> None:
            found = learner.search()
            with self.session.changed:
                if not publish((found, 1.0)):
                    self._searched = found

        self.session.make(search)

    def do_choose(self, id: str) -> None:
        self.session.commit(self._taught("From the ranking", self.session.find(id)))

    def do_taste(self) -> dict[str, str]:
        content = self._ready().taste.to_json().encode()
        return {"name": "taste.json", "content": base64.b64encode(content).decode()}
