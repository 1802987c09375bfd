"""What all the checks share."""

import contextlib
import functools
import re
from collections.abc import Iterator

from crafted._colormap.colormap import Colormap
from crafted._plugins.registry import Registry, overrides


@functools.cache
def samples() -> list[Colormap]:
    """Ordinary maps, then the ones that break careless code."""
    ramp = Colormap(["#f4fbe0", "#7cc7b0", "#1f7f9c", "#142a5c"], name="sequential")
    return [
        ramp,
        Colormap(["#8c2d04", "#f2b880", "#f5f5f5", "#8fc1de", "#0b4a87"], name="diverging"),
        Colormap(["#e2d9e2", "#5e6fb8", "#301437", "#b4594f", "#e2d9e2"], name="cyclic"),
        ramp.classes(5).replace(name="classes"),
        ramp.replace(stops=[0, 0.1, 0.5, 1], name="uneven stops"),
        Colormap(["white", "black"], name="two colours"),
        Colormap(["gold", "gold", "navy", "navy"], name="repeated colours"),
        Colormap(["teal"], name="one flat colour"),
        Colormap(["teal"], discrete=True, name="one class"),
        Colormap(["red", "blue", "gold"], discrete=True, kind="qualitative", name="categories"),
        Colormap(["#00808000", "#008080"], name="alpha"),
        ramp.with_extremes(bad="gray", under="cyan", over="magenta").replace(name='<é & "extremes">'),
    ]


@contextlib.contextmanager
def using(stand_in: Registry) -> Iterator[None]:
    overrides.append(stand_in)
    try:
        yield
    finally:
        overrides.remove(stand_in)


@contextlib.contextmanager
def doing(what: str) -> Iterator[None]:
    """Turn anything that goes wrong into a failed check that says what was being tried."""
    try:
        yield
    except Exception as error:
        kind = "" if isinstance(error, AssertionError) else f"{type(error).__name__}: "
        raise AssertionError(f"{what}: {kind}{error}") from error


def require(condition: object, rule: str) -> None:
    if not condition:
        raise AssertionError(rule)


def check_name(item: object) -> None:
    require(not isinstance(item, type), f"give an instance of {item!r}, not the class.")
    name = getattr(item, "name", None)
    require(
        isinstance(name, str) and re.fullmatch(r"\w[\w.-]*", name),
        f'name must be letters, digits, "_", "-" or ".", not {name!r}.',
    )
