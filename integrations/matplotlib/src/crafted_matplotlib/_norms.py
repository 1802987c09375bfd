"""A Pick as matplotlib's pair of colormap and norm."""

import functools
import math
from typing import Any

import numpy as np
from matplotlib.colors import BoundaryNorm, CenteredNorm, Colormap, FuncNorm, LogNorm, Normalize

import crafted
from crafted_matplotlib import _colorbars, _times
from crafted_matplotlib._convert import cmap

_CENTRED_ROWS = 1025  # Odd, and fine enough for a row to hold the neutral colour wherever the centre is.
_CURVE = np.array([-1, *np.linspace(0, 1, 2049), 2])  # Where a curved scale is sampled, and beyond its ends.


def colormap_for(chosen: crafted.Pick) -> Colormap:
    fitted = chosen.fitted
    if chosen.edges:  # The norm gives the number of the class.
        fitted = fitted.replace(stops=None)
    elif chosen.vcenter is not None and not fitted.discrete:
        fitted = fitted.replace(colors=fitted.rgba(_CENTRED_ROWS), stops=None)
    colormap = cmap(fitted)
    if chosen.extend != "neither":
        colormap.colorbar_extend = chosen.extend  # type: ignore[assignment]
    return colormap


def norm_for(chosen: crafted.Pick, unit: float | None = 1.0) -> Normalize:
    """The norm for an array in which 1 stands for ``unit`` of ``chosen.numbers``.

    With a ``unit`` of None, the norm takes it from the first array that is drawn.
    """
    if chosen.vmin is None:
        if chosen.log:
            return LogNorm()
        return Normalize() if chosen.vcenter is None else CenteredNorm(chosen.vcenter)

    def drawn(values: Any) -> Any:
        return chosen.numbers(values) / (unit or 1.0)

    low, high = drawn([chosen.vmin, chosen.vmax]).tolist()
    norm: _Labelled
    if chosen.edges:
        edges = drawn(chosen.edges).tolist()
        if chosen.fitted.over:  # Or the high limit itself would count as over.
            edges[-1] = math.nextafter(edges[-1], math.inf)
        norm = _ClassNorm(edges, len(edges) - 1)
    elif chosen.unit == "number" and chosen.scale in ("linear", "log"):
        return (LogNorm if chosen.log else Normalize)(low, high)  # matplotlib's own ticks follow set_clim.
    elif chosen.scale == "linear":
        norm = _LinearNorm(low, high)
    else:
        values = drawn(chosen.values(_CURVE.clip(0, 1)))
        values[[0, -1]] = 2 * values[[1, -2]] - values[[2, -3]]
        forward = functools.partial(np.interp, xp=values, fp=_CURVE)
        inverse = functools.partial(np.interp, xp=_CURVE, fp=values)
        norm = _CurvedNorm((forward, inverse), low, high)
    norm.chosen, norm.unit = chosen, unit
    return norm


class _Labelled(Normalize):
    """A norm that gives its Pick's ticks and labels to any colour bar that is made for it."""

    chosen: crafted.Pick
    unit: float | None

    def autoscale_None(self, A: Any) -> None:
        """Called with each new artist's values; among them, those of the mesh that fills a colour bar."""
        if self.unit is None and np.ma.count(A):
            unit = _times.nearest_unit(A, self.chosen)
            vars(self).update(vars(norm_for(self.chosen, unit)), callbacks=self.callbacks)
        if bar := _colorbars.being_filled():
            ticks = self.chosen.numbers(self.chosen.ticks) / (self.unit or 1.0)
            _colorbars.offer_ticks(bar, ticks, self.chosen.labels)

    def __reduce__(self) -> tuple[Any, ...]:
        """As matplotlib's own class, so that a pickled figure loads without crafted."""
        state = {key: value for key, value in vars(self).items() if key not in ("chosen", "unit")}
        return object.__new__, (type(self).__bases__[-1],), state


class _ClassNorm(_Labelled, BoundaryNorm):
    pass


class _LinearNorm(_Labelled, Normalize):
    pass


class _CurvedNorm(_Labelled, FuncNorm):
    def __call__(self, value: Any, clip: bool | None = None) -> Any:
        positions = super().__call__(value, clip)
        # np.interp drops a mask.
        return np.ma.masked_where(np.ma.getmask(value), positions) if np.ma.is_masked(value) else positions
