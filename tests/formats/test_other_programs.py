"""QGIS layers, GIMP gradients, and the palettes of Ferret, Surfer and Paint.NET."""

import io

import numpy as np
import pytest
from PIL import GimpGradientFile

import crafted
from crafted import BadValueError


def symbol(name, *layers, alpha=1):
    return f'<symbol name="{name}" alpha="{alpha}">{"".join(layers)}</symbol>'


def layer(inside="", locked=0, **settings):
    options = "".join(f'<Option name="{key}" value="{value}"/>' for key, value in settings.items())
    return f'<layer locked="{locked}"><Option type="Map">{options}</Option>{inside}</layer>'


def categorised(values, *symbols):
    entries = "".join(f'<category value="{value}" symbol="{index}"/>' for index, value in enumerate(values))
    source = f"<source-symbol>{symbol(0, layer(color='9,9,9,255'))}</source-symbol>"
    parts = f"<categories>{entries}</categories><symbols>{''.join(symbols)}</symbols>{source}"
    return f"<renderer-v2>{parts}</renderer-v2>"


def test_a_categorised_layer_gives_the_colours_that_its_legend_shows(read):
    renderer = categorised(
        ["road", "park", "lot", ""],
        symbol(3, layer(color="136,136,136,255,rgb:0.53,0.53,0.53,1"), alpha=0.2),
        symbol(0, layer(line_color="0,0,0,255", locked=1), layer(line_color="255,0,0,255")),
        symbol(1, layer(symbol("@1@0", layer(line_color="0,255,0,255")), color="1,1,1,255")),
        symbol(2, layer(color="1,1,1,255", style="no", outline_color="0,0,255,255")),
    )
    found = read("a.qml", f"<qgis>{renderer}</qgis>")
    assert found.hex() == ["#ff0000ff", "#00ff00ff", "#0000ffff", "#88888833"]
    assert (found.kind, crafted.color.to_hex(found.bad)) == ("qualitative", "#88888833")


def test_a_projects_layers_are_presets(read):
    layers = "".join(
        f"<maplayer><layername>{name}</layername>{categorised('a', symbol(0, layer(color=color)))}</maplayer>"
        for name, color in (("Roads", "255,0,0,255"), ("Lakes", "0,0,255,255"))
    )
    assert read("a.qgs", f"<qgis>{layers}</qgis>", preset="lakes").hex() == ["#0000ff"]


def test_a_class_without_a_symbol_is_refused(read):
    with pytest.raises(BadValueError, match="no symbol with a colour"):
        read("a.qml", f"<qgis>{categorised('ab', symbol(0, layer(color='1,2,3,255')))}</qgis>")


def test_a_paletted_rasters_export_is_classes_but_heights_with_remarks_are_a_blend(read):
    assert read("a.clr", "11 0 0 255 255 Open water\n41 0 99 0 255 Forest").kind == "qualitative"
    assert not read("a.clr", "0 0 0 255 255 sea\n1500 0 99 0 255 hills").discrete


def gradient(*segments):
    return f"GIMP Gradient\nName: Dusk\n{len(segments)}\n" + "\n".join(segments) + "\n"


@pytest.mark.parametrize("shape", range(5))
def test_gimp_gradients_blend_as_in_pillow(read, shape):
    text = gradient(f"0 0.1 0.4 1 0 0 1 0 0.5 1 0.2 {shape} 0", f"0.4 0.9 1 0 0 0 1 1 1 0.5 1 {shape} 0")
    palette, _ = GimpGradientFile.GimpGradientFile(io.BytesIO(text.encode())).getpalette()
    found = read("a.ggr", text)
    misses = np.abs(255 * found.rgba(256) - np.frombuffer(palette, np.uint8).reshape(-1, 4))
    assert np.delete(misses, 102, axis=0).max() <= 1  # That one lies on the hard edge.
    assert found.name == "Dusk"


def test_gimp_steps_hues_and_tool_colours(read):
    steps = read("a.ggr", gradient("0 0.3 1 1 0 0 1 0 0 1 1 5 0"))
    assert (steps.discrete, steps.stops.tolist()) == (True, [0, 0.3, 1])
    assert read("a.ggr", gradient("0 0.5 1 1 0 0 1 0 0 1 1 0 1")).hex(3)[1] == "#00ff00"
    assert read("a.ggr", gradient("0 0.5 1 1 0 0 1 0 0 1 1 0 2")).hex(3)[1] == "#ff00ff"
    assert read("a.ggr", gradient("0 0.5 1 1 0 0 1 1 0 0 1 0 1")).hex(3)[1] == "#00ffff"
    with pytest.warns(crafted.CraftedWarning, match="foreground or background"):
        read("a.ggr", gradient("0 0.5 1 1 0 0 1 0 0 1 1 0 0 1 3"))


def test_ferret(read):
    plain = read("a.spk", "! a remark\n0. 0. 0. 100.\n20 100 0 0 20 ! faint\n100 100 100 100 white")
    assert (plain.stops.tolist(), plain([0.2]).tolist()) == ([0, 0.2, 1], [[1, 0, 0, 0.2]])
    assert read("a.spk", "10 0 0 0\n90 100 0 0").stops.tolist() == [0, 0.1, 0.9, 1]
    assert read("a.txt", "RGB_Mapping By_Value\n-2 0 0 0\n0 9 9 9\n8 100 0 0").stops == pytest.approx(
        [0, 0.2, 1]
    )


def test_surfer_opacity_and_hard_edges(read):
    assert read("a.clr", "ColorMap 2 1\n0 255 0 0 51\n100 0 0 255 255").hex(2) == ["#ff000033", "#0000ffff"]
    for header, middle, end in (("3 0 2 3", 25, 100), ("2 0 2 3", 0.25, 1)):  # Voxler's positions run to 1.
        found = read("a.clr", f"ColorMap {header}\n0 255 0 0\n{end} 0 0 255\n0 1\n{middle} 0.2\n{end} 1")
        assert found([0, 0.25, 1])[:, 3].tolist() == [1, 0.2, 1]
    edge = read("a.clr", "ColorMap 1 1\n0 255 0 0\n50 255 255 0\n50 0 0 255\n100 255 255 255")
    assert edge.stops.tolist() == [0, 0.5, 0.5, 1]
    with pytest.warns(crafted.CraftedWarning, match="method 2 is approximated"):
        read("a.clr", "ColorMap 3 2 2 0\n0 0 0 0\n100 9 9 9")


def test_paintnet_alpha_comes_first_and_unused_slots_are_white(read):
    found = read("a.txt", ";paint.net Palette File\n;Palette Name: Sea\n80102030\nff405060 ; a remark")
    assert (found.name, found.hex()) == ("Sea", ["#10203080", "#405060ff"])
    with pytest.warns(crafted.CraftedWarning, match="last 94 colours are white"):
        assert len(read("a.txt", "; paint.net\nFF102030\nFF405060\n" + "FFFFFFFF\n" * 94).colors) == 2


def test_a_gmt_key_that_gmt_takes_for_the_background_is_pointed_out(read):
    with pytest.warns(crafted.CraftedWarning, match='"B" is the under colour, not a class'):
        assert read("a.cpt", "A red\nB green\nC blue").hex() == ["#ff0000", "#0000ff"]
    assert len(read("a.cpt", "other red\n1 green\n2 blue").colors) == 3


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.ggr", "GIMP Gradient\n2\n0 0.5 1 0 0 0 1 1 1 1 1 0 0", "line 2: the file promises 2 segments"),
        ("a.ggr", gradient("0 0.2 0.5 0 0 0 1 1 1 1 1 0 0"), "line 4: the last segment ends at 0.5"),
        ("a.spk", "RGB_Mapping Percent\n0 0 0 0\n100 255 0 0", "line 3: expected a number from 0 to 100"),
        ("a.spk", "RGB_Mapping Sideways\n0 0 0 0", "line 1: expected Percent, By_value or By_level"),
        ("a.clr", "ColorMap 3 0 3 2\n0 0 0 0\n100 9 9 9", "line 1: the header promises 5 nodes"),
        ("a.txt", "; paint.net\nFF102030\nFF10203", 'line 3: expected a colour as AARRGGBB.*"FF10203"'),
        ("a.cpt", "0 red 1 blue\n1 blue 0.5 red", "line 2: z must run one way"),
    ],
)
def test_a_malformed_file_gives_its_line_and_cause(read, name, text, message):
    with pytest.raises(BadValueError, match=message):
        read(name, text)
