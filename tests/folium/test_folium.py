"""folium's maps in a real browser, with Leaflet and d3 from the system's packages and no network."""

import copy
import io
from pathlib import Path

import branca.colormap
import branca.utilities
import folium
import geopandas
import matplotlib
import numpy as np
import pandas as pd
import pytest
import shapely
from PIL import Image

import crafted
import crafted_folium
from crafted._plugins.registry import registry
from crafted.color import delta_e, rgb_to_lab
from crafted_folium import _hook
from crafted_folium._studio import code
from support import chromium, run_python

SIGNED = np.array([-2, -0.9, 0.3, 1.5, 3.3, 4.9, 6.5, 8])
SKEWED = np.array([1, 1.5, 2, 4, 9, 60, 900, 1e6])
SIZES = pd.Categorical(["large", "small", "medium"], ["small", "medium", "large"], ordered=True)
PALETTE = "crafted:teal?kind=qualitative"
OPAQUE = {"fillOpacity": 1}

# Debian's libjs-leaflet and libjs-d3, by the last part of the address that folium asks for.
SCRIPTS = Path("/usr/share/javascript")
SERVED = {
    "leaflet.js": "leaflet/leaflet.js",
    "leaflet.css": "leaflet/leaflet.css",
    "d3.min.js": "d3/d3.min.js",
}


@pytest.fixture(scope="module")
def draw():
    """The colour in the middle of each square, and the text of crafted's legends."""
    if not all((SCRIPTS / file).exists() for file in SERVED.values()):
        pytest.skip("needs the Debian packages libjs-leaflet and libjs-d3")

    def serve(route):
        file = SERVED.get(route.request.url.rpartition("/")[2])
        return route.fulfill(path=SCRIPTS / file) if file else route.abort()

    with chromium() as browser:
        page = browser.new_context(offline=True, viewport={"width": 600, "height": 300}).new_page()
        page.route("**/*", serve)
        faults = []
        page.on("pageerror", lambda error: faults.append(str(error)))

        def read(chart, count):
            page.goto("about:blank")
            page.set_content(chart.get_root().render())
            middles = [[0.5, each + 0.5] for each in range(count)]
            script = f"points => points.map(each => {chart.get_name()}.latLngToContainerPoint(each))"
            points = page.evaluate(script, middles)
            pixels = np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("RGB")) / 255
            # jQuery is not served. explore and tooltips want it only to drag and to hover.
            assert [fault for fault in faults if "$ is not defined" not in fault] == []
            legends = [each.split("\n") for each in page.locator(".crafted-legend").all_inner_texts()]
            return np.array([pixels[point["y"], point["x"]] for point in points]), legends

        read.page = page
        yield read


def squares(values):
    shapes = [shapely.box(each, 0, each + 1, 1) for each in range(len(values))]
    return geopandas.GeoDataFrame({"key": range(len(values)), "z": values}, geometry=shapes, crs=4326)


def blank(**options):
    return folium.Map((2, 5), zoom_start=5, **{"tiles": None} | options)


def choropleth(values, chart=None, **options):
    chart, frame = chart or blank(), squares(values)
    layer = folium.Choropleth(
        frame[["key", "geometry"]],
        frame.dropna(),
        ["key", "z"],
        "feature.properties.key",
        **{"fill_opacity": 1, "legend_name": "Rate"} | options,
    )
    layer.add_to(chart)
    return chart


def explore(values, **options):
    return squares(values).explore("z", m=blank(), style_kwds=dict(OPAQUE), **options)


def styled(values, colormap):
    chart = blank()
    style = lambda feature: {"fillColor": colormap(feature["properties"]["z"]), **OPAQUE}  # noqa: E731
    folium.GeoJson(squares(values), style).add_to(chart)
    return chart.add_child(colormap)


def fills(chart):
    """The colours that folium would write, without the cost of a browser."""
    layer = next(
        each for each in chart._children.values() if isinstance(each, folium.GeoJson | folium.Choropleth)
    )
    layer = getattr(layer, "geojson", layer)
    return [layer.style_function(feature)["fillColor"] for feature in layer.data["features"]]


def assert_close(shown, rgba):
    assert delta_e(rgb_to_lab(shown), rgb_to_lab(rgba[:, :3])).max() < 1


def test_conforms():
    crafted.testing.check_backend(
        registry().find("backend", "folium"),
        lookup=branca.utilities.color_brewer,
        chart=lambda: choropleth(SIGNED),
        colors=fills,
    )


def test_costs_nothing_until_imported_and_needs_no_other_back_end():
    run_python(
        """
import contextlib, sys, crafted, crafted_folium
crafted.plugins()
with contextlib.suppress(crafted.BadValueError):
    crafted.get("no such map")
crafted.use("teal").undo()
assert not sys.modules.keys() & {"folium", "branca", "geopandas", "pandas"}
import branca.colormap
assert getattr(branca.colormap.step, "crafted:teal?classes=3").index[-1] == 1
assert "folium" not in sys.modules
import folium
assert "#008080" in folium.features.color_brewer("crafted:teal", 5)
""",
        CRAFTED_PLUGINS="crafter,folium,branca,geopandas",
        PYTHONWARNINGS="error::UserWarning",
    )


def test_names_reach_a_folium_imported_before_crafted():
    run_python(
        "import folium, crafted; assert '#008080' in folium.features.color_brewer('crafted:teal', 5)",
        CRAFTED_PLUGINS="crafter,folium",
    )


def test_a_name_with_classes_sets_a_choropleths_bins(draw):
    shown, _ = draw(choropleth(SIGNED, fill_color="crafted:teal?classes=4_r"), 8)
    assert_close(shown, crafted.get("crafted:teal?classes=4_r")((SIGNED + 2) / 10))
    with pytest.warns(crafted.CraftedWarning, match="4 classes but there are 2 bins"):
        assert len(set(fills(choropleth(SIGNED, fill_color="crafted:teal?classes=4", bins=[-2, 0, 8])))) == 2


def test_names_in_explore(draw):
    known = list(matplotlib.colormaps)
    shown, _ = draw(explore(SIGNED, cmap="crafted:teal~orange"), 8)
    assert_close(shown, crafted.get("crafted:teal~orange")((SIGNED + 2) / 10))
    assert fills(explore(list("abc"), cmap=PALETTE)) == crafted.get(PALETTE).hex()[:3]
    quartiles = fills(explore(SKEWED, cmap="crafted:teal", scheme="quantiles", k=4))
    assert quartiles[::2] == crafted.get("crafted:teal?classes=4").hex()
    assert list(matplotlib.colormaps) == known


def test_its_own_names_and_errors_stay():
    assert branca.utilities.color_brewer("Blues", 3) == ["#deebf7", "#9ecae1", "#3182bd"]
    assert not hasattr(branca.colormap.linear, "teel")
    with pytest.raises(crafted.BadValueError, match='Did you mean "teal"'):
        choropleth(SIGNED, fill_color="crafted:teel")
    with pytest.raises(crafted.BadValueError, match="needs data"):
        folium.Choropleth(squares(SIGNED), fill_color="crafted:teal")


def test_changed_insides_cost_one_warning(monkeypatch):
    monkeypatch.setattr(folium.Choropleth, "__init__", lambda self: None)
    with pytest.warns(crafted.CraftedWarning, match="crafted_folium.pick"):
        _hook.install_folium()


def test_reads_names_and_colormaps():
    assert crafted.get("folium:Blues_03").hex() == branca.utilities.color_brewer("Blues", 3)
    assert crafted.get("branca:blues").hex(9) == branca.utilities.color_brewer("Blues", 9)
    assert crafted.get("folium:Set1").kind == "qualitative"
    steps = crafted.get(branca.colormap.StepColormap([(255, 0, 0), "blue"], index=[0, 1, 4], vmax=4))
    assert (steps.hex(), steps.stops.tolist()) == (["#ff0000", "#0000ff"], [0, 0.25, 1])
    for name in ("crafted:teal", "crafted:teal?classes=5"):
        assert crafted.get(crafted_folium.colormap(name, -5, 20)).hex() == crafted.get(name).hex()
        assert crafted.get(getattr(branca.colormap.linear, name)).hex(2) == crafted.get(name).hex(2)


def test_pick_is_a_branca_colormap_with_a_readable_legend(draw):
    options = {"breaks": [1, 1.5, 2, 60, 1e6]}  # Values on the edges.
    colormap = crafted_folium.pick("teal", pd.Series(SKEWED, name="Rate"), **options)
    assert isinstance(colormap, branca.colormap.StepColormap)
    shown, legends = draw(styled(SKEWED, colormap), 8)
    assert_close(shown, crafted.pick("teal", SKEWED, **options)(SKEWED))
    assert legends == [["Rate", *colormap.chosen.labels]]

    # Between two labels, the bar has the colour of the class that they bound.
    boxes = [each.bounding_box() for each in draw.page.locator(".crafted-legend span").all()]
    heights = np.array([box["y"] + box["height"] / 2 for box in boxes])
    pixels = np.asarray(Image.open(io.BytesIO(draw.page.screenshot())).convert("RGB")) / 255
    for near in (heights[:-1] - 3, heights[1:] + 3):
        assert_close(pixels[near.astype(int), int(boxes[0]["x"]) - 7], colormap.chosen.fitted.colors)


def test_pick_in_explore_and_for_what_is_missing():
    categories = crafted.pick("teal", SIZES).categories
    assert fills(explore(SIZES, cmap=crafted_folium.pick("teal", SIZES))) == [
        categories[each] for each in SIZES
    ]
    colormap = crafted_folium.pick("teal", SKEWED, scale="log")
    assert fills(explore(SKEWED, cmap=colormap))[-1] == crafted.get("crafted:teal").hex()[-1] + "ff"
    assert colormap(None) == colormap(np.nan) == "#00000000"
    with pytest.raises(crafted.BadValueError, match="needs limits"):
        crafted_folium.pick("teal")


@pytest.mark.parametrize(
    ("make", "title"),
    [
        (choropleth, "Rate"),
        (explore, "z"),
        (lambda values: styled(values, branca.colormap.LinearColormap(["red", "blue"], caption="c")), "c"),
    ],
)
def test_apply_recolours_a_map_that_has_been_shown(draw, make, title):
    chart = make(SKEWED)
    for seed in ("red", "teal"):
        chart.get_root().render()
        assert crafted.apply(chart, seed, scale="log") is chart
    chosen = crafted.pick("teal", SKEWED, scale="log")
    shown, legends = draw(chart, 8)
    assert_close(shown, chosen(SKEWED))
    assert legends == [[title, *chosen.labels]]
    assert draw.page.locator(".legend").count() == 0
    assert fills(copy.deepcopy(chart)) == fills(chart)


def test_apply_keeps_text_as_text_and_explains_what_is_missing(draw):
    values = ["<b>{{ 7 * 7 }}</b>", "ash", None]
    shown, legends = draw(crafted.apply(explore(values), "teal"), 3)
    assert_close(shown, np.array([*crafted.get(PALETTE).rgb()[:2], [0.6] * 3]))
    assert legends == [["z", *values[:2], "No data"]]
    assert draw.page.locator(".maplegend").count() == 0


def test_apply_keeps_an_order_and_adds_no_legend_that_was_refused():
    chart = crafted.apply(explore(SIZES, legend=False), "teal")
    assert fills(chart) == [crafted.pick("teal", SIZES).categories[each] for each in SIZES]
    assert "crafted-legend" not in chart.get_root().render()


def test_apply_finds_the_column_of_a_map_from_before_crafted_was_imported():
    chart = geopandas.GeoDataFrame.explore.__wrapped__(squares(SIZES.tolist()), "z", m=blank())
    assert fills(crafted.apply(chart, "teal"))[0] == "#008080"
    assert "class='maplegend'" not in chart.get_root().render()


def test_apply_sees_dark_tiles_and_greys_what_has_no_value():
    chart = choropleth([1, np.nan, 3], blank(tiles="dark/{z}/{x}/{y}.png", attr="-"))
    low, missing, high = fills(crafted.apply(chart, "teal"))
    assert missing == "#999999"
    assert np.diff(crafted.get([low, high]).lab(2)[:, 0]) > 0


def test_nothing_to_colour():
    chart = blank().add_child(folium.GeoJson(squares(SIGNED), lambda _: {"fillColor": "red"}))
    with pytest.raises(crafted.BadValueError, match="nothing to colour"):
        crafted.apply(chart, "teal")


def test_use_sets_the_defaults_and_restores_them(draw):
    def defaults():
        line = folium.PolyLine([(0, 0), (1, 1)]).options["color"]
        return [fills(choropleth([0, 1]))[1], fills(explore([0, 1])), fills(explore(list("abc"))), line]

    before = defaults()
    with crafted.use("#186e8d") as look:
        darkest = crafted.get(look.sequential, classes=6).hex()[-1]
        assert defaults() == [darkest, look.sequential.hex(2), look.qualitative.hex()[:3], "#186e8d"]
        plain = blank().add_child(folium.GeoJson(squares([1]), lambda _: OPAQUE))
    assert defaults() == before
    assert_close(draw(plain, 1)[0], np.array([crafted.color.parse("#186e8d")]))


def test_the_studios_code_draws(draw):
    names = {"z": SIGNED[None]}
    exec(code('"teal"', "classes=4"), names)
    names["chart"].options["zoomAnimation"] = False
    shown, legends = draw(names["chart"], 6)
    chosen = crafted.pick("teal", SIGNED, classes=4)
    assert_close(shown, chosen(SIGNED[:6]))
    assert legends == [list(chosen.labels)]
