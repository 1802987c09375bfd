"""From ramps to models (the paper's sections 3.2 to 3.4)."""

import importlib.util
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

import crafted
from crafted import color
from crafted.color import Array
from crafted_crafter._paper import bayesian, kmeans, shapes
from crafted_crafter._style import POINTS, Model, Style

SMALLEST_CLUSTER = 4
_FEW = 12  # Up to this many ramps are each a model of their own.

Progress = Callable[[str, float], None]


def fit(ramps: Iterable[object], *, random_state: int = 0, progress: Progress | None = None) -> Style:
    """Fit models to your own ramps, so that any colour can be given your house style.

    Args:
        ramps: Lists of colours, colormaps or names. A diverging map counts as its two arms.
        random_state: The same number gives the same models.
        progress: Called with the stage's name and the share of it done.

    Up to twelve ramps each become a model. More are clustered, which needs ``crafted-crafter[fit]``.
    """
    if isinstance(ramps, str | crafted.Colormap) or not isinstance(ramps, Iterable):
        raise crafted.BadValueError("fit takes a list of ramps; put a single ramp in a list of its own.")
    named = [each for number, ramp in enumerate(ramps, 1) for each in _curves(number, ramp)]
    if not named:
        raise crafted.BadValueError("fit needs at least one ramp.")
    names, curves = [name for name, _ in named], np.array([curve for _, curve in named])
    models = mine(names, curves, random_state, progress or (lambda stage, share: None))
    top, bottom = curves[:, [0, -1], 0].mean(axis=0).round(1).tolist()
    return Style(models, (bottom, top))


def mine(names: Sequence[str], curves: Array, random_state: int, progress: Progress) -> tuple[Model, ...]:
    """Cluster nine-point curves both ways, and take each cluster's mean."""
    if len(curves) <= _FEW:
        return tuple(_models("ramp", names, curves, np.arange(len(curves)), smallest=1))
    if importlib.util.find_spec("sklearn") is None:
        raise crafted.MissingPluginError(
            f"clustering more than {_FEW} ramps needs scikit-learn; install crafted-crafter[fit]."
        )
    turned = shapes.turned(curves)
    by_features, used = kmeans.search(
        turned, SMALLEST_CLUSTER, random_state, lambda share: progress("k-means", share)
    )
    progress(f"k-means chose {', '.join(used) or 'one cluster'}", 1)
    by_shape = bayesian.sample(
        bayesian.distances(turned), random_state, lambda share: progress("Bayesian", share)
    )
    return (
        *_models("kmeans", names, curves, by_features, SMALLEST_CLUSTER),
        *_models("bayes", names, curves, by_shape, SMALLEST_CLUSTER),
    )


def _models(
    method: str, names: Sequence[str], curves: Array, labels: shapes.Labels, smallest: int
) -> Iterator[Model]:
    sizes = np.bincount(labels)
    largest_first = [label for label in np.argsort(-sizes, kind="stable") if sizes[label] >= smallest]
    for number, label in enumerate(largest_first, 1):
        members = curves[labels == label]
        turned = shapes.turned(members)
        mean = shapes.reflected(turned).mean(axis=0)
        yield Model(
            name=f"{method}-{number}",
            curve=tuple(map(tuple, mean.round(3).tolist())),
            members=tuple(name for name, each in zip(names, labels, strict=True) if each == label),
            hues=tuple(color.lab_to_lch(members[:, POINTS // 2])[:, 2].round(1).tolist()),
            mirrored=tuple((shapes.handedness(turned) < 0).tolist()),
        )


def _curves(number: int, ramp: object) -> Iterator[tuple[str, Array]]:
    try:
        colormap = crafted.get(ramp)
    except crafted.BadValueError as error:
        raise crafted.BadValueError(f"ramp {number}: {error}") from None
    name = f"ramp {number}" if colormap.name == "colormap" else colormap.name
    lab = colormap.lab(min(len(colormap.colors), 17))
    arms = [lab[: (len(lab) + 1) // 2], lab[len(lab) // 2 :]] if colormap.kind == "diverging" else [lab]
    for arm in arms:
        arm = arm[np.append(True, color.steps(arm) > 0)]
        arm = arm if arm[0, 0] > arm[-1, 0] else arm[::-1]
        if arm[0, 0] - arm[-1, 0] < 10 or np.diff(arm[:, 0]).max() > 1:
            raise crafted.BadValueError(
                f"{name} cannot be a model: its lightness must run one way, over at least 10 in L*."
            )
        yield name, color.resample(arm, POINTS)
