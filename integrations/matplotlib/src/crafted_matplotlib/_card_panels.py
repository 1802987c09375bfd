"""The report card's pictures. They need core alone; metrics, where installed, add marks."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

import crafted
from crafted import color
from crafted.color import Array
from crafted_matplotlib._card_page import INK, MUTED

_GRID, _OUTLINE = "#e2e4e8", "#9a9ea6"

_ACROSS = (np.arange(1024) + 0.5) / 1024
_MOST_CLASSES = 32  # More are drawn like a smooth map.
_MOST_PIXELS = 1000  # Along each side of the user's data.


def read_field(data: Any) -> Array:
    """The user's data as a 2-D array, with NaN for what is missing."""
    try:
        array = np.ma.asarray(data).squeeze()
        if array.dtype.kind in "cmM":
            raise TypeError(f"it holds {array.dtype} values")
        field = np.ma.filled(np.ma.atleast_2d(array).astype(np.float64), np.nan)
    except (TypeError, ValueError) as error:
        raise crafted.BadValueError(f"data must be a 2-D array of numbers: {error}.") from None
    if field.ndim != 2:
        raise crafted.BadValueError(f"data must be a 2-D array, not one of shape {field.shape}.")
    if not np.isfinite(field).any():
        raise crafted.BadValueError("data holds no finite number.")
    return np.where(np.isfinite(field), field, np.nan)


def is_palette(colormap: crafted.Colormap) -> bool:
    """Whether the colours are a set, so that nothing should be drawn of their order."""
    return colormap.kind == "qualitative" and colormap.discrete and len(colormap.colors) <= _MOST_CLASSES


def _image(axes: Axes, rgb: Array, interpolation: str = "nearest") -> None:
    axes.imshow(rgb, aspect="auto", extent=(0, 1, 0, 1), interpolation=interpolation)
    axes.set(xticks=[], yticks=[])
    axes.spines[:].set(visible=True, color=_GRID)


def _points(colormap: crafted.Colormap, ground: ArrayLike, n: int) -> tuple[Array, Array]:
    """Places and colours: one for each class, or ``n`` along a blend."""
    if colormap.discrete and len(colormap.colors) <= _MOST_CLASSES:
        return (colormap.stops[:-1] + colormap.stops[1:]) / 2, color.blend(colormap.rgba(), ground)
    at = np.linspace(0, 1, n)
    return at, color.blend(colormap(at), ground)


def _trace(axes: Axes, x: Array, y: Array, rgb: Array, joined: bool) -> None:
    """A curve in the map's own colours, outlined so that pale ones show."""
    size = 14 if len(x) > _MOST_CLASSES else 45
    if joined:
        axes.plot(x, y, color=_OUTLINE, linewidth=0.7, zorder=2)
    axes.scatter(x, y, s=(size**0.5 + 1) ** 2, c=[_OUTLINE] * len(x), linewidths=0, zorder=3, clip_on=False)
    axes.scatter(x, y, s=size, c=rgb, linewidths=0, zorder=4, clip_on=False)


def _along_the_map(axes: Axes, colormap: crafted.Colormap) -> None:
    axes.set_xlim(-0.03, 1.03)
    if is_palette(colormap):
        at, _ = _points(colormap, (1, 1, 1), 0)
        numbers = range(len(at))[:: -(-len(at) // 12)]
        axes.set_xticks(at[numbers], [str(number + 1) for number in numbers])
    else:
        axes.set_xticks([0, 0.25, 0.5, 0.75, 1], ["0", "25", "50", "75", "100%"])
    axes.grid(axis="y", color=_GRID, linewidth=0.5)


def _detail(report: crafted.Report, metric: str, key: str) -> Any:
    return report[metric].details.get(key) if metric in report else None


def ramp(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    _image(axes, color.blend(colormap(_ACROSS), ground)[None])


def mark_band(axes: Axes, report: crafted.Report) -> None:
    """Point at the place on a ramp that the banding metric complains of."""
    at = _detail(report, "banding", "at")
    if at is not None and report["banding"].verdict in ("warn", "fail"):
        side = "left" if at < 0.5 else "right"
        words = "▲ a false contour may show here" if at < 0.5 else "a false contour may show here ▲"
        offset = (-3 if at < 0.5 else 3, -2)
        axes.annotate(words, (at, 0), offset, textcoords="offset points", ha=side, va="top", color=MUTED)


def lightness(axes: Axes, report: crafted.Report) -> None:
    at, rgb = _points(report.colormap, report.background, 256)
    _trace(axes, at, color.rgb_to_lab(rgb)[:, 0], rgb, not is_palette(report.colormap))
    for place in _detail(report, "lightness", "reversals") or ():
        axes.axvline(place, color=MUTED, linewidth=0.6, linestyle=":")
    axes.set(ylim=(-3, 103), yticks=[0, 25, 50, 75, 100])
    _along_the_map(axes, report.colormap)


def steps(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    at, rgb = _points(colormap, ground, 25)
    sizes = color.steps(color.rgb_to_lab(rgb))
    if len(sizes):
        fills = (rgb[:-1] + rgb[1:]) / 2
        axes.bar(at[:-1], sizes, np.diff(at), align="edge", color=fills, ec=_OUTLINE, lw=0.3, zorder=2)
        axes.axhline(sizes.mean(), color=INK, linewidth=0.7, linestyle="--", zorder=3)
    axes.set_ylim(0, max(1, 1.25 * sizes.max(initial=0)))
    axes.locator_params(axis="y", nbins=4)
    _along_the_map(axes, colormap)


def nearest(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    """How far each colour of a palette is from the one most like it."""
    at, rgb = _points(colormap, ground, 0)
    lab = color.rgb_to_lab(rgb)
    if len(lab) > 1:
        distances = np.sort(color.delta_e(lab[:, None], lab[None]), axis=1)[:, 1]  # The first is itself.
        axes.bar(at, distances, 0.8 * np.diff(colormap.stops), color=rgb, ec=_OUTLINE, lw=0.3, zorder=2)
    axes.locator_params(axis="y", nbins=4)
    _along_the_map(axes, colormap)


def hue_plane(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    _, rgb = _points(colormap, ground, 256)
    _, a, b = color.rgb_to_lab(rgb).T
    reach = max(40, 1.12 * np.abs([a, b]).max())
    _trace(axes, a, b, rgb, not is_palette(colormap))
    axes.axhline(0, color=_GRID, linewidth=0.6, zorder=1)
    axes.axvline(0, color=_GRID, linewidth=0.6, zorder=1)
    axes.set(xlim=(-1.1 * reach, 1.1 * reach), ylim=(-reach, reach), aspect="equal")
    axes.locator_params(nbins=4)


def other_eyes(axes: Axes, report: crafted.Report, view: str) -> None:
    """The ramp under one deficiency or in grey, with the pair that the cvd metric complains of."""
    rgb = color.blend(report.colormap(_ACROSS), report.background)
    seen = (
        color.lab_to_rgb(color.rgb_to_lab(rgb) * [1, 0, 0])
        if view == "grey"
        else color.simulate_cvd(rgb, view)
    )
    _image(axes, seen[None])
    pair = _detail(report, "cvd", "worst_pair")
    if pair and pair["view"] == view and report["cvd"].verdict != "pass":
        axes.plot(pair["at"], [0.5, 0.5], "o", ms=4.5, mfc="white", mec=INK, mew=0.8, clip_on=False, zorder=5)


def sine_ramp(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    """After Kovesi (2015): ripples a tenth of the range high, dying away toward the bottom."""
    amplitude = 0.05 * np.linspace(1, 0, 96)[:, None] ** 2
    waves = amplitude * np.sin(2 * np.pi * 48 * _ACROSS)
    if colormap.kind == "cyclic":
        values = (_ACROSS + waves) % 1
    else:
        values = amplitude + _ACROSS * (1 - 2 * amplitude) + waves
    _image(axes, color.blend(colormap(np.clip(values, 0, 1)), ground), "antialiased")


def tiles(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    """Hills of data in tiles, with the background around and between them."""
    columns = round(9 * axes.bbox.width / axes.bbox.height) - 1
    fills = color.blend(colormap(_heights(8, columns)), ground)
    axes.pcolormesh(fills[::-1], edgecolors=color.to_hex(ground), linewidth=1.6)
    axes.set(xlim=(-0.5, columns + 0.5), ylim=(-0.5, 8.5))
    _frame(axes, ground)


def hills(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    """Smooth data, on which any ring or edge is the map's own."""
    _image(axes, color.blend(colormap(_heights(240, 320)), ground), "antialiased")


def lines(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    """Lines that cross, so that most pairs of colours meet."""
    x = np.linspace(0, 1, 100)
    for index, rgb in enumerate(color.blend(colormap.rgba(), ground)):
        wave = np.sin(2 * np.pi * x * (0.6 + 0.17 * (index % 5)) + 2.4 * index)
        axes.plot(x, index / len(colormap.colors) + 0.22 * wave, color=rgb, linewidth=1.2)
    axes.set_xlim(0, 1)
    _frame(axes, ground)


def dots(axes: Axes, colormap: crafted.Colormap, ground: ArrayLike) -> None:
    """A cloud of points in each colour, overlapping its neighbours."""
    random = np.random.default_rng(0)
    fills = color.blend(colormap.rgba(), ground)
    groups = random.permutation(20 * len(fills)) % len(fills)
    x = groups + random.normal(0, 0.6, len(groups))
    y = np.sin(2.4 * groups) + random.normal(0, 0.35, len(groups))
    axes.scatter(x, y, s=14, c=fills[groups], linewidths=0)
    _frame(axes, ground)


def _heights(rows: int, columns: int) -> Array:
    """Two hills, from 0 to 1."""
    y, x = np.meshgrid(np.linspace(0, 1, rows), np.linspace(0, 1, columns), indexing="ij")
    heights = np.exp(-((x - 0.72) ** 2) / 0.07 - (y - 0.4) ** 2 / 0.25)
    heights += 0.45 * np.exp(-((x - 0.25) ** 2) / 0.03 - (y - 0.75) ** 2 / 0.15)
    return np.asarray((heights - heights.min()) / np.ptp(heights))


def _frame(axes: Axes, ground: ArrayLike) -> None:
    axes.set(xticks=[], yticks=[], facecolor=color.to_hex(ground))
    axes.spines[:].set(visible=True, color=_GRID)


def own_data(
    axes: Axes, bar: Axes | None, field: Array, colormap: crafted.Colormap, ground: ArrayLike
) -> None:
    """The data over its whole range; centred on zero if the map diverges and the data has both signs."""
    low, high = float(np.nanmin(field)), float(np.nanmax(field))
    if colormap.kind == "diverging" and low < 0 < high:
        low, high = -max(-low, high), max(-low, high)
    rows, columns = (-(-side // _MOST_PIXELS) for side in field.shape)
    thinned = field[::rows, ::columns]
    # Halved, so that the difference of two huge values stays finite.
    scaled = (thinned / 2 - low / 2) / (high / 2 - low / 2) if high > low else thinned * 0 + 0.5
    _image(axes, color.blend(colormap(scaled), ground), "antialiased")
    if bar is None:
        return
    if 1 / 3 <= (shape := field.shape[0] / field.shape[1]) <= 3:  # A long strip is better stretched.
        axes.set_aspect(shape, anchor="NW")
        image, strip = axes.get_position(), bar.get_position()
        width = max(image.width, 0.6 * strip.width)
        bar.set_position((strip.x0, strip.y0 + image.y0 - axes.get_position(True).y0, width, strip.height))
    ramp(bar, colormap, ground)
    first, _, last = bar.set_xticks([0, 0.5, 1], [f"{each:.4g}" for each in (low, low / 2 + high / 2, high)])
    first.label1.set_horizontalalignment("left")
    last.label1.set_horizontalalignment("right")
