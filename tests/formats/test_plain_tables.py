"""A plain table is read rightly, or the user is told what is unclear and which option settles it."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crafted
from crafted import BadValueError
from crafted.color import to_hex

HEADERS = [
    {"x": "position", "r": "red", "g": "green", "b": "blue", "a": "alpha", "c": "color", "n": "label"},
    {"x": "Value", "r": "R", "g": "G", "b": "B", "a": "Opacity", "c": "Hex", "n": "Name"},
    {"x": "Wert", "r": "Rot", "g": "Grün", "b": "Blau", "a": "Deckkraft", "c": "Farbe", "n": "Name"},
]
FOREIGN = {"x": "Arvo", "r": "Puna", "g": "Vihreä", "b": "Sini", "a": "Peitto", "c": "Väri", "n": "Nimi"}
USUAL_LAYOUTS = ["rgb", "rgba", "xrgb", "xrgba", "c", "xc", "cx", "xrgbn", "nrgb", "xcn"]
levels = st.sampled_from([0, 255]) | st.integers(0, 255)


@st.composite
def tables(draw):
    """A table's text, its colours and stops, and whether its header settles everything."""
    layout = draw(st.sampled_from(USUAL_LAYOUTS))
    header = draw(st.sampled_from([None, None, FOREIGN, *HEADERS]))
    if header in HEADERS:
        layout = "".join(draw(st.permutations(layout)))
    count = draw(st.integers(3, 7))
    rgba = np.array(
        draw(st.lists(st.tuples(*[levels] * 4), min_size=count, max_size=count, unique_by=lambda c: c[0]))
    )
    rgba[0, 1] = 222
    rgba[:, 3] = 255 if "a" not in layout or draw(st.booleans()) else np.r_[200, rgba[1:, 3]]
    values = np.sort(draw(st.lists(st.integers(-20, 60), min_size=count, max_size=count, unique=True)))
    values = values * draw(st.sampled_from([1, 5, 100]))
    separator = draw(st.sampled_from([",", ", ", ";", "\t", " "]))
    top = draw(st.sampled_from([1, 255]))
    rows = []
    for value, color in zip(values, rgba, strict=True):
        cells = {key: f"{level / 255 * top:.6g}" for key, level in zip("rgba", color, strict=True)}
        cells |= {"x": str(value), "c": to_hex(color[:3] / 255), "n": "ink"}
        row = separator.join(cells[key] for key in layout)
        rows.append(row.replace(".", ",") if separator == ";" else row)
    if "x" in layout and draw(st.booleans()):
        rows.reverse()
    heading = [separator.join(header[key] for key in layout)] if header else []
    stops = (values - values[0]) / np.ptp(values) if "x" in layout else np.linspace(0, 1, count)
    return "\n".join(heading + rows), crafted.Colormap(rgba / 255, stops=stops), header in HEADERS


@settings(max_examples=200)
@given(tables())
def test_a_generated_table_is_read_rightly_or_questioned(read, table):
    text, expected, is_settled = table
    with warnings.catch_warnings(action="error", category=crafted.CraftedWarning):
        try:
            found = read("a.txt", text)
        except (BadValueError, crafted.CraftedWarning) as question:
            is_asked = "option" in str(question)
        else:
            assert np.abs(found.rgba(101) - expected.rgba(101)).max() < 1e-3
            return
    assert is_asked
    assert not is_settled


@pytest.mark.parametrize(
    "text",
    [
        'colors = ["#ff0000", "#008000", "#0000ff"]',
        'pal <- c("#ff0000", "green", "#0000ff")',
        "data = [[1, 0, 0],\n [0, 0.502, 0],\n [0, 0, 1]]",
        "Primaries,#ff0000,#008000,#0000ff",
        "red\n#008000\nblue",
        "red, green, blue",
        "color\nRed\nGreen\nBlue",
        "name,hex\nblue,#ff0000\nred,#008000\ngreen,#0000ff",
        "#ff0000,255,0,0\n#008000,0,128,0\n#0000ff,0,0,255",
        "hex,L,a,b\n#ff0000,53,80,67\n#008000,46,-52,50\n#0000ff,32,79,-108",
        "0 hsl(0, 100%, 50%)\n5 rgb(0 128 0)\n10 oklch(0.45201 0.31321 264.052)",
        "255 0 0 Class 1\n0 128 0 Class 2\n0 0 255 Class 3",
        "R (%),G (%),B (%)\n100,0,0\n0,50.2,0\n0,0,100",
        "Valeur;R;V;B\n5;255;0;0\n10;0;128;0\n15;0;0;255",
        '"","V1","V2","V3"\n"1",255,0,0\n"2",0,128,0\n"3",0,0,255',
        ",0,1,2,3\n0,255,0,0,255\n1,0,128,0,255\n2,0,0,255,255",
        ",0,1,2,3\n0,1.0,0.0,0.0,1.0\n1,0.0,0.502,0.0,1.0\n2,0.0,0.0,1.0,1.0",
        "B,G,R,Opacity\n0,0,255,255\n0,128,0,255\n255,0,0,255",
        "ARGB\nFFFF0000\nFF008000\nFF0000FF",
    ],
)
def test_every_colour_is_found(read, text):
    found = read("a.txt", text)
    assert (found.hex(3), len(found.colors)) == (["#ff0000", "#008000", "#0000ff"], 3)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("0,10,#f00\n10,20,#0f0\n20,100,#00f", [0, 0.1, 0.2, 1]),
        ("0 1000 255 0 0\n1000 2000 0 255 0\n2000 10000 0 0 255", [0, 0.1, 0.2, 1]),
        ("z_min;z_max;color\n20;100;blue\n10;20;lime\n0;10;red", [0, 0.1, 0.2, 1]),
        ("from,to,color\n0,9,red\n10,19,lime\n20,100,blue", [0, 0.1, 0.2, 1]),
        ("lower,upper,color\n-inf,0,red\n0,10,lime\n10,,blue", [0, 1 / 3, 2 / 3, 1]),
        ("max,color\n10,red\n20,lime\n50,blue", [0, 0.2, 0.4, 1]),
    ],
)
def test_bounds_make_classes(read, text, edges):
    found = read("a.csv", text)
    assert (found.discrete, found.hex()) == (True, ["#ff0000", "#00ff00", "#0000ff"])
    assert found.stops == pytest.approx(edges)


@pytest.mark.parametrize(
    ("text", "question", "options", "first"),
    [
        ("Y,Cb,Cr\n5,240,248\n10,170,210", "from the header", {"columns": "bgr"}, "#f8f005"),
        ("r,g,b\n0,0,128,255\n200,0,0,255\n10,0,0,255", "more numbers", {"columns": "rgba"}, "#000080"),
        ("0 0 0 128\n90 255 255 255\n10 0 200 100", "four columns", {"columns": "xrgb"}, "#000080"),
        ("0,10,0,0,128\n10,20,0,128,128\n20,100,255,215,0", "xtrgb", {"columns": "xtrgb"}, "#000080"),
        ("900 #ffffff\n0 #000000\n100 #888888", 'columns="x"', {"columns": "x"}, "#000000"),
        ("value,hex\n9,#ffffff\n0,#000000\n10,#888888", 'columns="-" keeps', {"columns": "-"}, "#ffffff"),
        ("FF102080\nFF20A090\nFFF0E060", 'columns="argb"', {"columns": "argb"}, "#102080"),
        ("r,g,b,transparency\n255,0,0,0\n0,0,255,1", "clear or opaque", {"columns": "rgb-"}, "#ff0000"),
    ],
)
def test_what_is_unclear_is_refused_until_an_option_settles_it(read, text, question, options, first):
    with pytest.raises(BadValueError, match=question):
        read("a.txt", text)
    assert read("a.txt", text, **options).hex(2)[0] == first


@pytest.mark.parametrize(
    ("text", "doubt", "options"),
    [
        ("0 0 1 255\n1 0 1 255\n255 128 0 255", "read as red, green, blue and alpha", {"columns": "rgba"}),
        ("0,0,50\n100,100,100", "may be percentages", {"scale": 255}),
        ("#FF102080\n#FF20A090", "alpha last", {"columns": "rgba"}),
        ("hex,temp\n#ff0000,0\n#0000ff,1\n#00ff00,10", '"temp" is not used', {"columns": "-"}),
        ("Farbton Sättigung Helligkeit\n5 40 48\n110 70 10", "may be a header", {"columns": "rgb"}),
        (
            "light,dark\n#ffffff,#000000\n#ff0000,#110000",
            'holds 2 maps: "light", "dark"',
            {"preset": "light"},
        ),
        ("Blues,#deebf7,#9ecae1,#3182bd\nReds,#fee0d2,#fc9272,#de2d26", "holds 2 maps", {"preset": 1}),
    ],
)
def test_a_likely_reading_is_taken_with_a_warning_that_an_option_ends(read, text, doubt, options):
    with pytest.warns(crafted.CraftedWarning, match=doubt):
        found = read("a.txt", text)
    assert read("a.txt", text, **options) == found


@pytest.mark.parametrize(
    "text",
    [
        "3000 navy\n2000 1 2 3\n50 200 3 4\n0 1 1 1",
        "3000 whiet\n2000 1 2 3\n50 200 3 4\n0 1 1 1",
        "value,color\n0,nvy\n50,teal\n100,gold",
        "bleu\nred\ngreen",
        "10%,NaN,0,128\n50%,0,200,100\n70%,255,255,200",
        "0;1;2;3\n800;230;200;90\n2.000;180;150;120",
        "3000;white\n2 000;180;150;120\n800;230;200;90\n0;40;140;60",
        "white\n1 2 3\n200 3 4",
        "#ffffff\n1 2 3\n200 3 4",
        "1 2 3\n#fff\n200 3 4\n9 9 9",
        "Teal\n#e0f2f1\n#009688",
        "['red', 'bleu', 'green']",
        "red,0,0.5,1\ngreen,0,0.2,0.5\nblue,0.3,0.3,0.1",
        "min,max,color\n0,10,red\n5,20,blue",
        "min,max,color\n0,10,red\n50,60,blue",
    ],
)
def test_no_row_is_dropped_or_bent_in_silence(read, text):
    with pytest.raises((BadValueError, crafted.CraftedWarning), match=r"line \d"):
        read("a.txt", text)


def test_a_long_list_may_stand_on_one_line(read):
    rgb = np.random.default_rng(0).random((2000, 3))
    assert np.array_equal(read("a.txt", str([tuple(row) for row in rgb.tolist()])).colors[:, :3], rgb)
