"""plotnine's plots, read back from the pixels and from the legend's text."""

import io

import matplotlib.text
import mizani.palettes
import numpy as np
import pandas as pd
import plotnine as p9
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

import crafted
import crafted_plotnine
from crafted._plugins.registry import registry
from crafted.color import delta_e, rgb_to_lab
from crafted_plotnine import _hook
from crafted_plotnine._studio import code, preview
from support import run_python

SIGNED = np.array([-2, -0.9, 0.3, 1.5, 3.3, 4.9, 6.5, 8])
SKEWED = np.array([1, 1.5, 2, 4, 9, 60, 900, 1e6])
DAYS = pd.Series(pd.to_datetime(["2020-01-01", "2020-06-01", "2021-03-01", "2023-01-01"]))
SIZES = pd.Categorical(["large", "small", "medium"], ["small", "medium", "large", "huge"], ordered=True)
PALETTE = "crafted:teal?kind=qualitative"


def strip(values):
    frame = pd.DataFrame({"x": range(len(values)), "y": 0, "z": values})
    return p9.ggplot(frame, p9.aes("x", "y", fill="z")) + p9.geom_tile() + p9.theme_void()


def draw(plot):
    """The colour in the middle of each tile, and the legend's text."""
    figure = (plot + p9.theme(figure_size=(4, 2), dpi=60)).draw()
    FigureCanvasAgg(figure).draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1, :, :3] / 255
    x, y = figure.axes[0].transData.transform([(each, 0) for each in plot.data.x]).astype(int).T
    legends = [text for artist in figure.artists for text in artist.findobj(matplotlib.text.Text)]
    return pixels[y, x], [text.get_text() for text in legends if text.get_text()]


def built(plot, aesthetic="fill"):
    """The colours that plotnine works out, without the cost of drawing them."""
    plot = plot + p9.labs()
    plot._build()
    return [color.lower() for color in plot.layers[0].data[aesthetic]]


def assert_close(shown, rgba):
    assert delta_e(rgb_to_lab(shown), rgb_to_lab(rgba[:, :3])).max() < 0.6


def test_conforms():
    crafted.testing.check_backend(
        registry().find("backend", "plotnine"),
        lookup=p9.scale_fill_cmap,
        chart=lambda: strip(SIGNED),
        colors=built,
    )


def test_costs_nothing_until_imported_and_needs_no_other_back_end():
    run_python(
        """
import contextlib, sys, crafted, crafted_plotnine
crafted.plugins()
with contextlib.suppress(crafted.BadValueError):
    crafted.get("no such map")
crafted.use("teal")
assert not sys.modules.keys() & {"plotnine", "mizani", "pandas"}
import plotnine
assert plotnine.scale_fill_cmap("crafted:teal").palette([1]) == crafted.get("crafted:teal").hex()[-1:]
assert plotnine.geom_line.DEFAULT_AES["color"] == "#008080"
""",
        CRAFTED_PLUGINS="crafter,plotnine",
        PYTHONWARNINGS="error::UserWarning",
    )


def test_names_reach_scales_imported_before_crafted():
    run_python(
        "from plotnine import scale_fill_brewer; import crafted\n"
        "assert '#008080' in scale_fill_brewer(palette='crafted:teal').palette(5)",
        CRAFTED_PLUGINS="crafter,plotnine",
    )


@pytest.mark.parametrize("name", ["crafted:teal~orange", "crafted:teal?classes=4_r"])
def test_a_name(name):
    shown, _ = draw(strip(SIGNED) + p9.scale_fill_cmap(name))
    assert_close(shown, crafted.get(name)((SIGNED + 2) / 10))


def test_names_for_categories():
    plot = strip(list("abc"))
    assert built(plot + p9.scale_fill_cmap_d(PALETTE)) == crafted.get(PALETTE).hex()[:3]
    assert built(plot + p9.scale_fill_brewer(palette=PALETTE)) == crafted.get(PALETTE).hex()[:3]
    assert built(plot + p9.scale_fill_cmap_d("crafted:teal")) == crafted.get("crafted:teal?classes=3").hex()


def test_its_own_names_and_errors_stay():
    assert built(strip([0, 1]) + p9.scale_fill_cmap("viridis")) == ["#440154", "#fde725"]
    with pytest.raises(ValueError, match="Unknown colormap"):
        p9.scale_fill_cmap("teel")
    with pytest.raises(crafted.BadValueError, match='Did you mean "teal"'):
        p9.scale_fill_distiller(palette="crafted:teel")


def test_changed_insides_cost_one_warning(monkeypatch):
    monkeypatch.delattr(mizani.palettes, "get_colormap")
    with pytest.warns(crafted.CraftedWarning, match="crafted_plotnine.pick"):
        _hook.install()


def test_reads_names_and_scales():
    assert crafted.get("plotnine:Viridis").hex(2) == ["#440154", "#fde725"]
    assert crafted.get("plotnine:tab10") == crafted.get("matplotlib:tab10")
    set2 = crafted.get("plotnine:Set2")
    assert (set2.kind, set2.hex()) == ("qualitative", crafted.get("matplotlib:Set2").hex())
    assert crafted.get(p9.scale_color_brewer("qual", "Set2")).hex() == set2.hex()
    assert crafted.get(p9.scale_fill_gradient("red", "blue")).hex(2) == ["#ff0000", "#0000ff"]
    assert crafted.get(strip(SIGNED) + p9.scale_fill_cmap("crafted:teal_r")) == crafted.get("crafted:teal_r")
    with pytest.raises(crafted.BadValueError, match="no scale for fill or color"):
        crafted.get(p9.scale_x_log10())


@pytest.mark.parametrize(
    ("values", "options"),
    [
        (SIGNED, {"robust": (20, 80)}),
        (SIGNED**5, {"scale": "symlog"}),
        (SKEWED, {"breaks": [1, 1.5, 2, 60, 1e6]}),  # Values on the edges.
        (DAYS, {}),
    ],
)
def test_pick_is_exact_and_labels_the_bar(values, options):
    chosen = crafted.pick("teal", values, **options)
    shown, text = draw(strip(values) + crafted_plotnine.pick("teal", values, **options))
    assert_close(shown, chosen(values))
    assert text == ["z", *chosen.labels]


def test_a_missing_value_is_grey():
    values = [1, np.nan, 3]
    assert built(strip(values) + crafted_plotnine.pick("teal", values))[1] == "#7f7f7f"


def test_pick_without_data_and_on_a_dark_theme(monkeypatch):
    assert (
        built(strip([-1, 0, 4]) + crafted_plotnine.pick("teal~orange", center=0))[1]
        == (crafted.get("crafted:teal~orange").hex(1)[0])
    )
    dark = p9.theme_gray() + p9.theme(panel_background=p9.element_rect(fill="#111111"))
    monkeypatch.setattr(p9.options, "current_theme", dark)
    low, high = crafted.get(crafted_plotnine.pick("teal", [1, 2])).lab(2)[:, 0]
    assert high > low


def test_apply_lists_the_categories_that_are_drawn_in_order():
    plot = strip(SIZES) + p9.scale_fill_hue(name="Size")
    shown, text = draw(crafted.apply(plot, "teal"))
    assert_close(shown, crafted.pick("teal", SIZES)(SIZES))
    assert text == ["Size", "small", "medium", "large"]
    assert isinstance(plot.scales[0], p9.scale_fill_hue)


def test_apply_takes_numbers_as_categories():
    plot = crafted.apply(strip([4, 8, 6]), "teal", kind="qualitative")
    assert built(plot) == [crafted.get(PALETTE).hex()[index] for index in (0, 2, 1)]


def test_apply_sees_what_a_statistic_computes():
    frame = pd.DataFrame({"x": [0.5] * 9 + [5.5], "y": [0.5] * 9 + [5.5]})
    plot = crafted.apply(p9.ggplot(frame, p9.aes("x", "y")) + p9.geom_bin_2d(bins=3), "teal")
    assert (plot.scales[-1].chosen.vmin, plot.scales[-1].chosen.vmax) == (1, 9)


def test_apply_keeps_the_users_scale_and_sees_the_panel():
    plot = strip(SKEWED) + p9.theme_gray() + p9.scale_fill_cmap(trans="log10", limits=(10, 1000))
    chosen = crafted.apply(crafted.apply(plot, "red", vmax=50), "teal").scales[-1].chosen
    assert (chosen.scale, chosen.vmin, chosen.vmax) == ("log", pytest.approx(10), pytest.approx(1000))
    assert chosen.fitted == crafted.pick("teal", background="#ebebeb").fitted


def test_fill_and_color_share_a_scale_only_for_one_variable():
    frame = pd.DataFrame({"x": [0, 1], "k": ["a", "b"], "z": [1, 2]})
    for color, count in [("k", 1), ("z", 2)]:
        plot = p9.ggplot(frame, p9.aes("x", "x", fill="k", color=color)) + p9.geom_point()
        assert len(crafted.apply(plot, "teal").scales) == count


def test_apply_reaches_each_plot_of_a_composition():
    left, right = crafted.apply(strip([1, 2]) | strip([5, 9]), "teal")
    assert (left.scales[-1].chosen.vmax, right.scales[-1].chosen.vmax) == (2, 9)


def test_nothing_to_colour():
    with pytest.raises(crafted.BadValueError, match="nothing to colour"):
        crafted.apply(strip(["red", "blue"]) + p9.scale_fill_identity(), "teal")


def test_use_sets_the_defaults_and_restores_them():
    def defaults():
        line = p9.ggplot(pd.DataFrame({"x": [0, 1]}), p9.aes("x", "x")) + p9.geom_line()
        return [built(strip([0, 1])), built(strip(list("abc"))), built(line, "color")]

    many = strip([f"k{each}" for each in range(25)])
    before, crowd = defaults(), built(many)
    with crafted.use("#186e8d") as look:
        assert defaults() == [look.sequential.hex(2), look.qualitative.hex()[:3], ["#186e8d"] * 2]
        assert built(many) == crowd
    assert defaults() == before


@pytest.mark.parametrize(
    ("spec", "pick"), [('"crafted:teal"', None), ('["red", "blue"]', None), ('"teal"', "classes=4")]
)
def test_the_studios_code_draws(spec, pick):
    names = {"z": SIGNED[None]}
    exec(code(spec, pick), names)
    wanted = crafted.get(eval(spec)) if pick is None else crafted.pick("teal", SIGNED, classes=4).fitted
    assert built(names["chart"])[-1] == wanted.hex()[-1]


def test_the_studios_preview_is_dark_on_a_dark_page():
    plot = strip(SIGNED) + p9.theme_gray() + p9.theme(figure_size=(2, 1.5))
    with Image.open(io.BytesIO(preview(plot, "#181818"))) as picture:
        assert picture.convert("RGB").getpixel((5, 5)) == (24, 24, 24)
