"""Turning, moving, mirroring and stretching a map in CIELAB (the paper's section 3.7).

Each edit returns a new map that is even and in gamut, or raises BadValueError to say why it was not applied.
"""

from collections.abc import Callable

import numpy as np

import crafted
from crafted import color, curves
from crafted.color import Array

_ROWS = 257
_LEAST_SHARE = 0.3  # Of the change asked for, that the gamut must leave.
_FIDELITY = 1.5  # An edit should do what it says, even at some cost in evenness.


def rotate(spec: object, degrees: float) -> crafted.Colormap:
    """Turn every hue about the grey axis."""
    turn = _number("degrees", degrees, -360, 360)
    return _edit(spec, "rotate", {"degrees": turn}, lambda lab: color.rotate_hue(lab, turn))


def translate(spec: object, lightness: float = 0, a: float = 0, b: float = 0) -> crafted.Colormap:
    """Add to every colour's L*, a* (toward red) and b* (toward yellow)."""
    by = {
        key: _number(key, each, -200, 200) for key, each in {"lightness": lightness, "a": a, "b": b}.items()
    }
    return _edit(spec, "translate", by, lambda lab: lab + list(by.values()), must_fit=True)


def reflect(spec: object) -> crafted.Colormap:
    """Twist the other way in hue, about the seed's hue or else the mean hue; each arm about its own."""
    colormap = crafted.get(spec)
    seeds = [] if colormap.recipe.get("edits") else colormap.recipe.get("seeds", [])

    def mirrored(lab: Array) -> Array:
        plane = lab[:, 1] + 1j * lab[:, 2]
        axis = plane.sum()
        for seed in color.rgb_to_lab(np.reshape([color.parse(each)[:3] for each in seeds], (-1, 3))):
            if color.delta_e(lab, seed).min() <= curves.SEED_TOLERANCE and np.hypot(seed[1], seed[2]) > 1:
                axis = seed[1] + 1j * seed[2]
        return color.rotate_hue(lab * (1, 1, -1), 2 * np.degrees(np.angle(axis)))

    return _edit(colormap, "reflect", {}, mirrored)


def scale(spec: object, chroma: float = 1, lightness: float = 1) -> crafted.Colormap:
    """Multiply chroma, and stretch the range of L* about its middle."""
    by = {"chroma": _number("chroma", chroma, 0, 10), "lightness": _number("lightness", lightness, 0.05, 10)}
    levels = crafted.get(spec).lab()[:, 0]
    middle = np.array([(levels.min() + levels.max()) / 2, 0, 0])
    factors = by["lightness"], by["chroma"], by["chroma"]
    return _edit(spec, "scale", by, lambda lab: middle + (lab - middle) * factors, must_fit=True)


def _number(name: str, value: object, low: float, high: float) -> float:
    try:
        return float(crafted.Option.number(None, low, high).read(value))
    except ValueError as error:
        raise crafted.BadValueError(f"{name} {error}") from None


def _edit(
    spec: object,
    verb: str,
    amounts: dict[str, float],
    change: Callable[[Array], Array],
    *,
    must_fit: bool = False,
) -> crafted.Colormap:
    original = crafted.get(spec)
    try:
        edited = original.replace(colors=_changed(original, change, must_fit), stops=None, discrete=False)
    except crafted.BadValueError as error:
        raise crafted.BadValueError(f"{verb} was not applied: {error}") from None
    if original.discrete:
        edited = edited.classes(len(original.colors))
    recipe = original.recipe or {"source": original.name}
    recipe["edits"] = [*recipe.get("edits", []), {"edit": verb, **amounts}]
    name = original.name.removeprefix("crafted:").removesuffix(" (edited)")
    return edited.replace(name=f"{name} (edited)", recipe=recipe)


def _changed(colormap: crafted.Colormap, change: Callable[[Array], Array], must_fit: bool) -> Array:
    """RGBA rows of the map after a change to its CIELAB colours."""
    kind = colormap.kind
    if kind == "qualitative":
        raise crafted.BadValueError("a qualitative palette is not a curve.")
    rgba = colormap.rgba(_ROWS)
    if colormap.discrete:
        classes = np.vstack([colormap.colors, colormap.colors[:1]]) if kind == "cyclic" else colormap.colors
        rgba = color.interpolate(classes, np.linspace(0, 1, _ROWS))
    lab = color.rgb_to_lab(rgba[:, :3])
    if kind == "diverging":
        low_arm, high_arm = change(lab[: _ROWS // 2 + 1]), change(lab[_ROWS // 2 :])
        wanted = np.concatenate([low_arm, high_arm[1:]])
    else:
        wanted = change(lab)
    draft = color.lab_to_rgb(_inside_gamut(lab, wanted, must_fit))
    rows = curves.fit(draft, kind="sequential" if kind == "wave" else kind, fidelity=_FIDELITY)
    alpha = color.interpolate(rgba[:, 3:], np.linspace(0, 1, len(rows)))
    return np.hstack([rows, alpha])


def _inside_gamut(before: Array, wanted: Array, must_fit: bool) -> Array:
    low, high = wanted[:, 0].min(), wanted[:, 0].max()
    if low < -1e-6 or high > 100 + 1e-6:
        raise crafted.BadValueError(
            f"L* would run from {low:.0f} to {high:.0f}, and must stay within 0..100."
        )
    if color.arc_length(wanted)[-1] < 1:
        raise crafted.BadValueError("the map would be one flat colour.")
    inside = color.fit_gamut(wanted)
    asked = np.linalg.norm(wanted - before, axis=1).mean()
    lost = np.linalg.norm(wanted - inside, axis=1).mean()
    if must_fit and lost > (1 - _LEAST_SHARE) * asked + 0.01:
        raise crafted.BadValueError(f"{min(lost / asked, 1):.0%} of that change lies outside the sRGB gamut.")
    return inside
