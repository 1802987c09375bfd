"""Shape: ColorMaker's controls for the annealer."""

import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import crafted
from crafted import BadValueError, Colormap, color
from crafted_studio._design import Design, Wish
from crafted_studio._jobs import Lane
from crafted_studio._panels import curve
from crafted_studio._panels.panel import Panel, Section, choice, integer, number

if TYPE_CHECKING:
    from crafted_studio._session import Session

_PROFILES = ("linear", "diverging", "wave", "cyclic")
_SHELF_ROOM = 8
_IDEAS = 5
_LONGEST_LABEL = 200  # Core cuts the label of a map without a name to this length.
_FRAME_SECONDS = 0.25  # Passing maps are shown no faster than this, or the picture would flicker.


def _options(design: Design) -> dict[str, Any]:
    """The arguments of ``generate`` for a design's shape. Defaults stay out, to keep the name short."""
    shape = design.shape
    seeds = list(design.seeds) if shape.seeded else []
    diverging = shape.profile.endswith("diverging")
    options = {
        "seed": seeds[: 2 if diverging else None] or None,
        "profile": shape.profile,
        "lightness": shape.lightness,
        "colorfulness": shape.colorfulness,
        "prefer": [(wish.color, wish.centre, wish.width) for wish in shape.shelf if not wish.pinned] or None,
        "pin": [(wish.color, wish.centre) for wish in shape.shelf if wish.pinned] or None,
        "cvd": shape.cvd,
        "severity": shape.severity if shape.severity < 1 and _cvd(design) != "none" else None,
        "random_state": shape.random_state,
    }
    given = {key: value for key, value in options.items() if value is not None}
    return {"seed": None, "by": "annealer", "background": design.background} | given


def _cvd(design: Design) -> str:
    return design.shape.cvd or ("all" if design.shape.profile.endswith("diverging") else "none")


def _load_annealer() -> Colormap:
    """A draft with a seed and CVD, so that all the code which a first change may need is loaded."""
    return crafted.generate("teal", by="annealer", profile="diverging", draft=True)


def _anneal(options: dict[str, Any], publish: Callable[[tuple[Colormap, float]], bool]) -> None:
    """A draft at once, the passing maps, and then the finished one."""
    draft = crafted.generate(**options, draft=True)
    frame, since = (draft, 0.1), time.monotonic()
    if publish(frame):
        return

    def watch(passing: Colormap, progress: float) -> bool:
        nonlocal frame, since
        if time.monotonic() - since > _FRAME_SECONDS:
            frame, since = (passing.replace(name="draft"), max(progress, 0.1)), time.monotonic()
        return publish(frame)

    publish((_named(crafted.generate(**options, callback=watch)), 1.0))


def _ideate(options: dict[str, Any], publish: Callable[[list[Colormap]], bool]) -> None:
    """The first designs as they come, and then the five that differ most."""
    tried: list[Colormap] = []

    def watch(idea: Colormap, _progress: float) -> bool:
        tried.append(idea.replace(name="an idea"))
        return publish(tried[:_IDEAS])

    ideas = [_named(each) for each in crafted.suggest(n=_IDEAS, **options, callback=watch)]
    # Tight settings leave fewer than five that are clearly different. The least alike of the rest fill in.
    while len(ideas) < _IDEAS and (rest := [each for each in tried if each not in ideas]):
        ideas.append(max(rest, key=lambda each: min(_apart(each, other) for other in ideas)))
    publish(ideas)


def _apart(one: Colormap, other: Colormap) -> float:
    return float(color.delta_e(one.lab(16), other.lab(16)).mean())


def _named(made: Colormap) -> Colormap:
    """No name can hold a callback. Ours changes nothing, so the map gets its name back."""
    options = {key: value for key, value in made.recipe["options"].items() if key != "callback"}
    label = made.name.removesuffix(" (custom)")
    whole = "start" not in options and len(label) < _LONGEST_LABEL
    name = f"crafted:{label}" if whole else "refined" if "start" in options else made.name
    return made.replace(name=name, recipe=made.recipe | {"options": options})


class Shaper(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._ideas: Lane[list[Colormap]] = session.lane()
        self._warm_up: Lane[Colormap] = session.lane()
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
        self._warm_up.follow("once", _load_annealer, delay=0)
        yield "shape", (design.serial, self._warm_up.busy), self._settings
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
            "colorfulness": 0.5 if shape.colorfulness is None else shape.colorfulness,
            "cvd": _cvd(design),
            "severity": shape.severity,
            "seeded": shape.seeded,
            "shelf": [wish._replace(centre=self._mirror(wish.centre))._asdict() for wish in shape.shelf],
            "palette": curve.palette(),
            "loading": self._warm_up.busy,
        }

    def notes(self) -> list[str]:
        return []

    def offers(self) -> list[Colormap]:
        return self._ideas.value or []

    def _mirror(self, at: float) -> float:
        """Between a place on the map as shown, and on the map before any flip."""
        return round(1 - at if self.session.design.flipped else at, 2)

    def reseed(self, label: str, seeds: tuple[str, ...]) -> None:
        design = self.session.design
        self._start(design.changed(label, seeds=seeds, shape=design.shape._replace(seeded=True)))

    def _run(self, label: str, **changes: Any) -> None:
        design = self.session.design
        self._start(design.changed(label, shape=design.shape._replace(**changes)))

    def _start(self, design: Design) -> None:
        options = _options(design)
        self.session.commit(design)
        self._ideas.cancel()
        self.session.make(lambda publish: _anneal(options, publish))

    def do_profile(self, name: str, inverse: bool) -> None:
        profile = "inverse-" * bool(inverse) + choice("the profile", name, _PROFILES)
        self._run(f"Profile: {profile}", profile=profile)

    def do_lightness(self, low: float, high: float) -> None:
        ends = number("lightness", low, 0, 100), number("lightness", high, 0, 100)
        if ends[1] - ends[0] < 5:
            raise BadValueError("the lightness range must span at least 5.")
        self._run("Lightness range", lightness=ends)

    def do_colorfulness(self, value: float) -> None:
        self._run("Colourfulness", colorfulness=number("colourfulness", value, 0, 1))

    def do_cvd(self, kind: str) -> None:
        self._run("Colour vision", cvd=choice("CVD", kind, ["none", *color.CVD_KINDS, "all"]))

    def do_severity(self, value: float) -> None:
        self._run("Severity", severity=number("severity", value, 0, 1))

    def do_seeded(self, on: bool) -> None:
        self._run("With your colour" if on else "Without your colour", seeded=bool(on))

    def do_add(self, text: str, centre: float | None = None, width: float = 0.2) -> None:
        """Put a colour on the shelf; if no place is given, where the map has its lightness."""
        design = self.session.design
        if len(design.shape.shelf) >= _SHELF_ROOM:
            raise BadValueError(f"the shelf holds {_SHELF_ROOM} colours. Take one off first.")
        rgb = color.parse(str(text)[:200])[:3]
        at = (
            curve.place_for(design.base, rgb)
            if centre is None
            else self._mirror(number("place", centre, 0, 1))
        )
        wish = Wish(color.to_hex(rgb), at, number("width", width, 0.05, 1))
        self._run(f"Shelf: add {wish.color}", shelf=(*design.shape.shelf, wish))

    def do_move(self, index: int, centre: float, width: float, pinned: bool) -> None:
        shelf = list(self.session.design.shape.shelf)
        index = integer("the shelf's colour", index, 0, len(shelf) - 1)
        at, width = self._mirror(number("place", centre, 0, 1)), round(number("width", width, 0.05, 1), 2)
        shelf[index] = Wish(shelf[index].color, at, width, bool(pinned))
        self._run(f"Shelf: move {shelf[index].color}", shelf=tuple(shelf))

    def do_remove(self, index: int) -> None:
        shelf = list(self.session.design.shape.shelf)
        gone = shelf.pop(integer("the shelf's colour", index, 0, len(shelf) - 1))
        self._run(f"Shelf: remove {gone.color}", shelf=tuple(shelf))

    def do_point(self, index: int) -> None:
        self._point = integer("the control point", index, 0, curve.POINTS - 1)

    def do_drag(self, index: int, a: float, b: float) -> None:
        self.do_point(index)
        design = self.session.design
        base = curve.moved(design.base, self._point, number("a*", a, -200, 200), number("b*", b, -200, 200))
        self.session.commit(design.changed("Control point", base=base))

    def do_refine(self, hold: bool = False) -> None:
        """Even out the current map, whatever made it. With ``hold``, the chosen control point stays put."""
        session = self.session
        design = session.design.changed("Refined")
        # The map itself has the profile and the range, which may not be the panel's.
        options = {
            key: value for key, value in _options(design).items() if key not in ("profile", "lightness")
        }
        seeds = [seed for seed in options["seed"] or () if curve.holds(design.base, seed)]
        options |= {"start": design.base, "seed": seeds or None}
        if hold:
            at = self._point / (curve.POINTS - 1)
            options |= {"seed": None, "pin": [(color.to_hex(design.base(at)[:3]), at)]}
        session.commit(design)
        session.make(lambda publish: _anneal(options, publish))

    def do_ideas(self) -> None:
        options = _options(self.session.design)
        options.pop("colorfulness", None)  # Ideas that share it too often look alike.
        self._batch += 1
        self._ideas_shape, options["random_state"] = self.session.design.shape, 100 * self._batch
        self._ideas.start(lambda publish: _ideate(options, publish))

    def do_choose(self, id: str) -> None:
        design, idea = self.session.design, self.session.find(id)
        own = idea.recipe.get("options", {})
        shape = self._ideas_shape._replace(
            random_state=own.get("random_state", 0),
            colorfulness=own.get("colorfulness"),
            lightness=tuple(own["lightness"]) if "lightness" in own else None,
        )
        self.session.commit(design.changed("Idea", base=idea, shape=shape))
