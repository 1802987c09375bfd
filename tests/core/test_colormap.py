import pickle

import matplotlib
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crafted import Colormap, CraftedWarning, color

TRAFFIC = Colormap(["red", "#ffff0080", "green"], stops=[0, 0.2, 1], bad="gray", under="black", over="white")


def test_call_blends_between_uneven_stops_and_keeps_shape():
    np.testing.assert_allclose(TRAFFIC(0.1), [1, 0.5, 0, (1 + 128 / 255) / 2])
    assert TRAFFIC(np.zeros((2, 5))).shape == (2, 5, 4)
    assert TRAFFIC([]).shape == (0, 4)


def test_extremes():
    values = np.ma.array([np.nan, -0.1, 1.1, np.inf, 0.5], mask=[0, 0, 0, 0, 1])
    assert [color.to_hex(each[:3]) for each in TRAFFIC(values)] == [
        "#808080",
        "#000000",
        "#ffffff",
        "#ffffff",
        "#808080",
    ]
    plain = Colormap(["red", "blue"])
    assert plain([np.nan, -1, 2]).tolist() == [[0, 0, 0, 0], [1, 0, 0, 1], [0, 0, 1, 1]]
    assert TRAFFIC.with_extremes(bad="red").under == (0, 0, 0, 1)


def test_a_repeated_stop_is_a_hard_edge():
    split = Colormap(["red", "red", "blue", "blue"], stops=[0, 0.5, 0.5, 1])
    assert split([0.499, 0.5, 1])[:, 2].tolist() == [0, 1, 1]


def test_tables():
    assert TRAFFIC.rgb().shape == TRAFFIC.lab().shape == (256, 3)
    assert TRAFFIC.hex(2) == ["#ff0000ff", "#008000ff"]
    assert Colormap(["white", "black"]).classes(3).hex() == ["#ffffff", "#808080", "#000000"]
    assert Colormap(["red", "blue"], discrete=True).hex(4) == ["#ff0000"] * 2 + ["#0000ff"] * 2


def test_reversing_swaps_under_and_over_and_undoes_itself():
    back = TRAFFIC.reversed()
    np.testing.assert_allclose(back([0.8, -1, 2]), TRAFFIC([0.2, 2, -1]))
    assert back.reversed() == TRAFFIC
    assert (back.name, back.reversed().name) == ("colormap_r", "colormap")


def test_immutable_hashable_picklable():
    source = np.array([[0.0, 0, 0], [1, 1, 1]])
    made = Colormap(source, recipe={"options": {}})
    source[:] = 0.5
    made.rgb(2)[:] = 0.5
    made.recipe["options"]["x"] = 1
    assert (made.hex(2), made.recipe) == (["#000000", "#ffffff"], {"options": {}})
    with pytest.raises(ValueError, match="read-only"):
        made.colors[0, 0] = 1
    with pytest.raises(AttributeError):
        made.name = "other"
    assert len({TRAFFIC, pickle.loads(pickle.dumps(TRAFFIC)), TRAFFIC.replace(name="twin"), made}) == 2


def test_the_swatch_keeps_a_name_as_text():
    page = TRAFFIC.replace(name='"><script>')._repr_html_()
    assert "<script>" not in page
    assert "#ff0000ff" in page


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"colors": []}, "from 1 to 65,536"),
        ({"colors": np.zeros((65_537, 3))}, "from 1 to 65,536"),
        ({"colors": [(0, 0, np.nan)]}, "NaN"),
        ({"colors": "red"}, "list of colours"),
        ({"colors": ["red", "blue"], "stops": [0, 0.5]}, "rise from 0 to 1"),
        ({"colors": ["red", "blue"], "stops": [0, 1], "discrete": True}, "expected 3 stops"),
        ({"colors": ["red"], "kind": "round"}, "kind must be"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        Colormap(**arguments)


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("sequential", "viridis Blues gray jet turbo rainbow hot"),
        ("diverging", "RdBu Spectral coolwarm RdYlGn seismic"),
        ("cyclic", "twilight twilight_shifted hsv"),
    ],
)
def test_kind_is_told_from_colours(kind, names):
    for name in names.split():
        assert Colormap(matplotlib.colormaps[name](np.linspace(0, 1, 256))).kind == kind, name


@given(
    st.sampled_from(["sequential", "diverging", "cyclic"]),
    st.integers(1, 14),
    st.lists(st.integers(0, 255), max_size=2),
)
def test_classes_are_distinct_ordered_and_keep_what_they_can(kind, n, levels):
    kept = [color.to_hex([level / 255] * 3) for level in levels]
    classes = Colormap(["black", "white"], kind=kind).classes(n, keep=kept)
    assert len(classes.colors) == n
    assert (np.diff(classes.colors[:, 0]) > 0).all()
    if kind == "sequential":
        assert set(kept[:n]) <= set(classes.hex())


def test_a_kept_colour_is_found_where_it_looks_nearest():
    rounded = Colormap(["#ffd0c0", "#ff6030", "#ff1408", "#d01008", "#400000"])
    assert "#ff0000" in rounded.classes(5, keep=["red"]).hex()


def test_a_qualitative_map_gives_its_first_colours_and_warns_when_it_has_too_few():
    five = Colormap(["red", "lime", "blue", "gold", "teal"], kind="qualitative", discrete=True)
    assert five.hex(3) == five.classes(3).hex() == ["#ff0000", "#00ff00", "#0000ff"]
    with pytest.warns(CraftedWarning, match="only 5 colours"):
        assert len(five.classes(7).hex()) == 7
