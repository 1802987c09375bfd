"""Running the annealer for Shape: its arguments, its drafts and its ideas."""

import time
from collections.abc import Callable
from typing import Any

import crafted
from crafted import Colormap, color
from crafted_studio._design import Design

_IDEAS = 5
_LONGEST_LABEL = 200  # Core cuts the label of a map without a name to this length.
_FRAME_SECONDS = 0.25  # Passing maps are shown no faster than this, or the picture would flicker.


def arguments(design: Design) -> dict[str, Any]:
    """The arguments of ``generate`` for a design's shape. Defaults stay out, to keep the name short."""
    shape = design.shape
    seeds = list(design.seeds) if shape.seeded else []
    diverging = shape.profile.endswith("diverging")
    options: dict[str, Any] = {
        "seed": seeds[: 2 if diverging else None] or None,
        "profile": shape.profile,
        "lightness": shape.lightness,
        "colorfulness": shape.colorfulness,
        "prefer": [(wish.color, wish.centre, wish.width) for wish in shape.shelf if not wish.pinned] or None,
        "pin": [(wish.color, wish.centre) for wish in shape.shelf if wish.pinned] or None,
        "cvd": shape.cvd,
        "severity": shape.severity if shape.severity < 1 and cvd(design) != "none" else None,
        "random_state": shape.random_state,
    }
    if design.origin and design.origin.edited:
        # The map itself has the profile, which may not be the panel's.
        pins = [*(options["pin"] or ()), *design.origin.held]
        options |= {
            "start": design.origin.colormap,
            "profile": None,
            "colorfulness": None,
            "pin": pins or None,
        }
    given = {key: value for key, value in options.items() if value is not None}
    return {"seed": None, "by": "annealer", "background": design.background} | given


def cvd(design: Design) -> str:
    return design.shape.cvd or ("all" if design.shape.profile.endswith("diverging") else "none")


def load_annealer() -> Colormap:
    """A draft with a seed and CVD, so that all the code which a first change may need is loaded."""
    return crafted.generate("teal", by="annealer", profile="diverging", draft=True)


def anneal(options: dict[str, Any], publish: Callable[[tuple[Colormap, float]], bool]) -> None:
    """A draft at once, the passing maps, and then the finished one."""
    draft = crafted.generate(**options, draft=True)
    frame, since = (draft, 0.1), time.monotonic()
    if publish(frame):
        return

    def watch(passing: Colormap, progress: float) -> bool:
        nonlocal frame, since
        if time.monotonic() - since > _FRAME_SECONDS:
            frame, since = (
                (passing.replace(name="draft", recipe=draft.recipe), max(progress, 0.1)),
                time.monotonic(),
            )
        return publish(frame)

    publish((_named(crafted.generate(**options, callback=watch)), 1.0))


def ideate(options: dict[str, Any], publish: Callable[[list[Colormap]], bool]) -> None:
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
