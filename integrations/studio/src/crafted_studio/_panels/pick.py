"""Pick: a map from a colour, a gallery of others like it, and Color Crafting's four edits."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import crafted
from crafted import BadValueError, Colormap
from crafted_studio._design import KINDS, Design, nameable_options
from crafted_studio._installed import kinds_of, metric_titles
from crafted_studio._jobs import Lane
from crafted_studio._panels.options import controls, read_option
from crafted_studio._panels.panel import Panel, Section, choice, number

if TYPE_CHECKING:
    from crafted_studio._session import Session

_GALLERY = 6

# Each edit's bounds, and the value at which it does nothing.
_EDITS = {
    "rotate": (-180, 180, 0),
    "lightness": (-20, 20, 0),
    "a": (-30, 30, 0),
    "b": (-30, 30, 0),
    "chroma": (0, 2, 1),
    "contrast": (0.3, 1.3, 1),
    "reflect": (0, 1, 0),
}


def remake(design: Design, label: str, **changes: Any) -> Design:
    """The design with some of its request changed, and the generator's answer to that."""
    wanted = design.changed(label, **changes)
    try:
        return wanted.changed(label, base=crafted.generate(list(wanted.seeds), **_request(wanted)))
    except BadValueError as error:
        if "options" in changes or not wanted.options:
            raise
        made = remake(wanted, label, options={})
        crafted.warn(f"the options were reset, since they no longer fit: {error}")
        return made


def _suggestions(design: Design, rank_by: str | None) -> list[Colormap]:
    """An option that the user has set holds for them all."""
    found = crafted.suggest(list(design.seeds), _GALLERY, rank_by=rank_by, **_request(design))
    for each in found:
        design.dress(
            each
        )  # A generator that minds the classes runs again, which the page should not wait for.
    return found


def _request(design: Design) -> dict[str, Any]:
    return {"by": design.generator, "kind": design.kind, "background": design.background, **design.options}


class Pick(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._gallery: Lane[list[Colormap]] = session.lane()
        self._rank_by: str | None = None
        self._metrics = metric_titles()
        self._editable = "crafter" in session.generators

    def sections(self) -> Iterator[Section]:
        session, gallery, rank_by = self.session, self._gallery, self._rank_by
        design = session.design
        if session.tab != "pick":
            return
        gallery.follow(
            repr((design.seeds, _request(design), rank_by)),
            lambda: _suggestions(design, rank_by),
            delay=0.15,
        )
        yield "pick", (design.serial, rank_by), self._settings
        yield "gallery", (gallery.revision, session.dress_key), lambda: session.offer(gallery)

    def _settings(self) -> dict[str, Any]:
        design = self.session.design
        edits = {
            name: {"low": low, "high": high, "rest": rest, "value": design.edits.get(name, rest)}
            for name, (low, high, rest) in _EDITS.items()
        }
        return {
            "kind": design.kind,
            "kinds": sorted(self.session.kinds),
            "options": controls(design.generator, self._options_in_use()),
            "optionsSet": bool(design.options),
            "usual": design.generator == self.session.usual_generator or design.kind == "qualitative",
            "dark": design.dark,
            "generator": design.generator,
            "generators": self.session.pickers,
            "metrics": list(self._metrics.items()),
            "rankBy": self._rank_by or "",
            "edits": edits if self._editable and design.kind != "qualitative" else None,
        }

    def _options_in_use(self) -> dict[str, Any]:
        """The user's own, and those by which a chosen suggestion differs."""
        design = self.session.design
        recipe = (design.unedited or design.base).recipe
        own = recipe.get("options") if recipe.get("generator") == design.generator else None
        return nameable_options(design.generator, own if isinstance(own, dict) else {}) | dict(design.options)

    def offers(self) -> list[Colormap]:
        return self._gallery.value or []

    def do_kind(self, kind: str) -> None:
        session, kind = self.session, choice("kind", kind, KINDS)
        design = session.design.of_kind(kind).with_able_generator(session.pickers)
        if design.generator != session.design.generator and "qualitative" not in (kind, session.design.kind):
            crafted.warn(
                f'"{session.design.generator}" makes no {kind} maps, so this is by "{design.generator}".'
            )
        session.commit(remake(design, kind.capitalize()))

    def do_generator(self, name: str) -> None:
        name = choice("the generator", name, self.session.pickers)
        design = self.session.design
        if design.kind not in kinds_of(name):
            design = design.of_kind(kinds_of(name)[0])
        self.session.commit(remake(design, f"By {name}", generator=name, options={}))

    def do_option(self, name: str, value: object) -> None:
        """Set one of the generator's options. None or empty text gives it its default again."""
        design = self.session.design
        options = {key: each for key, each in self._options_in_use().items() if key != name}
        if value not in (None, ""):
            options[name] = read_option(design.generator, name, value)
        self.session.commit(remake(design, f"Option: {name}", options=options))

    def do_defaults(self) -> None:
        self.session.commit(remake(self.session.design, "Default options", options={}))

    def do_background(self, dark: bool) -> None:
        session = self.session
        label = "For a dark background" if dark else "For a light background"
        session.commit(remake(session.design, label, dark=bool(dark)))
        session.view = session.view._replace(dark=bool(dark))

    def do_rank(self, metric: str) -> None:
        self._rank_by = choice("the metric", metric, self._metrics) if metric else None

    def do_choose(self, id: str) -> None:
        self.session.commit(self.session.design.changed("Suggestion", base=self.session.find(id)))

    def do_edit(self, name: str, value: float) -> None:
        """Every edit starts again from the unedited map, so that a slider can be taken back."""
        name, design = choice("the edit", name, _EDITS), self.session.design
        low, high, rest = _EDITS[name]
        edits = {**design.edits, name: number(name, value, low, high)}
        if edits[name] == rest:
            del edits[name]
        unedited = design.unedited or design.base
        base = _edited(unedited, edits)
        self.session.commit(design.changed(f"Edit: {name}", base=base, unedited=unedited, edits=edits))

    def do_reset(self) -> None:
        design = self.session.design
        if design.unedited is None:
            raise BadValueError("there is no edit to take back.")
        self.session.commit(design.changed("Without edits", base=design.unedited))


def _edited(colormap: Colormap, edits: Mapping[str, float]) -> Colormap:
    import crafted_crafter as crafter

    if "reflect" in edits:
        colormap = crafter.reflect(colormap)
    if edits.keys() & {"chroma", "contrast"}:
        colormap = crafter.scale(colormap, chroma=edits.get("chroma", 1), lightness=edits.get("contrast", 1))
    if "rotate" in edits:
        colormap = crafter.rotate(colormap, edits["rotate"])
    if shift := {name: edits[name] for name in ("lightness", "a", "b") if name in edits}:
        colormap = crafter.translate(colormap, **shift)
    return colormap
