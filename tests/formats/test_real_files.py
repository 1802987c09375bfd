"""Other people's files, and other people's programs."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import GimpPaletteFile, Image

import crafted
from crafted import Colormap, color
from support import chromium, program, shared

RAMP = Colormap(["#f4fbe0", "#7cc7b0", "#1f7f9c", "#142a5c"], name="ORANGE HINGE\n0 red 1 red")
MAPS = {
    "smooth": RAMP.replace(colors=RAMP.rgb(256)),
    "uneven": RAMP.replace(stops=[0, 0.1, 0.6, 1], bad="gray", under="cyan", over="magenta"),
    "edge": RAMP.replace(stops=[0, 0.3, 0.3, 1]),
    "classes": RAMP.classes(7),
    "alpha": Colormap(["#ff000020", "#0000ff"]),
}
each_map = pytest.mark.parametrize("colormap", MAPS.values(), ids=MAPS)


def sample(name):
    return crafted.load(shared(f"data/formats/{name}"))


@pytest.mark.parametrize(
    ("name", "count", "discrete", "first", "last"),
    [
        ("3color-RMB.lut", 256, False, "#ff0000", "#0000ff"),
        ("BOP blue.lut", 256, False, "#000000", "#20adf8"),
        ("BR.rgb", 256, False, "#172972", "#660702"),
        ("Blues9.xml", 15, False, "#f2fffd", "#414975"),
        ("ColdHot.rgb", 229, False, "#1b2c62", "#921519"),
        ("GMT_haxby.cpt", 32, True, "#0a0079", "#ffffff"),
        ("batlow.cpt", 256, False, "#011959", "#faccfa"),
        ("dem.txt", 4, False, "#ffebb0", "#ffffff"),
        ("fair_market.txt", 11, True, "#006100", "#ff2200"),
        ("kindlmann-byte.csv", 32, False, "#000000", "#ffffff"),
        ("kindlmann-float.csv", 256, False, "#000000", "#ffffff"),
        ("kindlmann.json", 511, False, "#000000", "#ffffff"),
        ("magma.json", 256, False, "#000004", "#fcfdbf"),
        ("temp-c.cpt", 27, True, "#4a001d", "#ffffff"),
    ],
)
def test_samples_load_by_extension_and_by_content(read, name, count, discrete, first, last):
    found = sample(name)
    assert (len(found.colors), found.discrete, found.hex(2)) == (count, discrete, [first, last])
    data = shared(f"data/formats/{name}").read_bytes()
    assert read("bare", data) == read("wrong.txt", data) == read("wrong.json", data) == found


def test_the_kindlmann_files_agree():
    preset, floats, bytes_ = (sample(f"kindlmann{end}") for end in (".json", "-float.csv", "-byte.csv"))
    assert color.delta_e(floats.lab(32), bytes_.lab(32)).max() < 1
    # The preset has only 11 points: it meets the tables there, and strays a little between.
    assert color.delta_e(preset.lab(11), floats.lab(11)).max() < 0.5
    assert color.delta_e(preset.lab(), floats.lab()).mean() < 2


def test_magma_is_matplotlibs():
    assert np.abs(sample("magma.json").rgb() - crafted.get("magma").rgb()).max() < 1e-3


def run(*arguments, cwd):
    done = subprocess.run([program(arguments[0]), *arguments[1:]], cwd=cwd, capture_output=True, text=True)
    assert (done.returncode, done.stderr.replace("Computing source raster statistics...\n", "")) == (0, "")
    return done.stdout


def gmt_slices(cpt, cwd, *options):
    """GMT's own reading of a palette: positions in 0..1, and RGB in 0..255, at each slice's ends."""
    rows = [line.split() for line in run("gmt", "makecpt", f"-C{cpt}", "-Fr", *options, cwd=cwd).splitlines()]
    slices = [row for row in rows if row[0] not in "BFN"]
    z = np.array([[row[0], row[2]] for row in slices], float)
    rgb = np.array([[row[i].partition("@")[0].split("/") for i in (1, 3)] for row in slices], float)
    return (z - z.min()) / np.ptp(z), rgb, {row[0]: row[1] for row in rows if row[0] in "BFN"}


def assert_same(colormap, z, rgb, tolerance):
    inside = z + np.array([1e-7, -1e-7])
    assert np.abs(255 * colormap(inside)[..., :3] - rgb).max() <= tolerance


@each_map
def test_gmt_reads_ours(tmp_path, colormap):
    crafted.save(colormap, tmp_path / "ours.cpt")
    z, rgb, extremes = gmt_slices("ours.cpt", tmp_path)
    assert_same(colormap, z, rgb, 0.51)
    if colormap.under:
        assert extremes == {"B": "0/255/255", "F": "255/0/255", "N": "128/128/128"}


@pytest.mark.parametrize("name", ["sealand", "relief", "geo", "topo", "polar", "haxby", "no_green", "world"])
def test_we_read_gmts_masters_as_it_does(tmp_path, name):
    folder = Path(run("gmt", "--show-sharedir", cwd=tmp_path).strip())
    path = min(folder.glob(f"cpt/**/{name}.cpt"), key=lambda each: "cmocean" in each.parts)
    assert_same(crafted.load(path), *gmt_slices(path, tmp_path)[:2], 0.6)


@pytest.mark.parametrize(
    "ends", ["magenta 1 red", "0-1-1 1 360-1-1", "white 1 200-0.5-0.8", "0 1 1 1 240 1 1"]
)
def test_hsv_blends_as_in_gmt(tmp_path, ends):
    (tmp_path / "hsv.cpt").write_text(f"# COLOR_MODEL = hsv\n0 {ends}\n")
    assert_same(
        crafted.load(tmp_path / "hsv.cpt"), *gmt_slices("hsv.cpt", tmp_path, "-T0/1/0.05", "-Z")[:2], 1
    )


@pytest.mark.parametrize("model", ["HSV", "+HSV", "hsv"])
def test_only_some_spellings_of_hsv_blend_in_it_in_gmts_images(tmp_path, model):
    (tmp_path / "a.cpt").write_text(f"# COLOR_MODEL = {model}\n0 20 0.9 1 10 240 0.8 1\n")
    run("gmt", "grdmath", "-R0/10/0/1", "-I1", "X", "=", "x.nc", cwd=tmp_path)
    run("gmt", "grdimage", "x.nc", "-Ca.cpt", "-JX11/2", "-Aout.png", "-nn", cwd=tmp_path)
    with Image.open(tmp_path / "out.png") as image:
        drawn = np.asarray(image.convert("RGB"))[0]
    assert np.abs(drawn - 255 * crafted.load(tmp_path / "a.cpt").rgb(11)).max() <= 1


def test_names_are_gmts(tmp_path):
    names = ["green", "gray", "gray80", "maroon", "purple", "bisque2", "DarkBrown", "lightred", "navy"]
    (tmp_path / "names.cpt").write_text("".join(f"{z} {n} {z + 1} {n}\n" for z, n in enumerate(names)))
    assert_same(crafted.load(tmp_path / "names.cpt"), *gmt_slices("names.cpt", tmp_path)[:2], 0.01)


@each_map
def test_gdaldem_reads_ours(tmp_path, colormap, written):
    heights = np.arange(500, 701)
    header = "ncols 202\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -1\n"
    (tmp_path / "dem.asc").write_text(header + " ".join(map(str, [*heights, -1])))
    (tmp_path / "ours.clr").write_bytes(written(colormap, "gdal")[0])
    run(
        "gdaldem",
        "color-relief",
        "-q",
        "-alpha",
        "-of",
        "PNG",
        "dem.asc",
        "ours.clr",
        "out.png",
        cwd=tmp_path,
    )
    with Image.open(tmp_path / "out.png") as image:
        expected = 255 * colormap([*((heights - 500) / 200), np.nan])
        assert np.abs(np.asarray(image)[0] - expected).max() <= 1.01


@each_map
def test_pillow_reads_our_palette(tmp_path, colormap, written):
    (tmp_path / "ours.gpl").write_bytes(written(colormap, "gimp")[0])
    with (tmp_path / "ours.gpl").open("rb") as file:
        palette, _ = GimpPaletteFile.GimpPaletteFile(file).getpalette()
    assert palette.startswith(np.rint(255 * colormap.rgb()).astype(np.uint8).tobytes())


def test_a_browser_draws_our_css_and_svg(tmp_path, written):
    name = "sea */ </style></title><script>document.title='ran'</script>"
    at = (np.arange(512) + 0.5) / 512
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 512, "height": 96})
        for colormap in (each.replace(name=name) for each in MAPS.values()):
            css, svg = (written(colormap, format)[0].decode() for format in ("css", "svg"))
            variable = css.partition("\n  ")[2].partition(":")[0]
            bar = f'<div style="height:48px;background:var({variable})"></div>'
            page.set_content(f'<style>{css}</style><body style="margin:0;line-height:0">{bar}{svg}')
            page.screenshot(path=tmp_path / "page.png")
            rgba = colormap(at)
            expected = 255 * (rgba[:, :3] * rgba[:, 3:] + 1 - rgba[:, 3:])
            with Image.open(tmp_path / "page.png") as image:
                assert np.abs(np.asarray(image)[[24, 72], :, :3] - expected).max() <= 2.5
            assert page.title() == ""
            assert page.text_content("svg title") == name
