"""One person's work, and the protocol by which a page drives it.

The page sends ``{"do": "pick.kind", "args": {...}, "known": {section: stamp}}``. The reply holds the
action's result and the sections whose stamps changed. Python never speaks first about its own work:
while a reply says ``busy`` the page keeps asking. So the same protocol runs over HTTP and over a
notebook's channel, on which threads may not send.
"""

import collections
import contextlib
import copy
import threading
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from crafted import BadValueError, Colormap
from crafted_studio._data.choice import DataChoice
from crafted_studio._data.field import Field
from crafted_studio._data.files import open_data
from crafted_studio._design import Design
from crafted_studio._history import History
from crafted_studio._installed import kinds_of, look_again
from crafted_studio._jobs import Job, Lane
from crafted_studio._layout import Settings
from crafted_studio._notices import explain, notices
from crafted_studio._opening import open_design
from crafted_studio._panels.compare import Compare
from crafted_studio._panels.export import Export
from crafted_studio._panels.panel import Panel
from crafted_studio._panels.pick import Pick, remake
from crafted_studio._panels.picker import Picker
from crafted_studio._panels.scale import Scale
from crafted_studio._panels.shape import Shaper
from crafted_studio._panels.source import Source
from crafted_studio._panels.stage import Stage
from crafted_studio._panels.teach import Teach
from crafted_studio._view import View, identify

Draw = Callable[[Colormap], object]

_WAIT_SECONDS = 0.04  # The longest that waiting for news may hold up the page's next action.


class Session:
    def __init__(self, seed: object, data: object = None, draw: Draw | None = None) -> None:
        if draw is not None and not callable(draw):
            raise BadValueError("draw must be a function that takes a colormap and returns a figure.")
        self.generators = [name for plugin in look_again() for name in plugin.generators]
        self.pickers = [name for name in self.generators if name not in ("annealer", "planner")]
        default = next((name for name in ("crafter", "annealer", "planner") if name in self.generators), None)
        self.usual_generator: str = default or [*self.generators, "crafter"][0]
        self.kinds = {kind for name in self.pickers for kind in kinds_of(name)}
        self.history = History(open_design(seed, self.usual_generator, self.pickers))
        self.pinned: Design | None = None
        self.settings = Settings()
        self.view = View(dark=self.design.dark)
        own = {} if data is None else {"given": open_data(data)}
        self.data = DataChoice(own, draw is not None, "chart" if draw else next(iter(own), ""))
        self.draw = draw
        offered = {
            "pick": bool(self.pickers),
            "teach": "planner" in self.generators,
            "shape": "annealer" in self.generators,
        }
        self.tabs = [name for name, installed in offered.items() if installed]
        # Pick comes first only if the map is its own. Without the crafter, it may be another panel's.
        suited = (name for name in self.tabs if name != "pick" or self.design.generator in self.pickers)
        self.tab = next(suited, next(iter(self.tabs), ""))
        self._furnish()

    def _furnish(self) -> None:
        self.changed = threading.Condition()
        self._lanes: list[Lane[Any]] = []
        self._gesture: object = None
        self._recent: collections.deque[Colormap] = collections.deque(maxlen=16)
        self.making: Lane[tuple[Colormap, float]] = self.lane(self._receive)
        self._shaper = Shaper(self)
        self.scale = Scale(self)
        self.teach = Teach(self)
        self._panels: dict[str, Panel] = {
            "stage": Stage(self),
            "source": Source(self),
            "scale": self.scale,
            "compare": Compare(self),
            "export": Export(self),
            "picker": Picker(self),
            "pick": Pick(self),
            "teach": self.teach,
            "shape": self._shaper,
        }

    def fork(self) -> "Session":
        """A session with this one's history and data, which goes its own way from here."""
        with self.changed:
            twin = copy.copy(self)
            twin.history = self.history.copy()
        twin._furnish()
        return twin

    def close(self) -> None:
        for lane in self._lanes:
            lane.cancel()

    def lane(self, receive: Callable[[Any], None] | None = None) -> Lane[Any]:
        self._lanes.append(Lane(self.changed, receive))
        return self._lanes[-1]

    @property
    def design(self) -> Design:
        return self.history.current

    @property
    def source(self) -> str:
        """The key of the data, chart or sample on show."""
        return self.data.key(self.design.colormap.kind)

    @property
    def field(self) -> Field:
        return self.data.field(self.design.colormap.kind)

    def with_base(self, base: Colormap) -> Design:
        """The current design, with another of the maps on offer."""
        return self.design if base is self.design.base else self.design.changed("", base=base)

    def notes(self) -> list[str]:
        """What gave way in making the current map, and in laying the data on it."""
        problem = self.scale.layout(self.design)[1]
        return [*_notes_of(self.design.colormap), *filter(None, [problem])]

    def open(self, spec: object, label: str = "") -> None:
        """Make any colour or map the current one."""
        design = open_design(spec, self.usual_generator, self.pickers)
        self.commit(design.changed(label or f"Open {design.colormap.name[:60]}"))
        if design.dark:
            self.view = self.view._replace(dark=True)

    def commit(self, design: Design, *, gesture: object = None, cancel: bool = True) -> None:
        """Make a design current, and give up the map that is still being made, if any."""
        _ = design.colormap  # If it cannot be made, fail before it is in the history.
        self._recent.append(self.design.base)
        self.history.add(design, gesture or self._gesture)
        if cancel:
            self.making.cancel()

    def reseed(self, label: str, seeds: tuple[str, ...]) -> None:
        """Change the colours. Shape keeps its settings and its shelf; elsewhere the generator starts anew."""
        if self.tab == "shape":
            self._shaper.reseed(label, seeds)
        else:
            self.commit(remake(self.design, label, seeds=seeds))

    def make(self, job: Job[tuple[Colormap, float]]) -> None:
        """Let a job stream maps, each with its progress, into the current design."""
        self.making.value = None
        self.making.start(job)

    def _receive(self, result: tuple[Colormap, float]) -> None:
        if result[0] is not self.design.base:
            self._recent.append(self.design.base)
            design = self.design
            self.history.amend(design.changed(design.label, base=result[0], origin=design.origin))

    def swatch(self, base: Colormap) -> dict[str, Any]:
        design = self.with_base(base)
        return self.view.swatch(design, self.scale.shown(design, exactly=base == self.design.base))

    def offer(self, lane: Lane[list[Colormap]]) -> dict[str, Any]:
        maps = [self.swatch(each) for each in lane.value or ()]
        return {"maps": maps, "busy": lane.busy, "error": lane.error}

    @property
    def layout_key(self) -> object:
        """What a map's classes depend on, besides the design."""
        return self.source, self.field.serial, self.settings

    @property
    def dress_key(self) -> object:
        """What ``swatch`` depends on, besides the map."""
        return self.design.classes, self.design.flipped, self.view, self.layout_key

    def find(self, id: str) -> Colormap:
        """A map that the page shows, before classes and flip."""
        offers = (offer for panel in self._panels.values() for offer in panel.offers())
        for base in (self.design.base, *self._recent, *offers):
            if identify(base) == id:
                return base
        raise BadValueError("that map is no longer on offer.")

    def handle(self, message: Mapping[str, Any], payload: bytes = b"") -> dict[str, Any]:
        """Answer one request. Whatever goes wrong becomes the reply's ``error``."""
        reply: dict[str, Any] = {"sections": {}}
        known = message["known"] if isinstance(message.get("known"), dict) else {}
        with self.changed, notices() as heard:
            with _reported(reply):
                reply["result"] = self._act(message, payload, known)
            with _reported(reply), notices():  # Only what the action warned of is news.
                for name, stamp, build in self._news(known):
                    reply["sections"][name] = stamp, build()
            # What the map's own notes say is shown beside the map.
            notes = tuple(_notes_of(self.design.colormap))
            reply["notices"] = [each for each in heard if not each.endswith(notes)]
            reply["busy"] = any(lane.busy for lane in self._lanes)
        return reply

    def _act(self, message: Mapping[str, Any], payload: bytes, known: Mapping[str, str]) -> object:
        if message.get("do") == "wait" and not self._news(known):
            self.changed.wait(_WAIT_SECONDS)
        if message.get("do") in ("look", "wait"):
            return None
        owner, _, name = str(message.get("do")).partition(".")
        action = getattr(self._panels.get(owner), f"do_{name}", None)
        if action is None:
            raise BadValueError("the page asked for something that this studio cannot do. Reload it.")
        self._gesture = message.get("gesture")
        try:
            return action(**message.get("args", {}), **({"payload": payload} if name == "upload" else {}))
        finally:
            self._gesture = None

    def _news(self, known: Mapping[str, str]) -> list[tuple[str, str, Callable[[], object]]]:
        sections = [section for panel in self._panels.values() for section in panel.sections()]
        stamped = ((name, repr(key), build) for name, key, build in sections)
        return [(name, stamp, build) for name, stamp, build in stamped if known.get(name) != stamp]


def _notes_of(colormap: Colormap) -> list[str]:
    notes = colormap.recipe.get("notes")  # In a file, this may be anything.
    return [str(note) for note in notes] if isinstance(notes, list) else []


@contextlib.contextmanager
def _reported(reply: dict[str, Any]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        reply.setdefault("error", explain(error))
