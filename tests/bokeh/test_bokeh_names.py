"""Names and colormaps in Bokeh: themes, factors and threads."""

import bokeh.palettes
import pytest
from bokeh.io import curdoc
from bokeh.models import CategoricalColorMapper, LinearColorMapper
from bokeh.themes import Theme
from bokeh.transform import factor_cmap

import crafted
from crafted_bokeh import palette, pick
from support import run_python

FIVE = "crafted:teal?kind=qualitative&classes=5"


def rises(mapper):
    """Whether high values are the light ones."""
    first, last = crafted.get(mapper).lab(2)[:, 0]
    return last > first


@pytest.mark.parametrize(
    ("theme", "dark"),
    [
        ("dark_minimal", True),
        ("night_sky", True),
        ("contrast", True),
        ("caliber", False),
        (Theme(json={"attrs": {"figure": {"background_fill_color": (0, 0, 40)}}}), True),
        (
            Theme(json={"attrs": {"Plot": {"background_fill_color": None, "border_fill_color": "black"}}}),
            True,
        ),
    ],
)
def test_pick_follows_the_theme(monkeypatch, theme, dark):
    monkeypatch.setattr(curdoc(), "theme", theme)
    assert rises(pick("teal", [1, 9])) == dark
    assert not rises(pick("teal", [1, 9], background="white"))
    assert not rises(pick("teal?background=white", [1, 9]))


def test_factors_span_a_ramp():
    four = tuple(crafted.get("crafted:teal?classes=4").hex())
    assert tuple(factor_cmap("k", "crafted:teal", list("abcd")).transform.palette) == four
    assert (
        tuple(CategoricalColorMapper(factors=list("abcd"), palette=crafted.get("crafted:teal")).palette)
        == four
    )


def test_a_named_palette_follows_its_factors_until_it_is_replaced():
    mapper = CategoricalColorMapper(palette="crafted:teal")
    mapper.factors = list("abc")
    assert tuple(mapper.palette) == palette("crafted:teal?classes=3")
    mapper.palette = ["red", "blue"]
    mapper.factors = list("ab")
    assert list(mapper.palette) == ["red", "blue"]


def test_three_factors_take_the_first_three_of_five():
    first = tuple(crafted.get(FIVE).hex()[:3])
    assert tuple(factor_cmap("k", FIVE, list("abc")).transform.palette) == first
    assert palette(FIVE, 3) == bokeh.palettes.all_palettes[FIVE][3] == first


def test_a_palette_grows_to_fit_unless_its_length_is_given():
    factors = list("abcdefghijk")
    grown = factor_cmap("k", "crafted:teal?kind=qualitative", factors).transform.palette
    assert list(grown) == crafted.get("crafted:teal?kind=qualitative&classes=11").hex()
    with pytest.warns(crafted.CraftedWarning, match="5 colours for 11 categories"):
        assert len(factor_cmap("k", FIVE, factors).transform.palette) == 11


def test_a_mapper_takes_a_colormap():
    assert tuple(LinearColorMapper(palette=crafted.generate("teal")).palette) == palette("crafted:teal")


@pytest.mark.parametrize("order", [1, -1])
def test_importing_in_two_threads(order):
    run_python(
        "import crafted, importlib, threading\n"
        f"names = ['bokeh.palettes', 'bokeh.core.enums'][::{order}]\n"
        "threads = [threading.Thread(target=importlib.import_module, args=[name]) for name in names]\n"
        "[each.start() for each in threads], [each.join() for each in threads]\n"
        "from bokeh.palettes import all_palettes\n"
        "from bokeh.core.enums import Palette\n"
        "assert 'crafted:teal' in Palette and len(all_palettes['crafted:teal'][5]) == 5",
        PYTHONWARNINGS="error::UserWarning",
    )
