"""Shape: ColorMaker's controls for the annealer."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import crafted
from crafted import BadValueError, Colormap, color
from crafted_studio._design import Design, Origin, Wish
from crafted_studio._jobs import Lane
from crafted_studio._panels import annealing, curve, shelf
from crafted_studio._panels.panel import Panel, Section, choice, integer, number

if TYPE_CHECKING:
    from crafted_studio._session import Session

_PROFILES = ("linear", "diverging", "wave", "cyclic")
_SHELF_ROOM = 8
_USUAL_COLORFULNESS = 0.5


class Refusal(NamedTuple):
    """A colour that could not be placed on one design."""

    serial: int
    wish: Wish


def _origin(design: Design, setting: str) -> Origin:
    """What a change of one setting starts from. Further changes of it start there too."""
    earlier, colorfulness = design.origin, design.shape.colorfulness
    if earlier and earlier.setting == setting:
        return earlier
    recipe = design.base.recipe
    unmade = bool(design.edits) or "generator" not in recipe or "start" in recipe.get("options", ())
    edited = earlier.edited if earlier else unmade and design.base.kind != "qualitative"
    level = _USUAL_COLORFULNESS if colorfulness is None else colorfulness
    return Origin(design.base, setting, level, edited, earlier.held if earlier else ())


def _kept_seeds(design: Design) -> list[str]:
    """Those seeds that the map is to pass through, and does."""
    return [seed for seed in design.seeds if design.shape.seeded and curve.holds(design.base, seed)]


class Shaper(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._ideas: Lane[list[Colormap]] = session.lane()
        self._warm_up: Lane[Colormap] = session.lane()
        self._placing: Lane[tuple[Wish, bool]] = session.lane(self._place)
        self._waiting: list[Wish] = []
        self._refusal: Refusal | None = None
        self._dismissed: object = None
        self._batch = 0
        self._ideas_shape = session.design.shape
        self._point = curve.POINTS // 2

    def sections(self) -> Iterator[Section]:
        session = self.session
        design = session.design
        if session.tab != "shape":
            self._ideas.cancel()
            return
        # Loading the annealer takes a second or more, which passes while the user looks around.
        self._warm_up.follow("once", annealing.load_annealer, delay=0)
        yield "shape", (design.serial, self._warm_up.busy, session.making.busy), self._settings
        yield (
            "advice",
            (design.serial, session.making.busy, self._placing.revision, self._dismissed),
            self._advice,
        )
        yield "plane", (design.serial, self._point), lambda: curve.plane(design.base, self._point)
        yield "hints", design.serial, lambda: curve.hints(design.base)[:: -1 if design.flipped else 1]
        yield "ideas", (self._ideas.revision, session.dress_key), lambda: session.offer(self._ideas)

    def _settings(self) -> dict[str, Any]:
        design = self.session.design
        shape, lightness = design.shape, design.base.lab()[:, 0]
        return {
            "profile": shape.profile.removeprefix("inverse-"),
            "inverse": shape.profile.startswith("inverse-"),
            "lightness": shape.lightness or (round(lightness.min()), round(lightness.max())),
            "colorfulness": _USUAL_COLORFULNESS if shape.colorfulness is None else shape.colorfulness,
            "cvd": annealing.cvd(design),
            "severity": shape.severity,
            "seeded": shape.seeded and (self.session.making.busy or bool(_kept_seeds(design))),
            "shelf": [wish._replace(centre=self._mirror(wish.centre))._asdict() for wish in shape.shelf],
            "palette": curve.palette(),
            "loading": self._warm_up.busy,
        }

    def _unreached(self) -> Wish | None:
        """The colour that was just refused, or else the last on the shelf that the finished map lacks."""
        design = self.session.design
        if self._refusal and self._refusal.serial == design.serial:
            return self._refusal.wish
        missed = [wish for wish in design.shape.shelf if not shelf.reaches(design.base, wish)]
        return missed[-1] if missed and not self.session.making.busy else None

    def _advice(self) -> dict[str, Any]:
        design, wish = self.session.design, self._unreached()
        if wish is None or self._dismissed == (design.serial, wish):
            return {}
        remedies = {}
        if (rival := shelf.rival(design, wish)) in design.seeds:
            remedies["release"] = f"Let go of {rival}"
            if len(design.seeds) == 1:
                remedies["arms"] = "Give each an arm of a diverging map"
        outcome = "was not reached" if wish in design.shape.shelf else "was not added"
        text = f"{wish.color} {outcome}: {shelf.why_not(design, wish)}"
        return {"color": wish.color, "text": text, "remedies": remedies}

    def offers(self) -> list[Colormap]:
        return self._ideas.value or []

    def _mirror(self, at: float) -> float:
        """Between a place on the map as shown, and on the map before any flip."""
        return round(1 - at if self.session.design.flipped else at, 2)

    def reseed(self, label: str, seeds: tuple[str, ...]) -> None:
        design = self.session.design
        self._start(design.changed(label, seeds=seeds, shape=design.shape._replace(seeded=True), origin=None))

    def _changed(self, label: str, **changes: Any) -> Design:
        """The design with other settings. A map that has been edited or opened is refined, not replaced."""
        design = self.session.design
        origin = _origin(design, " ".join(changes))
        if origin.edited and not self.session.making.busy:
            changes = {"seeded": bool(_kept_seeds(design))} | changes
        return design.changed(
            label, shape=design.shape._replace(**changes), origin=origin if origin.edited else None
        )

    def _run(self, label: str, **changes: Any) -> None:
        self._start(self._changed(label, **changes))

    def _start(self, design: Design) -> None:
        if design.kind == "qualitative":
            ramp = design.of_kind("sequential").with_able_generator(self.session.pickers)
            design = ramp.changed(design.label, shape=design.shape)
        arguments = annealing.arguments(design)
        self.session.commit(design)
        self._ideas.cancel()
        self.session.make(lambda publish: annealing.anneal(arguments, publish))

    def do_profile(self, name: str, inverse: bool) -> None:
        design, profile = (
            self.session.design,
            "inverse-" * bool(inverse) + choice("the profile", name, _PROFILES),
        )
        self._start(
            design.changed(f"Profile: {profile}", shape=design.shape._replace(profile=profile), origin=None)
        )

    def do_lightness(self, low: float, high: float) -> None:
        ends = number("lightness", low, 0, 100), number("lightness", high, 0, 100)
        if ends[1] - ends[0] < 5:
            raise BadValueError("the lightness range must span at least 5.")
        self._run("Lightness range", lightness=ends)

    def do_colorfulness(self, value: float) -> None:
        session, value = self.session, number("colourfulness", value, 0, 1)
        design, origin = session.design, _origin(session.design, "colorfulness")
        change = value - origin.colorfulness
        small = abs(change) <= curve.SMALL_CHANGE and not session.making.busy and not design.base.discrete
        if not (origin.edited or small):
            return self._run("Colourfulness", colorfulness=value)
        seeds = [seed for seed in design.seeds if design.shape.seeded and curve.holds(origin.colormap, seed)]
        base = curve.more_colorful(origin.colormap, change, seeds) if abs(change) > 1e-9 else origin.colormap
        shape = design.shape._replace(colorfulness=value)
        session.commit(design.changed("Colourfulness", base=base, shape=shape, origin=origin))

    def do_cvd(self, kind: str) -> None:
        self._run("Colour vision", cvd=choice("CVD", kind, ["none", *color.CVD_KINDS, "all"]))

    def do_severity(self, value: float) -> None:
        self._run("Severity", severity=number("severity", value, 0, 1))

    def do_seeded(self, on: bool) -> None:
        self._run("With your colour" if on else "Without your colour", seeded=bool(on))

    def do_add(self, text: str, centre: float | None = None, width: float = 0.2) -> None:
        """Put a colour on the shelf; if no place is given, near where the map has its lightness."""
        design = self.session.design
        if len(design.shape.shelf) + len(self._waiting) >= _SHELF_ROOM:
            raise BadValueError(f"the shelf holds {_SHELF_ROOM} colours. Take one off first.")
        code = color.to_hex(color.parse(str(text)[:200])[:3])
        wish = Wish(code, shelf.place_for(design.base, code), number("width", width, 0.05, 1))
        if centre is not None:
            return self._add(wish._replace(centre=self._mirror(number("place", centre, 0, 1))))
        self._waiting.append(wish)
        self._dismissed = None
        self._placing.start(self._find_places)

    def _find_places(self, publish: Callable[[tuple[Wish, bool]], bool]) -> None:
        """Drafts tell where each colour can be reached. Colours that were clicked in haste take turns."""
        while True:
            with self.session.changed:
                if not self._waiting:
                    return
                wish, design = self._waiting[0], self._changed("", shelf=self.session.design.shape.shelf)
            try:
                placed = shelf.find_place(design, wish)
            except crafted.CraftedError:
                placed = wish  # The run itself will say what is wrong.
            if publish((placed or wish, placed is not None)):
                return

    def _place(self, found: tuple[Wish, bool]) -> None:
        wish, reached = found
        del self._waiting[0]
        if reached:
            self._add(wish)
        else:
            self._refusal = Refusal(self.session.design.serial, wish)

    def _add(self, wish: Wish) -> None:
        self._run(f"Shelf: add {wish.color}", shelf=(*self.session.design.shape.shelf, wish))

    def do_remedy(self, name: str) -> None:
        """Act on the advice about a colour that was not reached, or dismiss it."""
        design, wish = self.session.design, self._unreached()
        name = choice("the remedy", name, ["release", "arms", "dismiss"])
        if wish is None or name == "dismiss":
            self._dismissed = design.serial, wish
            return
        others = tuple(each for each in design.shape.shelf if each != wish)
        if name == "release":
            return self._run(f"Shelf: add {wish.color}", shelf=(*others, wish), seeded=False)
        design = design.of_kind("diverging")
        shape = design.shape._replace(profile="diverging", shelf=others)
        self._start(design.changed("Two arms", seeds=(design.seeds[0], wish.color), shape=shape, origin=None))

    def do_move(self, index: int, centre: float, width: float, pinned: bool) -> None:
        wishes = list(self.session.design.shape.shelf)
        index = integer("the shelf's colour", index, 0, len(wishes) - 1)
        at, width = self._mirror(number("place", centre, 0, 1)), round(number("width", width, 0.05, 1), 2)
        wishes[index] = Wish(wishes[index].color, at, width, bool(pinned))
        self._run(f"Shelf: move {wishes[index].color}", shelf=tuple(wishes))

    def do_remove(self, index: int) -> None:
        wishes = list(self.session.design.shape.shelf)
        gone = wishes.pop(integer("the shelf's colour", index, 0, len(wishes) - 1))
        self._run(f"Shelf: remove {gone.color}", shelf=tuple(wishes))

    def do_point(self, index: int) -> None:
        self._point = integer("the control point", index, 0, curve.POINTS - 1)

    def do_drag(self, index: int, a: float, b: float) -> None:
        self.do_point(index)
        design = self.session.design
        at = self._point / (curve.POINTS - 1)
        seeds = _kept_seeds(design)
        spared = [seed for seed in seeds if abs(curve.place_of(design.base, seed) - at) > curve.OWN_STRETCH]
        if len(spared) < len(seeds):
            lost = next(seed for seed in seeds if seed not in spared)
            crafted.warn(f"that point was {lost}, so the map no longer passes through it.")
        base = curve.moved(design.base, at, number("a*", a, -200, 200), number("b*", b, -200, 200), spared)
        shape = design.shape._replace(seeded=bool(spared))
        self.session.commit(design.changed("Control point", base=base, shape=shape))

    def do_refine(self, hold: bool = False) -> None:
        """Even out the current map, whatever made it. With ``hold``, the chosen control point stays put."""
        design, at = self.session.design, self._point / (curve.POINTS - 1)
        held = ((color.to_hex(design.base(at)[:3]), at),) if hold else ()
        seeds, origin = (
            _kept_seeds(design),
            _origin(design, "")._replace(colormap=design.base, edited=True, held=held),
        )
        if hold and design.base.kind != "wave":
            base = curve.evened(design.base, seeds, held)
            self.session.commit(design.changed("Refined", base=base, origin=origin._replace(colormap=base)))
        else:
            shape = design.shape._replace(seeded=bool(seeds), lightness=None)
            self._start(design.changed("Refined", shape=shape, origin=origin))

    def do_ideas(self) -> None:
        options = annealing.arguments(self.session.design.changed("", origin=None))
        options.pop("colorfulness", None)  # Ideas that share it too often look alike.
        self._batch += 1
        self._ideas_shape, options["random_state"] = self.session.design.shape, 100 * self._batch
        self._ideas.start(lambda publish: annealing.ideate(options, publish))

    def do_choose(self, id: str) -> None:
        design, idea = self.session.design, self.session.find(id)
        own = idea.recipe.get("options", {})
        shape = self._ideas_shape._replace(
            random_state=own.get("random_state", 0),
            colorfulness=own.get("colorfulness"),
            lightness=tuple(own["lightness"]) if "lightness" in own else None,
        )
        self.session.commit(design.changed("Idea", base=idea, shape=shape))
