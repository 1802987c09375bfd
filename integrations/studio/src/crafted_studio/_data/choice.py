"""Which data is on show."""

from collections.abc import Mapping
from typing import NamedTuple

from crafted_studio._data.field import Field
from crafted_studio._data.samples import MARKS, SAMPLES, sample

_SAMPLE_FOR_KIND = {"diverging": "Anomaly", "cyclic": "Phase", "qualitative": MARKS}


class DataChoice(NamedTuple):
    """``chosen`` is "chart", a key of ``own``, or a sample's name; if empty, a sample that suits the map.

    Data that suits a ramp seldom suits a palette, so palettes have a choice of their own.
    """

    own: Mapping[str, Field]
    has_chart: bool
    chosen: str
    for_palettes: str = ""

    def key(self, kind: str) -> str:
        """What is on show with this kind of map."""
        usual = _SAMPLE_FOR_KIND.get(kind, "Currents")
        if kind != "qualitative":
            return self.chosen or usual
        suits = self.chosen == "chart" or (self.chosen in self.own and self.own[self.chosen].is_categorical)
        return self.for_palettes or (self.chosen if suits else usual)

    def choose(self, key: str, kind: str) -> "DataChoice":
        if kind != "qualitative":
            return self._replace(chosen=key, for_palettes="")
        return self._replace(chosen=self.chosen if key in SAMPLES else key, for_palettes=key)

    def field(self, kind: str) -> Field:
        """Beside the user's chart, this is what the thumbnails draw."""
        key = self.key(kind)
        if key == "chart":
            key = self._replace(chosen="given" * ("given" in self.own), for_palettes="").key(kind)
        return self.own.get(key) or sample(key)
