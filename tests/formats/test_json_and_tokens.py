"""JSON lists, Tailwind scales, design tokens and viscm's files."""

import json

import numpy as np
import pytest
from coloraide import Color

import crafted
from crafted import BadValueError, Colormap

SEA = ["#e0f2f1", "#009688", "#004d40"]
SEA_BYTES = [[224, 242, 241], [0, 150, 136], [0, 77, 64]]
STOPS = [0, 0.2, 1]


@pytest.mark.parametrize(
    ("content", "stops"),
    [
        (SEA, None),
        ([each[1:] for each in SEA], None),
        (["rgb(224 242 241)", "#009688", "hsl(169.87, 100%, 15.1%)"], None),
        ({"colors": SEA_BYTES}, None),
        ({"theme": {"sea": SEA, "sizes": [1, 2]}}, None),
        ({"900": SEA[2], "DEFAULT": SEA[1], "50": SEA[0], "500": SEA[1]}, None),
        (list(zip(STOPS, SEA, strict=True)), STOPS),
        (list(zip(SEA, STOPS, strict=True)), STOPS),
        ([[20, SEA_BYTES[1]], [0, SEA_BYTES[0]], [100, SEA_BYTES[2]]], STOPS),
        ([{"color": color, "offset": at} for at, color in zip(STOPS, SEA, strict=True)], STOPS),
        ([{"value": at, "color": color} for at, color in zip(STOPS, SEA_BYTES, strict=True)], STOPS),
        ({"domain": [0, 2, 10], "range": SEA}, STOPS),
        (dict(zip(STOPS, SEA, strict=True)), STOPS),
    ],
)
def test_json_lists(read, content, stops):
    for name in ("a.json", "a.txt"):
        found = read(name, json.dumps(content))
        assert list(map(crafted.color.to_hex, found.colors[:, :3])) == SEA
        assert found.stops == pytest.approx(stops or [0, 0.5, 1])


def test_an_object_says_more_about_its_list(read):
    found = read("a.json", json.dumps({"name": "sea", "colors": SEA, "bounds": [0, 1, 2, 10], "bad": "red"}))
    assert (found.name, found.hex(), found.stops.tolist()) == ("sea", SEA, [0, 0.1, 0.2, 1])
    assert found.bad == (1, 0, 0, 1)
    assert read("a.json", '{"forest": "#006400", "sea": "blue"}').kind == "qualitative"
    with pytest.warns(crafted.CraftedWarning, match='"weights" are not used'):
        read("a.json", json.dumps({"colors": SEA, "weights": [1, 5, 2]}))


def test_a_long_list_on_one_line(read):
    rgb = np.random.default_rng(0).random((2000, 3))
    assert np.array_equal(read("a.json", json.dumps(rgb.tolist())).colors[:, :3], rgb)


def test_an_extension_as_the_format_still_goes_by_content(read):
    assert read("a", json.dumps(SEA), format="json").hex(3) == SEA
    assert b"RGBPoints" in crafted.dumps(SEA, "json")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"name": "x", "keywords": ["red"]}, "found no colormap in this JSON"),
        ({"coordinates": [[1, 2, 3], [4, 5, 6]]}, "found no colormap in this JSON"),
        (dict.fromkeys(("red", "green", "blue"), ((0, 0, 0), (1, 1, 1))), "found no colormap in this JSON"),
        (["#ff0000", "bleu"], 'item 2: .* found "bleu"'),
        (["#ff0000", None], "item 2: expected a colour"),
        ([[0, "red"], ["blue"]], "item 2: expected 2 values"),
        ({"50": "#e0f2f1", "500": "#00968", "900": "#004d40"}, 'in "500": unknown colour'),
    ],
)
def test_other_json_is_refused_without_a_word_of_paraview(read, content, message):
    with pytest.raises(BadValueError, match=message) as caught:
        read("a.json", json.dumps(content))
    assert "ParaView" not in str(caught.value)


CONFIG = """/** @type {import('tailwindcss').Config} */
module.exports = {
  content: ['./src/**/*.{html,js}'],
  theme: { extend: { colors: {
    sand: { 100: '#fff8e1', 900: '#5d4037' },
    sea: { DEFAULT: '#009688', 50: '#e0f2f1', '500': "#009688", // 700: '#ff0000',
      900: 'rgb(0, 77, 64)' },
  } } },
}"""
THEME = """@theme {
  --color-sand-100: #fff8e1; --color-sand-900: #5d4037;
  --color-sea-900: rgb(0 77 64); /* --color-sea-700: red; */
  --color-sea-50: #e0f2f1;
  --color-sea-500: #009688
}"""


@pytest.mark.parametrize(("name", "text"), [("tailwind.config.js", CONFIG), ("theme.css", THEME)])
def test_tailwind_scales(read, name, text):
    assert read(name, text, preset="sea").hex(3) == read("bare", text, preset=2).hex(3) == SEA
    with pytest.warns(crafted.CraftedWarning, match="holds 2 maps"):
        assert read(name, text).hex(2)[0] == "#fff8e1"


def token(value, **more):
    return {"$value": value, **more}


@pytest.mark.parametrize(
    ("space", "ours", "scale"),
    [
        *(
            (each, each, 1)
            for each in ["srgb", "srgb-linear", "display-p3", "a98-rgb", "prophoto-rgb", "rec2020"]
        ),
        *((each, each, 1) for each in ["lab", "lch", "oklab", "oklch", "xyz-d50", "xyz-d65"]),
        *((each, each, [1, 100, 100]) for each in ["hsl", "hwb"]),
    ],
)
def test_tokens_in_every_colour_space(read, space, ours, scale):
    components = np.multiply(Color("#b4643c").convert(ours).coords(), scale).tolist()
    value = {"colorSpace": space, "components": components, "alpha": 0.2}
    assert read("a.json", json.dumps({"clay": token(value)})).hex() == ["#b4643c33"]


def test_token_aliases_groups_and_inheritance(read):
    grey = {"colorSpace": "hsl", "components": ["none", 0, 20]}
    tokens = {
        "base": {"$type": "color", "sea": {"900": token(SEA[2]), "100": token(SEA[0]), "500": token(SEA[1])}},
        "gap": token({"value": 2, "unit": "rem"}, **{"$type": "dimension"}),
        "chart": {
            "1": token("{base.sea.900}"),
            "2": token("{chart.3}"),
            "3": {"$ref": "#/base/sea/100/$value"},
        },
        "dark": {"$extends": "{base.sea}", "500": token(grey)},
        "fade": token(
            [{"color": "{dark.100}", "position": 0.2}, {"color": "#000", "position": 7}],
            **{"$type": "gradient"},
        ),
    }
    text = json.dumps(tokens)
    assert read("a.json", text, preset="sea").hex(3) == SEA
    assert read("a.json", text, preset="chart").hex(3) == [SEA[2], SEA[0], SEA[0]]
    assert read("a.json", text, preset="dark").hex(3) == [SEA[0], "#333333", SEA[2]]
    assert read("a.json", text, preset="fade").stops.tolist() == [0, 0.2, 1]


def test_tokens_from_before_the_standard(read):
    tokens = {f"sea-{step}": {"value": color, "type": "color"} for step, color in enumerate(SEA)}
    assert read("a.json", json.dumps(tokens)).hex(3) == SEA


@pytest.mark.parametrize(
    ("tokens", "message"),
    [
        ({"a": token("{b}"), "b": token("{a}")}, "in a circle"),
        ({"a": {"$extends": "{a}", "x": token("red")}}, "in a circle"),
        ({"a": {"x": token("red"), "b": {"$extends": "{a}"}}}, "in a circle"),
        ({"a": token("{other.file}")}, 'the alias "{other.file}" names nothing'),
        ({"a": token({"colorSpace": "srgb", "components": [255, 0, 0]})}, "from 0 to 1"),
        ({"a": token("4px")}, "found no design token"),
    ],
)
def test_bad_tokens(read, tokens, message):
    with pytest.raises(BadValueError, match=message):
        read("a.json", json.dumps(tokens))


def test_written_tokens_have_the_standards_shape():
    smooth = Colormap(["#ff000080", "#0000ff"], name="$My.{map}")
    red = {"colorSpace": "srgb", "components": [1, 0, 0], "alpha": 0.501961, "hex": "#ff0000"}
    gradient = json.loads(crafted.dumps(smooth, "tokens"))["my-map"]
    assert (gradient["$type"], gradient["$value"][0]) == ("gradient", {"color": red, "position": 0})
    group = json.loads(crafted.dumps(smooth.replace(discrete=True), "tokens"))["my-map"]
    assert (group["$type"], group["1"]) == ("color", {"$value": red})


def test_viscm(read):
    fields = {
        "content-type": "application/vnd.matplotlib.colormap-v1+json",
        "name": "sea",
        "usage-hints": ["greyscale-safe", "diverging"],
        "colorspace": "sRGB",
        "domain": "continuous",
        "colors": "".join(each[1:] for each in SEA),
    }
    found = read("a.json", json.dumps(fields))
    assert (found.name, found.kind, found.hex(3), found.discrete) == ("sea", "diverging", SEA, False)
    with pytest.raises(BadValueError, match="six hex digits for each colour"):
        read("a.jscm", json.dumps(fields | {"colors": "e0f2f100968"}))
