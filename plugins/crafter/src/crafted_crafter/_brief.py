"""What the crafter makes of a request: the seeds, the models to try, and the lightness to span."""

import difflib
from collections.abc import Iterable
from typing import Any

import crafted
from crafted import color, curves
from crafted.color import Array
from crafted_crafter._additions.seed import Seed
from crafted_crafter._additions.seeding import Variant
from crafted_crafter._style import Style, shipped

_BLACKEST = 1.2  # L*. It looks black; below it, the three measures of evenness part ways.
_STANDS_OUT = 10.0  # CIEDE2000 from the background.


class Brief:
    def __init__(self, request: crafted.Request) -> None:
        self.request = request
        self.seeds = [Seed(rgb) for rgb in request.seeds]
        self.is_house_style = request.options["style"] is not None
        self.style: Style = request.options["style"] or shipped()

    def __getitem__(self, option: str) -> Any:
        return self.request.options[option]

    def variants(self) -> list[Variant]:
        """Every way to use the style's models that the options leave open."""
        models = {model.name: model for model in self.style.models}
        name = self["model"]
        chosen = [model for key, model in models.items() if name in (None, key, key.partition("-")[0])]
        if not chosen:
            close = difflib.get_close_matches(name, models, n=1)
            hint = f'Did you mean "{close[0]}"? ' if close else ""
            raise crafted.BadValueError(f'unknown model "{name}". {hint}The models are {", ".join(models)}.')
        twist = self["twist"]
        if twist is None and (self.is_house_style or name in models):
            twist = 1.0  # A model that was asked for is used as it was mined.
        mirrors = (False, True) if self["mirror"] is None else (self["mirror"],)
        return [Variant(model, mirror, twist) for model in chosen for mirror in mirrors]

    def span(self, low: float, high: float, seeds: Iterable[Seed]) -> tuple[float, float]:
        """The L* range to cover. Unless one was asked for, it stretches to the seeds that will show."""
        request = self.request
        low, high = request.lightness_range(low, high)
        if request.lightness is None:
            background = color.rgb_to_lab(request.background)
            for seed in seeds:
                if "background" not in request.given or color.delta_e(seed.lab, background) >= _STANDS_OUT:
                    low = min(low, max(seed.lightness, _BLACKEST))
                    high = max(high, seed.lightness)
        return low, high

    def note(self, sentence: str) -> None:
        self.request.notes.append(sentence)

    def note_missed(self, rows: Array, seeds: Iterable[Seed], reason: str) -> None:
        """Tell the user of each seed that the finished map does not pass through."""
        lab = color.rgb_to_lab(rows)
        for seed in seeds:
            if color.delta_e(lab, seed.lab).min() > curves.SEED_TOLERANCE:
                self.note(f"{seed} (L* {seed.lightness:.0f}) gives its hue but is not in the map: {reason}.")

    def note_unused(self, options: Iterable[str], where: str) -> None:
        """Tell the user of each of these options that was given, since it will do nothing."""
        for option in options:
            if option in self.request.given and self[option] is not None and self[option] is not False:
                self.note(f"{option} has no effect {where}.")


def within(seeds: Iterable[Seed], low: float, high: float) -> list[Seed]:
    """The seeds in a range of L*."""
    low = 0 if low <= _BLACKEST else low
    return [seed for seed in seeds if low - 0.01 <= seed.lightness <= high + 0.01]
