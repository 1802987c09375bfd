"""The Colormap: what generators make, and what metrics, files and back ends take."""

import html
import json
import operator
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crafted._colormap.classes import class_positions
from crafted._colormap.kind import KINDS, infer_kind
from crafted._errors import BadValueError, brief, warn
from crafted.color import Array, blend, delta_e, parse, rgb_to_lab, to_hex
from crafted.color._curves import locate
from crafted.color._parse import RGBA, to_unit
from crafted.color._spaces import floats
from crafted.curves import SEED_TOLERANCE

MAX_COLORS = 65_536
PREFIX = "crafted:"


class Colormap:
    """An immutable map from 0..1 to colours.

    Args:
        colors: Colour texts, or rows of three or four numbers (0..1, or whole numbers in 0..255).
        name: Any text.
        kind: sequential, diverging, cyclic, wave or qualitative. Told from the colours if omitted.
        stops: Where the colours lie, rising from 0 to 1; even if omitted. A repeated stop is a hard
            edge. A discrete map has one more stop than colours: its class edges.
        discrete: Flat classes, rather than a blend in sRGB between stops.
        bad: The colour for NaN; transparent if omitted.
        under: The colour below 0; the first if omitted.
        over: The colour above 1; the last if omitted.
        recipe: How the map was made. It must be expressible as JSON.

    Two maps are equal when they give the same colours and have the same kind, whatever their names.
    """

    __slots__ = ("_colors", "_discrete", "_extremes", "_hash", "_kind", "_name", "_recipe", "_stops")

    def __init__(
        self,
        colors: ArrayLike | Iterable[Any],
        *,
        name: str = "colormap",
        kind: str | None = None,
        stops: ArrayLike | None = None,
        discrete: bool = False,
        bad: object = None,
        under: object = None,
        over: object = None,
        recipe: Mapping[str, Any] | None = None,
    ) -> None:
        if kind is not None and kind not in KINDS:
            raise BadValueError(f"kind must be one of {', '.join(KINDS)}; not {brief(kind)}.")
        table = _read_colors(colors)
        if len(table) == 1 and not discrete:
            table = np.repeat(table, 2, axis=0)
        self._colors = _frozen(table)
        self._stops = _frozen(_read_stops(stops, len(table) + bool(discrete)))
        self._discrete = bool(discrete)
        self._name = str(name)
        self._kind = kind
        self._extremes = tuple(None if each is None else parse(each) for each in (bad, under, over))
        self._hash: int | None = None
        try:
            self._recipe = json.dumps(dict(recipe or {}), allow_nan=False)
        except (TypeError, ValueError) as error:
            raise BadValueError(f"a recipe must be expressible as JSON: {error}.") from None

    @property
    def name(self) -> str:
        """What the map is called. A name that starts with ``crafted:`` gives these colours again."""
        return self._name

    @property
    def kind(self) -> str:
        """sequential, diverging, cyclic, wave or qualitative."""
        if self._kind is None:
            self._kind = infer_kind(blend(self.rgba(None if self._discrete else 65)))
        return self._kind

    @property
    def recipe(self) -> dict[str, Any]:
        """The ``generator``, ``seeds``, ``options`` and ``version`` that made the map, as a copy."""
        return dict(json.loads(self._recipe))

    @property
    def colors(self) -> Array:
        """The defining RGBA rows, read-only."""
        return self._colors

    @property
    def stops(self) -> Array:
        """Where the rows of ``colors`` lie, or the class edges of a discrete map; read-only."""
        return self._stops

    @property
    def discrete(self) -> bool:
        """Whether the map is flat classes."""
        return self._discrete

    @property
    def has_alpha(self) -> bool:
        """Whether any of ``colors`` is less than opaque."""
        return bool(self._colors[:, 3].min() < 1)

    @property
    def bad(self) -> RGBA | None:
        """The colour set for NaN, if any."""
        return self._extremes[0]

    @property
    def under(self) -> RGBA | None:
        """The colour set for values below 0, if any."""
        return self._extremes[1]

    @property
    def over(self) -> RGBA | None:
        """The colour set for values above 1, if any."""
        return self._extremes[2]

    def __call__(self, x: ArrayLike) -> Array:
        """RGBA floats, of shape ``(*x.shape, 4)``. NaN and masked values give the bad colour."""
        try:
            values = np.asarray(x, dtype=np.float64)
        except (TypeError, ValueError):
            raise BadValueError(f"a colormap takes numbers in 0..1, not {brief(x)}.") from None
        flat = values.ravel()
        missing = np.isnan(flat)
        if (mask := getattr(x, "_mask", None)) is not None and isinstance(mask, np.ndarray | np.bool_):
            missing |= np.broadcast_to(mask, values.shape).ravel()
        rgba = self._read(np.clip(np.where(missing, 0, flat), 0, 1))
        if self.under:
            rgba[flat < 0] = self.under
        if self.over:
            rgba[flat > 1] = self.over
        rgba[missing] = self.bad or 0
        return rgba.reshape(*values.shape, 4)

    def _read(self, at: Array) -> Array:
        stops, colors = self._stops, self._colors
        piece = np.minimum(np.searchsorted(stops, at, side="right") - 1, len(stops) - 2)
        if self._discrete:
            return floats(colors[piece])
        width = stops[piece + 1] - stops[piece]
        share = np.divide(at - stops[piece], width, out=np.ones_like(at), where=width > 0)[:, None]
        start, end = colors[piece], colors[piece + 1]
        return floats(np.where(share < 1, start + share * (end - start), end))

    def rgba(self, n: int | None = None) -> Array:
        """``n`` evenly spaced RGBA rows from end to end: 256 by default, or one for each class.

        A qualitative map that has more than ``n`` colours gives its first ``n``.
        """
        n = _count(n) if n is not None else len(self._colors) if self._discrete else 256
        if self._discrete:
            if n == len(self._colors) or (n < len(self._colors) and self.kind == "qualitative"):
                return self._colors[:n].copy()
            if n > len(self._colors):
                return self._read((np.arange(n) + 0.5) / n)
            rows = np.rint(np.linspace(0, len(self._colors) - 1, n)).astype(int)
            return np.take(self._colors, rows, axis=0)
        at = np.linspace(0, 1, n) if n > 1 else np.array([0.5])
        return self._colors.copy() if np.array_equal(at, self._stops) else self._read(at)

    def rgb(self, n: int | None = None) -> Array:
        """As ``rgba``, without alpha."""
        return np.ascontiguousarray(self.rgba(n)[:, :3])

    def lab(self, n: int | None = None) -> Array:
        """As ``rgb``, in CIELAB (D65)."""
        return rgb_to_lab(self.rgb(n))

    def hex(self, n: int | None = None) -> list[str]:
        """As ``rgba``, as ``#rrggbb``; as ``#rrggbbaa`` if the map has alpha."""
        width = 8 if self.has_alpha else 6
        digits = to_hex(self.rgba(n)[:, : width // 2])[1:]
        return ["#" + digits[start : start + width] for start in range(0, len(digits), width)]

    def replace(self, **changes: Any) -> "Colormap":
        """A copy with some of the constructor's arguments changed.

        A ``crafted:`` name that would no longer give these colours becomes a label: "teal (changed)".
        """
        changed = Colormap(**self._arguments() | changes)
        if "name" not in changes and self._name.startswith(PREFIX) and changed._look() != self._look():
            forward = self._name.removesuffix("_r")
            changed._name = f"{forward.removeprefix(PREFIX)} (changed){self._name[len(forward) :]}"
        return changed

    def reversed(self) -> "Colormap":
        """The map from its other end; under and over swap."""
        recipe = self.recipe
        if recipe and not recipe.pop("reversed", False):
            recipe["reversed"] = True
        return self.replace(
            colors=self._colors[::-1],
            stops=1 - self._stops[::-1],
            name=self._name[:-2] if self._name.endswith("_r") else self._name + "_r",
            kind=self.kind,
            under=self.over,
            over=self.under,
            recipe=recipe,
        )

    def classes(self, n: int, *, keep: Iterable[object] = ()) -> "Colormap":
        """``n`` flat classes, evenly spaced. A cyclic map does not repeat its end colour.

        Colours in ``keep`` that the map passes through, to within 4 CIEDE2000, become classes exactly,
        as far as there is room. The steps stay as even as that allows.
        """
        n = _count(n)
        if self._discrete:
            if n == len(self._colors):
                return self
            if self.kind == "qualitative" and n < len(self._colors):
                return self._with_classes(self._colors[:n])
            if self.kind == "qualitative":
                warn(f"{brief(self._name)} has only {len(self._colors)} colours, so {n} are blends of them.")
            closed = self._colors[[*range(len(self._colors)), *[0] * (self.kind == "cyclic")]]
            smooth = self.replace(colors=closed, stops=None, discrete=False, kind=self.kind, name=self._name)
            return smooth.classes(n, keep=keep)
        pins = self._places_of([np.array(parse(colour)[:3]) for colour in keep])
        positions = class_positions(n, self.kind, list(pins), self.lab)
        colors = self._read(positions)
        for place, rgb in pins.items():
            colors[np.abs(positions - place) < 1e-9, :3] = rgb
        return self._with_classes(colors)

    def _places_of(self, wanted: list[Array]) -> dict[float, Array]:
        """Those of the sRGB colours that lie on the map, by place."""
        if not wanted:
            return {}
        own = rgb_to_lab(self._colors[:, :3])
        found: dict[float, Array] = {}
        for rgb in wanted:
            lab = rgb_to_lab(rgb)
            # Among vivid colours, the nearest in sRGB is not the one that looks nearest.
            nearest = float(self._stops[delta_e(own, lab).argmin()])
            places = locate(self._colors[:, :3], rgb, self._stops), nearest
            misses = delta_e(rgb_to_lab(self(places)[:, :3]), lab)
            if misses.min() <= SEED_TOLERANCE:
                found.setdefault(places[misses.argmin()], rgb)
        return found

    def _with_classes(self, colors: Array) -> "Colormap":
        return self.replace(
            colors=colors,
            stops=None,
            discrete=True,
            kind=self.kind,
            name=f"{self._name.removeprefix(PREFIX)} in {len(colors)} classes",
            recipe=self.recipe and self.recipe | {"classes": len(colors)},
        )

    def with_extremes(self, *, bad: object = None, under: object = None, over: object = None) -> "Colormap":
        """A copy with colours for NaN and for values below 0 and above 1. The others stay."""
        given = {"bad": bad, "under": under, "over": over}
        return self.replace(**{key: colour for key, colour in given.items() if colour is not None})

    def _arguments(self) -> dict[str, Any]:
        return {
            "colors": self._colors,
            "name": self._name,
            "kind": self._kind,
            "stops": self._stops if _uneven(self._stops) else None,
            "discrete": self._discrete,
            "bad": self.bad,
            "under": self.under,
            "over": self.over,
            "recipe": self.recipe,
        }

    def _look(self) -> tuple[object, ...]:
        """All that decides which colour a value gets."""
        stops = np.round(self._stops, 12)  # Reversing twice may cost the last bit.
        return self._colors.tobytes(), stops.tobytes(), self._discrete, self._extremes

    def _key(self) -> tuple[object, ...]:
        return *self._look(), self.kind

    def __eq__(self, other: object) -> bool:
        return self is other or self._key() == other._key() if isinstance(other, Colormap) else NotImplemented

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(self._key())
        return self._hash

    def __getstate__(self) -> dict[str, Any]:
        return self._arguments()

    def __setstate__(self, arguments: dict[str, Any]) -> None:
        Colormap.__init__(self, **arguments)

    def __repr__(self) -> str:
        size = f"{len(self._colors)} {'classes' if self._discrete else 'colours'}"
        return f"<Colormap {self._name!r}: {self.kind}, {size}>"

    def _repr_html_(self) -> str:
        if self._discrete and len(self._colors) <= 256:
            edges = zip(self.hex(), self._stops, self._stops[1:], strict=False)
            stops = [f"{colour} {start:.2%} {end:.2%}" for colour, start, end in edges]
        else:
            stops = self.hex(128)
        name = html.escape(self._name)
        return (
            f'<div style="max-width:32em"><code>{name}</code><div role="img" aria-label="{name}" '
            f'style="height:2.5em;border-radius:3px;background:linear-gradient(to right,{",".join(stops)})">'
            "</div></div>"
        )


def _count(n: Any) -> int:
    try:
        count = operator.index(n)
    except TypeError:
        count = 0
    if isinstance(n, bool) or not 1 <= count <= MAX_COLORS:
        raise BadValueError(f"the number of colours must be a whole number in 1..65,536, not {brief(n)}.")
    return count


def _frozen(array: Array) -> Array:
    """A copy that even ``setflags`` cannot make writable."""
    return np.frombuffer(array.tobytes(), dtype=np.float64).reshape(array.shape)


def _uneven(stops: Array) -> bool:
    return bool(np.abs(stops - np.linspace(0, 1, len(stops))).max() > 1e-14)


def _read_colors(colors: Any) -> Array:
    if isinstance(colors, str | bytes | Mapping) or not isinstance(colors, Iterable):
        raise BadValueError(f"expected a list of colours, not {brief(colors)}.")
    if hasattr(colors, "__array__"):
        rows: Any = np.atleast_1d(np.asarray(colors))
    else:
        rows = [row for _, row in zip(range(MAX_COLORS + 1), colors, strict=False)]
    if not 1 <= len(rows) <= MAX_COLORS:
        raise BadValueError(f"a colormap needs from 1 to 65,536 colours; found {'more' if len(rows) else 0}.")
    try:
        table = np.asarray(rows)
    except ValueError:
        table = np.empty(0)
    if table.ndim == 2 and table.shape[1] in (3, 4) and table.dtype.kind in "iuf":
        return to_unit(table)
    return np.array([parse(row) for row in rows])


def _read_stops(stops: ArrayLike | None, count: int) -> Array:
    if stops is not None:
        try:
            given = np.array(stops, dtype=np.float64)
        except (TypeError, ValueError):
            raise BadValueError(f"stops must be numbers, not {brief(stops)}.") from None
        if given.shape != (count,):
            raise BadValueError(f"expected {count} stops, found {given.size}.")
        ends_right = abs(given[0]) < 1e-9 and abs(given[-1] - 1) < 1e-9
        if not (ends_right and np.isfinite(given).all() and (np.diff(given) >= 0).all()):
            raise BadValueError("stops must rise from 0 to 1.")
        given[[0, -1]] = 0, 1
        if _uneven(given):
            return np.clip(given, 0, 1)
    return np.linspace(0, 1, count)
