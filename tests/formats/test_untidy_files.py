"""Files as people save them give the same map; broken ones say where and why."""

import json
import re
import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import crafted
from crafted import BadValueError, Colormap

MAP = Colormap(["#f4fbe0", "#7cc7b0", "#1f7f9c", "#142a5c"], stops=[0, 0.125, 0.6, 1], name="Océan")
EXTENSIONS = {each.name: each.extensions[0] for each in crafted.formats() if each.readable and each.writable}
MARKUP = ["crafted", "paraview", "paraview-xml", "qgis-style", "tokens"]
LINES = ["qgis", "gimp", "gmt", "csv", "tsv", "rgb", "hex", "imagej-text", "gdal"]

SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "blank lines": lambda text: "\n \n" + text.replace("\n", "\n\n"),
}


def separated(text, separator, point="."):
    def row(line):
        is_heading = line.startswith(("#", "GIMP", "Name"))
        return line if is_heading else re.sub(r"[,\s]+", separator, line.strip()).replace(".", point)

    return "\n".join(map(row, text.splitlines()))


TYPINGS = {
    "tabs": lambda text: separated(text, "\t"),
    "commas and spaces": lambda text: separated(text, ", "),
    "semicolons": lambda text: separated(text, ";", ","),
    "tabs and decimal commas": lambda text: separated(text, "\t", ","),
    "title": lambda text: "Sea temperature, red to blue\nExported 2024-03-01 10:15\n\n" + text,
    "year first": lambda text: "2024 colour table\n" + text,
    "empty rows": lambda text: text + ",,,\n;;;\n",
    "capitals": str.upper,
}


@pytest.mark.parametrize(
    ("format", "change"),
    [(f, c) for f in MARKUP + LINES for c in SAVINGS] + [(f, c) for f in LINES for c in TYPINGS],
)
def test_an_untidy_file_gives_the_same_map(read, written, format, change):
    clean, name = written(MAP, format)[0], "a" + EXTENSIONS[format]
    assert read(name, (SAVINGS | TYPINGS)[change](clean.decode())) == read(name, clean)


LAUGHS = '<?xml version="1.0"?>\n<!DOCTYPE m [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><ColorMap name="&b;"/>'


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.cpt", "# x\n0 red 1 blue\n1 blue 2\n", 'line 3: expected "z colour z colour", found 3 fields'),
        (
            "a.cpt",
            "0 red 1 blue\n2 blue 3 red\n",
            "line 2: this slice starts at 2, but the one before ends at 1",
        ),
        ("a.cpt", "0 red 1 bleu\n", 'line 1: expected a colour .* found "bleu"'),
        ("a.cpt", "0 0/0/300 1 0/0/0\n", "line 1: expected a number from 0 to 255, found 300"),
        ("a.cpt", "O 1 2 3 1 4 5 6\n1 4 5 6 2 7 8 9\n", 'line 1: expected a number for z, found "O"'),
        ("a.cpt", "O black 1 red\n1 red 2 white\n", 'line 1: expected a number for z, found "O"'),
        ("a.cpt", "0 black red\n1 red 2 white\n", 'line 1: expected "z colour z colour", found 3'),
        ("a.txt", "1,2\n3,4\n", "line 1: expected rows of red, green and blue"),
        ("a.clr", "0 0 0 0\n50% 1 1 1\n3500 9 9 9\n", "line 3: the value 3500 has no place among perc"),
        ("a.lut", "0 0 0\n1 1\0 1\n", "line 2: expected text, found binary"),
        ("a.csv", ("1," * 256 + "\n") * 3, "line 1: found 256 columns"),
        ("a.csv", "0,0,0\n" * 140_000, "line 132001: too many lines"),
        ("a.cpt", "0 0 1 0\n" * 65_537, "line 65537: too many points"),
        ("a.csv", "r,g,b\n1,2,3\n\n4,5\n7,8,9\n", "line 4: expected a number, found nothing"),
        ("a.csv", "1,2,3\n4,5,6,7\n7,8,9\n", "line 2: expected 3 numbers, found 4"),
        ("a.csv", "1,2,x\n4,5,6\n7,8,9\n", 'line 1: expected a number, found "x"'),
        ("a.csv", "#N/A,2,3\n4,5,6\n7,8,9\n", 'line 1: expected a number, found "#N/A"'),
        ("a.csv", "0.1,0.2,0.3\n0.4,5.0,0.6\n", "line 2: expected a number from 0 to 1, found 5"),
        ("a.csv", "x,r,g,b\n0,0,0,0\n2,0,0,0\n1,0,0,0\n", "line 4: the values must rise, but 1 follows 2"),
        ("a.csv", "x,red,green\n0,0,0\n1,9,9\n", "line 1: the header must name all of red, green and blue"),
        ("a.csv", "L,a,b\n50,20,20\n60,10,10\n", "line 1: the columns must be red, green and blue"),
        ("a.hex", "#12345g\n#123456\n", 'line 1: expected a colour .* found "#12345g"'),
        ("a.hex", "#123456\n#12345\n#123456\n", 'line 2: expected a colour .* found "#12345"'),
        ("a.gpl", "GIMP Palette\n1 2 3\n1 2\n", "line 3: expected a number, found nothing"),
        (
            "a.txt",
            "INTERPOLATION:SMOOTH\n0,0,0,0,255,a\n",
            "line 1: expected INTERPOLATED, DISCRETE or EXACT",
        ),
        ("a.json", '[{\n"RGBPoints": [\n0,0,0,0,\n1,"x",0,0]}]', 'line 4: expected a number, found "x"'),
        ("a.json", '[{\n"RGBPoints": [0,0,0]}]', "line 2: expected a list of numbers in groups of 4"),
        ("a.json", '{"RGBPoints":' + "[" * 9999, "line 1: nested more than 64"),
        (
            "a.xml",
            '\n<ColorMap>\n<Point x="0" r="0" g="0"/></ColorMap>',
            'line 3: the attribute "b" is missing',
        ),
        ("a.xml", "<ColorMap>\n<Point></ColorMap>", "line 2: not valid XML: mismatched tag"),
        ("a.xml", "<ColorMap>" + "<a>" * 9999, "line 1: nested more than 64"),
        ("a.xml", LAUGHS, "line 2: XML entities"),
        ("a.clr", "0% 0 0 0\n100% 9 9 9\nnv\n", "line 3: expected a number, found nothing"),
        ("a.csv", "0," * 30_000, "line 1: a line may have at most 50,000"),
        ("a.hex", ("#fff " * 9000 + "\n") * 15, "line 15: too many points"),
        ("a.csv", "0,0,0\n" * 500_000, "line 400001: too many lines"),
    ],
    ids=lambda value: value[:20],
)
def test_a_malformed_file_gives_its_name_line_and_cause(read, name, text, message):
    with pytest.raises(BadValueError, match=f"{name}, {message}"):
        read(name, text)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.lut", bytes(700), "768 bytes; this has 700"),
        ("a.png", crafted.dumps(["red", "blue"], "png")[:120], "not a readable PNG"),
        ("a.css", "x", "cannot read it"),
        ("a.json", '{"RGBPoints": [' + "0," * 2_000_000, "more than 1,500,000 values"),
        ("a", "Dear all,\nthe colours are attached.\n", "not a colormap file"),
    ],
    ids=range(5),
)
def test_other_bad_files(read, name, content, message):
    with pytest.raises(BadValueError, match=message):
        read(name, content)


NUMBERS = "0 1 -1 255 0.5 1e308 -1e308 1e-320 nan inf 1,5 50% nv B"
WORDS = "N #fff #123456 red 1/2/3 1-1-1 r g b x from to null true Step Diverging HSV DISCRETE EXACT"
WORDS += " ],[ ),( hex alpha value 123456"
SETTINGS = ["# HINGE\n# RANGE = ", "# COLOR_MODEL = HSV\n"]
PIECES = [*NUMBERS.split(), *WORDS.split(), *"#@-/[]{}<>\"';:,|\0é²٣\n\t ", "", *SETTINGS]
FADED = Colormap(["#ff000040", "#00ff00", "#0000ff"], bad="red", under="red")


def outcome(read, name, content):
    """A failure that the format did not foresee is a plain CraftedError, and so fails the test."""
    with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):
        try:
            return read(name, content).rgba().shape[1] == 4
        except BadValueError as error:
            return name in str(error) and "\n" not in str(error)


@pytest.mark.parametrize("format", EXTENSIONS)
@given(
    edits=st.lists(st.tuples(st.integers(0, 150), st.sampled_from(PIECES)), min_size=1, max_size=4),
    classes=st.booleans(),
)
def test_damage_gives_a_map_or_a_bad_value(read, written, format, edits, classes):
    data = written(FADED.classes(3) if classes else FADED, format)[0]
    words = re.findall(rb"[\w.]+|[^\w.]", data[:3000], re.DOTALL)
    for place, piece in edits:
        words[-place % len(words)] = piece.encode()
    assert outcome(read, "a" + EXTENSIONS[format], b"".join(words))


@settings(max_examples=300)
@given(
    case=st.sampled_from(sorted(Path(__file__).with_name("cases").iterdir())),
    edits=st.lists(st.tuples(st.integers(0, 400), st.sampled_from(PIECES)), min_size=1, max_size=3),
)
def test_damage_to_other_programs_files_gives_a_map_or_a_bad_value(read, case, edits):
    words = re.findall(rb"[\w.]+|[^\w.]", case.read_bytes(), re.DOTALL)
    for place, piece in edits:
        words[-place % len(words)] = piece.encode()
    assert outcome(read, case.name, b"".join(words))


@pytest.mark.parametrize("extension", [".cpt", ".csv", ".txt", ".lut", ".clr", ".gpl", ".xml", ".png", ""])
@given(
    content=st.binary(max_size=900)
    | st.lists(st.lists(st.sampled_from(PIECES), max_size=9).map(" ".join), max_size=6).map("\n".join)
    | st.lists(st.lists(st.sampled_from(NUMBERS.split()), min_size=3, max_size=5).map(",".join)).map(
        "\n".join
    )
)
def test_anything_gives_a_map_or_a_bad_value(read, extension, content):
    assert outcome(read, "a" + extension, content)


numbers = st.lists(st.sampled_from([0, 1, 0.5, 0.5, 1e-320]) | st.floats(), max_size=12)
KEYS = "RGBPoints Points IndexedColors NanColor NanOpacity BelowRangeColor UseLogScale ColorSpace Name"


@given(st.dictionaries(st.sampled_from(KEYS.split()), numbers | st.sampled_from([1, {}, "Lab", "Diverging"])))
def test_any_preset_gives_a_map_or_a_bad_value(read, fields):
    assert outcome(read, "a.json", json.dumps([{"RGBPoints": [1, 0, 0, 0, 2, 1, 0, 0]} | fields]))
