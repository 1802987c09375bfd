"""Each format's dialects, as its own program reads them."""

import io
import json

import numpy as np
import pytest
from PIL import Image

import crafted
from crafted import BadValueError


@pytest.mark.parametrize(
    ("fill", "expected"),
    [
        ("255/128/0", "#ff8000"),
        ("255 128 0", "#ff8000"),
        ("120-1-0.8", "#00cc00"),
        ("0/100/100/0", "#ff0000"),
        ("128", "#808080"),
        ("#186E8D", "#186e8d"),
        ("Green", "#00ff00"),
        ("red@50", "#ff000080"),
    ],
)
def test_gmt_fills(read, fill, expected):
    found = read("a.cpt", f"0 {fill} 5 {fill} L ; a label; with more\nB {fill}\n")
    assert found.hex(1) == [expected]
    assert crafted.color.to_hex(found.under).startswith(expected)


def test_gmt_hinge_is_a_hard_edge_placed_by_the_range(read):
    found = read("a.cpt", "# HARD_HINGE\n# RANGE = -3000/1000\n-1 navy 0 cyan\n0 green 1 white\n")
    assert found.stops.tolist() == [0, 0.75, 0.75, 1]


def test_gmt_times_keys_and_cycles(read):
    times = "2020-01-01T00:00:00 red 2020-01-02T00:00:00 red\n2020-01-02T00:00:00 blue 2020-01-05T blue\n"
    assert read("a.cpt", times).stops.tolist() == [0, 0.25, 1]
    keys = read("a.cpt", "forest green ;Woods\nsea 0/0/255\nN -\n")
    assert (keys.kind, keys.hex(), keys.bad) == ("qualitative", ["#00ff00", "#0000ff"], (0, 0, 0, 0))
    assert read("a.cpt", "# CYCLIC\n0 red 1 blue\n").kind == "cyclic"


POINTS = [0, 0.23, 0.299, 0.754, 0.5, 0.706, 0.016, 0.15, 1, 1, 1, 0]


# vtkColorTransferFunction's own answers (VTK 9.7) at 0.1, 0.25 and 0.6.
@pytest.mark.parametrize(
    ("space", "expected"),
    [
        ("Step", [(0.706, 0.016, 0.15), (0.706, 0.016, 0.15), (1, 1, 0)]),
        ("Lab", [(0.435, 0.263, 0.627), (0.581, 0.203, 0.444), (0.78, 0.315, 0.158)]),
        ("Diverging", [(0.484, 0.623, 0.976), (0.865, 0.865, 0.865), (1, 0.679, 0.348)]),
        ("HSV", [(0.328, 0.185, 0.744), (0.631, 0.12, 0.73), (0.648, 0.014, 0.765)]),
        ("Wrapped", [(0.328, 0.185, 0.744), (0.631, 0.12, 0.73), (0.765, 0.047, 0.014)]),
    ],
)
def test_paraview_blends_as_vtk_does(read, space, expected):
    preset = {
        "ColorSpace": space.replace("Wrapped", "HSV"),
        "HSVWrap": space == "Wrapped",
        "RGBPoints": POINTS,
    }
    points = "".join('<Point x="{}" r="{}" g="{}" b="{}"/>'.format(*POINTS[i : i + 4]) for i in (8, 0, 4))
    for found in (
        read("a.json", json.dumps([preset])),
        read("a.xml", f'<ColorMap space="{space}">{points}</ColorMap>'),
    ):
        assert found([0.1, 0.25, 0.6])[:, :3] == pytest.approx(np.array(expected), abs=0.004)


def test_a_space_that_is_only_approximated_says_so(read):
    with pytest.warns(crafted.CraftedWarning, match="approximated by Lab"):
        read("a.json", json.dumps({"ColorSpace": "Lab/CIEDE2000", "RGBPoints": POINTS}))


def test_paraview_opacity_counts_unless_it_is_the_default_ramp(read):
    def alpha(**fields):
        return read("a.json", json.dumps([{"RGBPoints": POINTS, **fields}]))([0, 0.25, 1])[:, 3].tolist()

    ramp = [0, 0, 0.5, 0, 1, 1, 0.5, 0]
    assert alpha(Points=ramp) == [1, 1, 1]
    assert alpha(Points=ramp, EnableOpacityMapping=1) == [0, 0.25, 1]
    assert alpha(Points=[0, 1, 0.5, 0, 0.25, 0.5, 0.5, 0, 1, 1, 0.5, 0]) == [1, 0.5, 1]


def test_paraview_log_scale(read):
    preset = {"UseLogScale": 1, "RGBPoints": [1, 0, 0, 0, 10, 1, 0, 0, 1000, 1, 1, 1]}
    assert read("a.json", json.dumps(preset)).stops == pytest.approx([0, 1 / 3, 1])


def test_several_presets(read):
    text = json.dumps(
        [{"Name": "Warm", "RGBPoints": POINTS}, {"Name": "Tags", "IndexedColors": [1, 0, 0, 0, 0, 1]}]
    )
    with pytest.warns(crafted.CraftedWarning, match=r'holds 2 maps: "Warm", "Tags".*preset'):
        assert read("a.json", text).name == "Warm"
    assert read("a.json", text, preset="tags") == read("a.json", text, preset=2)
    assert read("a.json", text, preset=2).hex() == ["#ff0000", "#0000ff"]
    with pytest.raises(BadValueError, match=r'no preset "Cold". The file holds "Warm", "Tags"'):
        read("a.json", text, preset="Cold")
    with pytest.raises(BadValueError, match=r'no option "columns". It has preset'):
        read("a.json", text, columns="rgba")


def style(*ramps):
    return (
        f'<!DOCTYPE qgis_style><qgis_style version="2"><colorramps>{"".join(ramps)}</colorramps></qgis_style>'
    )


def ramp(kind="gradient", **settings):
    options = "".join(
        f'<Option type="QString" name="{key}" value="{value}"/>' for key, value in settings.items()
    )
    return f'<colorramp type="{kind}" name="{kind}"><Option type="Map">{options}</Option></colorramp>'


def test_qgis_styles(read):
    ends = {"color1": "255,0,0,255,rgb:1,0,0,1", "color2": "0,0,255,255"}
    stops = "0.25;0,0,0,255,rgb:0,0,0,1;rgb;ccw:0.5;255,255,255,255;rgb;ccw"
    assert read("a.xml", style(ramp(**ends, stops=stops))).hex(5)[:3] == ["#ff0000", "#000000", "#ffffff"]
    assert read("a.xml", style(ramp(**ends, spec="hsv", direction="ccw"))).hex(3)[1] == "#00ff00"
    assert read("a.xml", style(ramp(**ends, spec="hsl", direction="cw"))).hex(3)[1] == "#ff00ff"
    both = style(ramp("colorbrewer", schemeName="Blues"), ramp("preset", preset_color_0="1,2,3,255"))
    assert read("a.xml", both, preset="preset").hex() == ["#010203"]
    with pytest.raises(BadValueError, match='"colorbrewer" holds no colours'):
        read("a.xml", both, preset=1)


def test_a_qgis_layer_style_gives_the_layers_own_colours(read):
    items = '<item value="5" color="#ff0000" alpha="255"/><item value="9" color="#00ff00"/>'
    source = ramp(color1="0,0,0,255", color2="0,0,0,255")
    shader = f"<colorrampshader>{source}{items}</colorrampshader>"
    text = f"<!DOCTYPE qgis PUBLIC 'qgis.dtd' 'SYSTEM'><qgis>{shader}</qgis>"
    assert read("a.qml", text).hex(2) == ["#ff0000", "#00ff00"]


def test_open_qgis_classes_are_as_wide_as_their_neighbours(read):
    rows = "".join(f"{top},{red},0,0,255,< $1,000\n" for red, top in enumerate([10, 20, 50, "inf"]))
    assert read("a.txt", "INTERPOLATION:DISCRETE\n" + rows).stops == pytest.approx(
        [0, 1 / 8, 2 / 8, 5 / 8, 1]
    )


def test_imagej_dialects(read):
    header = b"ICOL" + bytes([0, 1, 0, 2]) + bytes(24)
    assert read("a.lut", header + bytes([255, 0, 0, 0, 0, 255])).hex(2) == ["#ff0000", "#0000ff"]
    grey = "".join(f"{level} {level} {level} {level}\n" for level in range(256))
    assert read("a.lut", grey).hex(2) == ["#000000", "#ffffff"]
    assert read("a.lut", "255 0 0\n0 0 255\n".ljust(768)).hex(2) == ["#ff0000", "#0000ff"]
    assert read("a.lut", b"A" * 768).hex(1) == ["#414141"]


def test_gimp_names_and_alpha(read):
    found = read("a.gpl", "GIMP Palette\nName: Sea\nChannels: RGBA\n#\n 0  1  2 128 Deep 2\n9 9 9 255\n")
    assert (found.name, found.hex()) == ("Sea", ["#00010280", "#090909ff"])


def png(pixels):
    Image.fromarray(pixels).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def test_png_strips(read):
    upright = np.tile(np.arange(256, dtype=np.uint8)[:, None], 9)
    assert read("a.png", png(upright)).hex(2) == ["#ffffff", "#000000"]
    assert read("a.png", png(np.array([[0, 32896, 65535]], np.uint16))).hex(3)[1] == "#808080"
    assert not read("a.png", png(np.linspace(100, 110, 256).astype(np.uint8)[None])).discrete
    with pytest.raises(BadValueError, match="not a colour strip"):
        read("a.png", png(upright * upright[:9, 0]))
    with pytest.raises(BadValueError, match="too large"):
        read("a.png", png(np.zeros((2100, 2100), np.uint8)))


EXPECTED = ["#000001", "#010001", "#ff8000"]


@pytest.mark.parametrize(
    "text",
    [
        "0 0 1\n1 0 1\n255 128 0",
        "0,0,0.0039\n0.0039,0,0.0039\n1,0.502,0",
        "0 0 0,0039\n0,0039 0 0,0039\n1 0,502 0",
        '"0","0","0,0039"\n"0,0039","0","0,0039"\n"1","0,502","0"',
        "ncolors = 3\n# r g b\n0 0 1\n1 0 1\n255 128 0",
        "Blue,Green,Red\n1,0,0\n1,0,1\n0,128,255",
        "name,R,G,B,L*,a*,b*\nink 1,0,0,1,0,0,0\nink 2,1,0,1,0,0,0\norange,255,128,0,67,43,74",
        "name,0,0,1\nother name,1,0,1\nx,255,128,0",
        ",0,1,2\n0,0,0,1\n1,1,0,1\n2,255,128,0",
        "0,1,2\n0.0,0.0,0.0039\n0.0039,0.0,0.0039\n1.0,0.502,0.0",
        "0 0 0 1\n1 1 0 1\n2 255 128 0",
        "0 0 0 1\n0.5 1 0 1\n1 255 128 0",
        "1000 255 128 0\n0 1 0 1\n-1000 0 0 1",
        "0% 0 0 1\n50% 1 0 1\n100% 255 128 0",
        "[[0, 0, 1],\n [1, 0, 1],\n [255, 128, 0]]",
        "rgb(0, 0, 1)\nrgb(1, 0, 1)\nrgb(255, 128, 0)",
        "| r | g | b |\n|---|---|---|\n| 0 | 0 | 1 |\n| 1 | 0 | 1 |\n| 255 | 128 | 0 |",
        "# my colours\n#000001\n#010001\n#FF8000",
        "000001\n010001\nff8000",
        "#000001, #010001, #ff8000",
        "[[0, 0, 1], [1, 0, 1], [255, 128, 0]]",
        "[(0, 0, 1), (1, 0, 1), (255, 128, 0)]",
        '[[0, "#000001"], [0.5, "#010001"], [1, "#ff8000"]]',
        "rgb(0, 0, 1), rgb(1, 0, 1), rgb(255, 128, 0)",
        "000001,010001,ff8000",
        "100000,#000001\n200000,#010001\n300000,#ff8000",
        "Surveys 2019, 2020, 2021\n\nred,green,blue\n0,0,1\n1,0,1\n255,128,0",
        "ncolors 3\n; r g b\n0 0 1 ; ink\n1 0 1\n255 128 0",
        "```csv\n0,0,1\n1,0,1\n255,128,0\n```",
        "hex,lightness\n#000001,0\n#010001,1\n#ff8000,67",
        "value,colour,label\n10,#000001,low\n20,#010001,mid\n30,#ff8000,high",
    ],
)
def test_tables(read, text):
    found = read("a.txt", text)
    assert (found.hex(3), len(found.colors)) == (EXPECTED, 3)


@pytest.mark.parametrize(
    "text", ["0 0.2 0.3 0.4\n0.4 0.1 0.5 0.6\n1 0.7 0.8 0.9", "0 0.2 0.3 1\n1 0.7 0.8 1"]
)
def test_four_columns_that_nothing_decides(read, text):
    with pytest.raises(
        BadValueError, match=r'line 1: four columns could be.*columns="xrgb" or columns="rgba"'
    ):
        read("a.csv", text)
    assert read("a.csv", text, columns="xrgb").colors[0, 0] == 0.2
    assert read("a.csv", text, columns="RGBA").colors[0, 1] == 0.2
    with pytest.raises(BadValueError, match="a letter for each of the 4"):
        read("a.csv", text, columns="rgb")


def test_another_scale(read):
    with pytest.raises(BadValueError, match=r"line 2: .* found 65535.*option scale"):
        read("a.csv", "0,0,0\n65535,0,0")
    assert read("a.csv", "0,0,0\n65535,0,0", scale=65535).hex(2)[1] == "#ff0000"


@pytest.mark.parametrize(
    "text",
    [
        "#ff0000 0%\n#00ff00 20%\n#0000ff 100%",
        "A title, in several, parts\n#ff0000,0\n#00ff00,0.2\n#0000ff,1",
        "r,g,b,value\n255,0,0,10\n0,255,0,30\n0,0,255,110",
    ],
)
def test_positions_may_follow_the_colours(read, text):
    assert read("a.txt", text).stops == pytest.approx([0, 0.2, 1])


def test_alpha_beside_hex(read):
    expected = ["#ff000000", "#0000ff33"]
    assert read("a.csv", "hex,alpha\n#ff0000,0\n#0000ff,0.2").hex(2) == expected
    assert read("a.csv", "#ff0000,0\n#0000ff,51", columns="a").hex(2) == expected


@pytest.mark.parametrize("colors", [["black", "white"], ["navy", "gold"]])
def test_not_every_file_of_768_bytes_is_imagejs(read, colors):
    levels = np.rint(255 * crafted.Colormap(colors).rgb(256)).astype(np.uint8)
    assert read("a.bin", levels.T.tobytes()).hex(2) == crafted.Colormap(colors).hex(2)
    for other in (levels.tobytes(), np.random.default_rng(0).bytes(768)):
        with pytest.raises(BadValueError, match="not a colormap file"):
            read("a.act", other)
