"""Small files after the pattern of real ones, each of a kind that is easy to misread."""

from pathlib import Path

import pytest

import crafted
from crafted.color import to_hex

CASES = Path(__file__).with_name("cases")
LAND = "006400 ffd700 0000ff"
SEA = "e0f2f1 009688 004d40"
RELIEF = "000080 00c864 ffffc8"
HEIGHTS = [0, 1 / 9, 5 / 9, 1]

# The colours, and the stops unless they are even.
BLENDS = {
    "blue-red.ggr": ("0000ff ffffff ff0000", None),
    "brewer.txt": ("edf8b1 7fcdbb 2c7fb8", None),
    "cmyk-words.csv": ("e6ffb2 5ce6a1 6b47b2", None),
    "colors-key.json": (SEA, None),
    "falling.cpt": ("000050 3c78c8 c8f0ff", [0, 0.8, 1]),
    "gdal-colon.txt": (RELIEF, [0, 0.3, 1]),
    "gdal-lastalpha.txt": ("000080 00c864 c89632 ffffff80", HEIGHTS),
    "gdal-name-first.txt": ("288c3c e6c85a b49678 ffffff", [0, 8 / 30, 2 / 3, 1]),
    "gdal-names.txt": ("0000ff 00ff00 ffff00 ff0000", HEIGHTS),
    "gdal-pct-part.txt": (f"000080 {RELIEF} ffffc8", [0, 0.1, 0.5, 0.7, 1]),
    "gdal-somealpha.txt": ("00008000 00c864 c89632 ffffff", HEIGHTS),
    "gdal-unsorted.txt": ("000080 00c864 c89632 ffffff", HEIGHTS),
    "german.csv": ("f0f8ff aad2ff 5a96ff 0000ff", [0, 1 / 9, 4 / 9, 1]),
    "grass-default.txt": ("000080 00c864 ffffff", [0, 1 / 9, 1]),
    "hsv-upper.cpt": ("ff0000 0000ff", None),
    "names.csv": ("000080 008080 ffd700", None),
    "plotly.json": (RELIEF, [0, 0.3, 1]),
    "surfer1.clr": (RELIEF, [0, 0.4, 1]),
    "surfer3.clr": (RELIEF, [0, 0.4, 1]),
    "tailwind.json": (SEA, None),
    "tokens.json": (SEA, None),
}
CLASSES = {
    "cat-keyB.cpt": ("ff0000 00ff00 0000ff ffa500 a020f0 00ffff", None),
    "cmyk-slash.cpt": ("4c9999 cc6666", None),
    "ferret-level.spk": ("ffffff ffff00 ff0000 0000ff", None),
    "graduated.qml": (LAND, [0, 0.25, 0.5, 1]),
    "minmax.csv": ("000080 008080 ffd700", [0, 0.1, 0.2, 1]),
    "paintnet.txt": ("102080 20a090 f0e060", None),
    "paletted-random.qml": (LAND, None),
    "paletted.qml": (LAND, None),
    "qgis-paletted-numlabel.clr": (LAND, None),
}


@pytest.mark.parametrize("name", BLENDS | CLASSES)
def test_a_case_gives_its_colours_and_stops(name):
    found, (colors, stops) = crafted.load(CASES / name), (BLENDS | CLASSES)[name]
    assert [to_hex(each)[1:].removesuffix("ff") for each in found.colors] == colors.split()
    assert found.discrete == (name in CLASSES)
    count = len(found.stops)
    assert found.stops == pytest.approx(stops or [index / (count - 1) for index in range(count)])


@pytest.mark.parametrize("name", BLENDS | CLASSES)
def test_a_case_needs_neither_its_extension_nor_its_encoding(read, name):
    text = (CASES / name).read_text("utf-8")
    assert read("bare", text.replace("\n", "\r\n").encode("utf-16")) == crafted.load(CASES / name)


def test_blue_that_is_full_throughout_could_be_alpha():
    with pytest.raises(crafted.BadValueError, match='columns="xrgb" or columns="rgba"'):
        crafted.load(CASES / "gdal-low-blue.txt")
    for options in ({"columns": "xrgb"}, {"format": "gdal"}):
        assert crafted.load(CASES / "gdal-low-blue.txt", **options).hex(2) == ["#f0f8ff", "#0000ff"]


def test_a_usual_no_data_value_is_a_stop_as_in_gdaldem_but_is_pointed_out():
    with pytest.warns(crafted.CraftedWarning, match=r'line 4: -9999 is read as a value.*"nv"'):
        found = crafted.load(CASES / "gdal-nodata-last.txt")
    assert found.stops == pytest.approx([0, 9999 / 10899, 10099 / 10899, 1])


def test_the_options_of_a_table_still_read_another_programs_rows_as_one():
    found = crafted.load(CASES / "ferret-level.spk", columns="xrgb", scale=100)
    assert (found.discrete, found.hex(2)) == (False, ["#ffffff", "#0000ff"])


def test_grass_default_is_under_and_over():
    found = crafted.load(CASES / "grass-default.txt")
    assert found.under == found.over == found.bad == (1, 1, 1, 1)
