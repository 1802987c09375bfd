"""What each format keeps, and what it says of the rest."""

import json
import runpy
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crafted
from crafted import Colormap
from crafted_formats._plugin import crafted_formats
from support import run_python

FORMATS = {each.name: each for each in crafted.formats()}
READABLE = [name for name, each in FORMATS.items() if each.readable and each.writable]
WITH_STOPS = ["paraview", "paraview-xml", "qgis", "qgis-style", "gmt", "csv", "tsv", "gdal", "tokens"]
NO_ROOM_FOR_A_KIND = ["rgb", "hex", "imagej", "imagej-text"]
RAMP = Colormap(["#f4fbe0", "#7cc7b0", "#1f7f9c", "#142a5c"])
NASTY = "a \"b\" 'c' <d> & */ \\ é\n0 0 0 0 INTERPOLATION:EXACT\r\0]]>'''\ud800"
AT = np.linspace(0.001, 0.999, 211)


@pytest.mark.parametrize("format", crafted_formats(), ids=lambda each: each.name)
def test_conformance(format):
    crafted.testing.check_format(format)


@pytest.mark.parametrize("format", READABLE)
def test_colours_keep_8_bits_whatever_the_name_and_extension(read, written, format):
    colormap = crafted.get("crafted:teal").replace(name=NASTY)
    data, warning = written(colormap, format)
    assert not warning
    for name in ("a" + FORMATS[format].extensions[0], "bare"):
        assert read(name, data).hex() == colormap.hex()


@pytest.mark.parametrize("format", READABLE)
@pytest.mark.parametrize(
    ("colormap", "feature", "words"),
    [
        (RAMP.classes(7), lambda m: (m.discrete, m.hex()), "flat classes"),
        (RAMP.replace(stops=[0, 0.1, 0.3, 1]), lambda m: m.stops.round(9).tolist(), "uneven stops"),
        (
            RAMP.replace(discrete=True, stops=[0, 0.1, 0.3, 0.7, 1]),
            lambda m: m.stops.round(9).tolist(),
            "edges",
        ),
        (Colormap(["#ff000000", "#0000ff"]), lambda m: m.hex(2), "transparency"),
        (RAMP.with_extremes(bad="red"), lambda m: m.bad, "bad colour"),
        (
            RAMP.with_extremes(under="red", over="blue"),
            lambda m: (m.under, m.over),
            "under colour or the over",
        ),
        (RAMP.with_extremes(over="#ff000000"), lambda m: m.over, "over colour"),
    ],
    ids=["classes", "stops", "edges", "alpha", "bad", "ends", "clear end"],
)
def test_a_warning_comes_exactly_when_something_is_lost(read, written, format, colormap, feature, words):
    data, warning = written(colormap, format)
    back = read("a" + FORMATS[format].extensions[0], data)
    assert (feature(back) != feature(colormap)) == (words in warning)


@pytest.mark.parametrize("format", WITH_STOPS)
@settings(max_examples=25)
@given(
    colors=st.lists(st.tuples(*[st.integers(0, 255)] * 4), min_size=2, max_size=6),
    inner=st.lists(st.integers(0, 20), min_size=5, max_size=5),
    discrete=st.booleans(),
)
def test_any_map_survives_a_format_with_stops(read, written, format, colors, inner, discrete):
    stops = [0, *sorted(each / 20 for each in inner[: len(colors) - 2 + discrete]), 1]
    colormap = Colormap(np.array(colors, np.uint8), stops=stops, discrete=discrete)
    data, warning = written(colormap, format)
    back = read("a" + FORMATS[format].extensions[0], data)
    assert not warning
    assert np.abs(back(AT + 1e-5) - colormap(AT + 1e-5)).max() < 1e-3


@pytest.mark.parametrize("format", [each for each in READABLE if each not in NO_ROOM_FOR_A_KIND])
@pytest.mark.parametrize("count", [3, 20, 40])
def test_categories_stay_categories(read, format, count):
    colors = np.random.default_rng(count).integers(0, 256, (count, 3), np.uint8)
    colormap = Colormap(colors, discrete=True, kind="qualitative")
    back = read("a" + FORMATS[format].extensions[0], crafted.dumps(colormap, format))
    assert (back.kind, back.discrete, back.hex()) == ("qualitative", True, colormap.hex())


@pytest.mark.parametrize("format", WITH_STOPS)
def test_categories_keep_their_alpha(read, format):
    colormap = Colormap(["#ff000033", "#0000ff", "#ffd700cc"], discrete=True, kind="qualitative")
    back = read("a" + FORMATS[format].extensions[0], crafted.dumps(colormap, format))
    assert (back.kind, back.hex()) == ("qualitative", colormap.hex())


@pytest.mark.parametrize("format", ["paraview", "paraview-xml", "qgis-style", "png", "tokens"])
def test_names_survive(read, format):
    name = "a \"b\" 'c' <d> & */ é\nz"
    assert read("a", crafted.dumps(RAMP.replace(name=name), format)).name == name


@pytest.mark.parametrize("format", ["paraview-xml", "qgis-style", "svg", "tableau"])
def test_any_name_leaves_xml_well_formed(format):
    plain, nasty = (ElementTree.fromstring(crafted.dumps(RAMP.replace(name=n), format)) for n in ("a", NASTY))
    assert [each.tag for each in plain.iter()] == [each.tag for each in nasty.iter()]


@pytest.mark.parametrize(
    "colormap",
    [
        RAMP,
        RAMP.classes(5),
        RAMP.replace(stops=[0, 0.5, 0.5, 1], bad="red", over="blue"),
        Colormap(["#f000", "red"]),
    ],
)
def test_the_python_snippet_makes_the_same_map(tmp_path, colormap):
    crafted.save(colormap.replace(name=NASTY), tmp_path / "snippet.py")
    made = runpy.run_path(tmp_path / "snippet.py")
    at = [*AT[:100], *AT[110:], np.nan, 2.0]
    assert made["name"] == NASTY
    assert np.abs(made["cmap"](at) - colormap(at)).max() < 0.01


def test_the_python_snippet_needs_no_package(tmp_path):
    crafted.save(RAMP, tmp_path / "snippet.py")
    code = "import sys; sys.modules.update(crafted=None, matplotlib=None); import snippet as s; "
    code += "print(len(s.colors))"
    assert run_python(code, cwd=tmp_path).stdout == "4\n"


def test_tableau_has_the_documented_shape(written):
    kinds = {"sequential": "ordered-sequential", "diverging": "ordered-diverging", "qualitative": "regular"}
    for kind, expected in kinds.items():
        root = ElementTree.fromstring(written(RAMP.replace(kind=kind), "tableau")[0])
        palette = root.find("preferences/color-palette")
        assert (root.tag, palette.get("type")) == ("workbook", expected)
        assert [each.text for each in palette.findall("color")] == RAMP.hex(4)


def test_paraview_never_gets_two_points_at_one_value():
    (preset,) = json.loads(crafted.dumps(RAMP.classes(5), "paraview"))
    assert (np.diff(preset["RGBPoints"][::4]) > 0).all()


def test_qgis_rows_all_have_the_label_that_it_demands():
    for colormap in (RAMP, RAMP.classes(3)):
        rows = crafted.dumps(colormap, "qgis").decode().splitlines()[2:]
        assert {sum(map(bool, row.split(","))) for row in rows} == {6}


def test_imagej_gets_reds_then_greens_then_blues():
    assert crafted.dumps(["black", "red"], "imagej") == bytes(range(256)) + bytes(512)


def test_the_entry_point_is_light():
    code = "import crafted, sys; crafted.formats(); print(*sys.modules)"
    modules = run_python(code, CRAFTED_PLUGINS="formats").stdout.split()
    loaded = [each for each in modules if each.startswith(("PIL", "defusedxml", "crafted_formats."))]
    assert loaded == ["crafted_formats._plugin"]
