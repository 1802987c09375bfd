"""GDAL's colour relief, held to gdaldem itself, and GRASS's rules."""

import random
import subprocess
import warnings

import numpy as np
import pytest
from PIL import Image

import crafted
from crafted import BadValueError
from support import program

NAMES = "white black red green blue yellow magenta cyan aqua grey gray orange brown purple violet indigo"
LOW, HIGH = -200, 1800
HEIGHTS = np.r_[LOW, np.arange(LOW + 1, HIGH, 2), HIGH]  # Odd, so that none lies on a hard edge.


def generated(seed):
    """Rules in any order and spelling, and whether values and percentages are mixed."""
    rng = random.Random(seed)
    share = [0, 1, 0, 0.5][seed % 4]
    values = [LOW, HIGH] * (share == 0) + rng.choices(range(LOW + 40, HIGH, 40), k=rng.randint(2, 6))
    keys = [f"{(value - LOW) / 20:g}%" if rng.random() < share else str(value) for value in values]
    keys += ["nv"] * rng.randint(0, 1)
    rng.shuffle(keys)
    rows = ["# A comment"] * rng.randint(0, 1)
    for key in keys:
        name = rng.choice([str.upper, str.lower])(rng.choice(NAMES.split()))
        color = [name] if rng.random() < 0.3 else [rng.randrange(256) for _ in "rgb"]
        alpha = [rng.randrange(256)] * (rng.random() < 0.3)
        rows.append(rng.choice([" ", "\t", ",", ":", ", ", "   "]).join(map(str, [key, *color, *alpha])))
    return "\n".join(rows) + "\n", share == 0.5


def drawn_by_gdaldem(folder, text):
    header = f"ncols {len(HEIGHTS) + 1}\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -5000\n"
    (folder / "dem.asc").write_text(header + " ".join(map(str, [*HEIGHTS, -5000])))
    (folder / "rules.txt").write_text(text)
    command = ["color-relief", "-q", "-alpha", "-of", "PNG", "dem.asc", "rules.txt", "out.png"]
    subprocess.run([program("gdaldem"), *command], cwd=folder, capture_output=True, check=True)
    with Image.open(folder / "out.png") as image:
        return np.asarray(image)[0]


def check_against_gdaldem(folder, seed):
    text, mixed = generated(seed)
    drawn = drawn_by_gdaldem(folder, text)
    found = crafted.load(folder / "rules.txt", "gdal", **({"limits": (LOW, HIGH)} if mixed else {}))
    assert np.abs(255 * found((HEIGHTS - LOW) / (HIGH - LOW)) - drawn[:-1]).max() <= 1.01, text
    if "nv" in text:
        assert np.abs(255 * np.array(found.bad) - drawn[-1]).max() < 0.01, text
    return found, mixed


@pytest.mark.parametrize("seed", range(24))
def test_generated_rules_are_what_gdaldem_draws(tmp_path, seed):
    found, mixed = check_against_gdaldem(tmp_path, seed)
    if not mixed:
        with warnings.catch_warnings(action="ignore", category=crafted.CraftedWarning):  # Of "grey".
            assert crafted.load(tmp_path / "rules.txt") == found


@pytest.mark.parametrize("text", ["0% blue\n0 white\n100% red", "0 0 0 0\n50% 9 9 9\n1 255 255 255"])
def test_values_among_percentages_need_the_datas_limits(read, text):
    with pytest.raises(BadValueError, match=r"no place among percentages.*limits=\(low, high\)"):
        read("a.txt", text)


def test_limits_place_values_and_crop_the_rest(read):
    assert read("a.rules", "0% blue\n0 white\n100% red", limits=(-1, 3)).stops.tolist() == [0, 0.25, 1]
    assert read("a.clr", "0 black\n255 white", limits="16,32").hex(2) == ["#101010", "#202020"]
    with pytest.raises(BadValueError, match="limits must be"):
        read("a.clr", "0 black\n255 white", limits=(3, 3))


def test_gdal_and_grass_differ_on_some_names(read):
    text = "0 grey\n1 aqua\n2 brown"
    assert read("a.txt", text, format="gdal").hex(3) == ["#bfbfbf", "#00bfbf", "#bf7f3f"]
    assert read("a.txt", text, format="grass").hex(3) == ["#808080", "#6480ff", "#b44d19"]
    assert read("a.txt", text + "\nend") == read("a.rules", text)
    with pytest.warns(crafted.CraftedWarning, match='"grey" is read as in gdaldem.*format="grass"'):
        assert read("a.txt", text).hex(2)[0] == "#bfbfbf"


def test_a_gmt_extension_makes_the_same_rows_categories(read):
    assert read("a.cpt", "0 blue\n1 red").kind == "qualitative"
    assert not read("a.txt", "0 blue\n1 red").discrete


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 0 128\n255 255 0", "line 1: expected a number, found nothing"),
        ("0 navy\n1 1 2 3", 'line 1: unknown colour "navy"'),
        ("5 whiet\n0 1 2 3\n1 1 2 3", 'line 1: unknown colour "whiet"'),
        ("0,1,2,3\n1,,2,3,4", "line 2: .* an empty cell"),
        ("0% red\n120% blue", "line 2: expected a percentage from 0 to 100"),
        ("red,green,blue,alpha\n0,0,0,9\n9,9,9,9", "line 1: .* the header says"),
        ("0 0.1 0.2 0.3\n1 1 1 1", "line 1: expected channels from 0 to 255"),
        ("0 red 1 blue", "line 1: found two colours"),
        ("% 0 255\n0:0 255:255", "line 1: .*r.colors.out"),
    ],
)
def test_the_gdal_format_guesses_nothing(read, text, message):
    with pytest.raises(BadValueError, match=message):
        read("a.txt", text, format="gdal")
