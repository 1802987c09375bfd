"""From a seed and options to a finished, named Colormap."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, brief, warn
from crafted._interfaces.options import Option
from crafted._plugins.registry import registry
from crafted._resolve.job import DEFAULT_GENERATOR, USUAL_GENERATOR, Job, read_background
from crafted._resolve.options import COMMON, can_read, declared_by, is_common, read_options
from crafted._resolve.seeds import read_seed
from crafted._store.names import Name, strip_reversal

__all__ = ["Job", "announce", "generate", "options", "prepare", "read_background"]


def prepare(seed: object, arguments: Mapping[str, Any]) -> Job:
    """Check a seed and ``generate``'s keyword arguments. A seed's own options yield to them."""
    name = _reversed_midway(read_seed(seed), {"by": _GENERATOR_NAME, "kind": COMMON["kind"]})
    chosen = dict(name.options) | {key: value for key, value in arguments.items() if value is not None}
    generator = _find_generator(chosen.get("by"), chosen.get("kind"))
    declared = declared_by(generator)
    name = _reversed_midway(name, declared)
    for key, _ in name.options:
        if key in declared and not declared[key].in_names:
            raise BadValueError(f'"{key}" cannot be set in a name; pass it to crafted.generate().')
    given = dict(name.options)
    for key, value in arguments.items():
        if value is not None or not _none_means_unset(key, generator):
            given[key] = value
    given.pop("by", None)
    values = read_options(given, declared)
    if name.joiner == "~" and values.setdefault("kind", "diverging") != "diverging":
        raise BadValueError(
            f'"~" makes a diverging map; join the colours with "+" for a {values["kind"]} one.'
        )
    if values.get("kind") == "diverging" and len(name.seeds) > 1:
        _check_diverging_seeds(name.seeds, generator)
        name = dataclasses.replace(name, joiner="~")
    return Job.of(generator, name, values)


def _none_means_unset(key: str, generator: object) -> bool:
    """True of all but a generator's own options, for which None may be a value."""
    return key in ("by", "kind", "classes", "background", "random_state") or is_common(key, generator)


_GENERATOR_NAME = Option(None, lambda text: registry().find("generator", text))


def _reversed_midway(name: Name, declared: Mapping[str, Option]) -> Name:
    """Read ``classes=5_r&kind=cyclic``, which comes of adding an option to a reversed map's name.

    An ``_r`` that is part of an option's value stays there.
    """
    options, reverse = dict(name.options), name.reverse
    for key, text in name.options:
        value, flips = strip_reversal(text)
        option = declared.get(key)
        if flips and option and option.in_names and not can_read(option, text):
            options[key], reverse = value, not reverse
    return dataclasses.replace(name, options=tuple(options.items()), reverse=reverse)


def _check_diverging_seeds(seeds: tuple[str, ...], generator: Any) -> None:
    if len(seeds) > 3:
        raise BadValueError(
            f"a diverging map takes one or two colours, or three with its centre; not {len(seeds)}."
        )
    if len(seeds) == 3 and not getattr(generator, "takes_centre", False):
        able = [
            name for name, each in registry().all("generator").items() if getattr(each, "takes_centre", 0)
        ]
        others = f", or use by={able[0]}" if able else ""
        raise BadValueError(
            f'"{generator.name}" cannot be given the centre of a diverging map. '
            f'Write "{seeds[0]}~{seeds[2]}"{others}.'
        )


def _find_generator(by: str | None, kind: object) -> Any:
    """The one that is named; or else the first that makes this kind, which is ours if that is installed."""
    kind = str(kind).strip().lower()
    if by is None and kind in USUAL_GENERATOR:
        able = [each for each in registry().all("generator").values() if kind in getattr(each, "kinds", ())]
        return able[0] if able else registry().find("generator", USUAL_GENERATOR[kind])
    return registry().find("generator", DEFAULT_GENERATOR if by is None else by)


def options(by: str | None = DEFAULT_GENERATOR) -> dict[str, Option]:
    """A generator's own options, by name; or for None, the options that every generator takes."""
    return dict(COMMON if by is None else getattr(registry().find("generator", by), "options", {}))


def announce(colormap: Colormap) -> Colormap:
    """Warn of what gave way in making a map."""
    for note in colormap.recipe.get("notes", []):
        warn(f"{brief(colormap.name)}: {note}")
    return colormap


def generate(
    seed: object = None,
    *,
    by: str | None = None,
    kind: str | None = None,
    classes: int | None = None,
    background: object = None,
    random_state: int | None = None,
    **options: Any,
) -> Colormap:
    """Make a colormap.

    Args:
        seed: A colour, a list of colours, or a name with or without ``crafted:``. Arguments given
            here override the name's options.
        by: The generator; "crafter" by default.
        kind: sequential, diverging, cyclic or qualitative; by default diverging for ``a~b``, else sequential.
        classes: Cut into this many flat classes, one of which is exactly the seed.
        background: The colour behind the chart, white by default. Both ends stay visible on it.
        random_state: The same number gives the same map; 0 by default.
        **options: ``lightness=(low, high)`` in L*; ``spacing="ciede2000"`` for the papers' spacing; and
            the generator's own options.
    """
    common = {
        "by": by,
        "kind": kind,
        "classes": classes,
        "background": background,
        "random_state": random_state,
    }
    return announce(prepare(seed, common | options).run())
