"""What apply finds in a chart."""

import json

import altair as alt
import pandas as pd
import pytest

import crafted

FRAME = pd.DataFrame({"a": [1.0, 2, 3], "b": [10.0, 20, 30], "k": list("xyz")})
DOTS = alt.Chart(FRAME).mark_point()
A, B = DOTS.encode(color="a"), DOTS.encode(color="b")
REMOTE = alt.Chart("cars.json").mark_point()


def scales(chart):
    found = []
    json.loads(chart.to_json(), object_hook=lambda item: found.append(item.get("scale")) or item)
    return [each for each in found if each and "color" not in each]


def limits(chart, **options):
    return [
        (each["domainMin"], each["domainMax"]) for each in scales(crafted.apply(chart, "teal", **options))
    ]


@pytest.mark.parametrize(
    ("chart", "expected"),
    [
        (A | B, [(1, 30), (1, 30)]),
        ((A | B).resolve_scale(color="independent"), [(1, 3), (10, 30)]),
        (((A + B) & A).resolve_scale(color="independent"), [(1, 30), (1, 30), (1, 3)]),
        (DOTS.encode(fill="a", stroke="b"), [(1, 3), (10, 30)]),
        (DOTS.encode(alt.Color(alt.repeat(), type="quantitative")).repeat(["a", "b"]), [(1, 30)]),
        (alt.layer(DOTS, DOTS).encode(color="a:Q"), [(1, 3)]),
        (alt.Chart.from_dict(A.to_dict()), [(1, 3)]),
        (DOTS.encode(alt.Color("a").scale(domain=[0, 5])), [(0, 5)]),
        (DOTS.encode(color="a").transform_calculate(c="2 * datum.a"), [(1, 3)]),
        (REMOTE.encode(alt.Color("a:Q").scale(domain=[0, 5])), [(0, 5)]),
        (
            REMOTE.encode(color="b:Q").transform_lookup("k", from_=alt.LookupData(FRAME, "k", ["b"])),
            [(10, 30)],
        ),
        (
            alt.Chart({"values": [{"p": {"v": "4"}}, {"p": {"v": 9}}]}).mark_bar().encode(color="p.v:Q"),
            [(4, 9)],
        ),
    ],
)
def test_limits_come_from_all_that_share_a_scale(chart, expected):
    before = chart.to_json()
    assert limits(chart) == expected
    assert chart.to_json() == before


def test_the_user_overrules_the_chart():
    chart = DOTS.encode(alt.Color("a").scale(domain=[0, 5]))
    assert limits(chart, vmax=9) == [(0, 9)]
    assert limits(chart, log=True) == [(1, 5)]


def test_a_second_apply_forgets_the_first():
    assert scales(crafted.apply(crafted.apply(A, "navy", classes=2), "teal")) == scales(
        crafted.apply(A, "teal")
    )


def test_the_charts_thresholds_and_scale_type_stay():
    steps = DOTS.encode(alt.Color("b").scale(type="threshold", domain=[16, 23]))
    assert scales(crafted.apply(steps, "teal"))[0]["domain"] == [16, 23]
    assert scales(crafted.apply(DOTS.encode(alt.Color("b").scale(type="log")), "teal"))[0]["type"] == "log"
    with pytest.warns(crafted.CraftedWarning, match="in the browser"):
        remote = crafted.apply(REMOTE.encode(alt.Color("b:Q").scale(type="symlog", domainMin=0)), "teal")
    assert (scales(remote)[0]["type"], scales(remote)[0]["domainMin"]) == ("symlog", 0)


@pytest.mark.parametrize(
    "chart",
    [
        REMOTE.encode(color="a:Q"),
        DOTS.encode(color="count()"),
        DOTS.encode(alt.Color("a", bin=True)),
        A.transform_calculate(a="-datum.a"),
        A.transform_window(a="rank()"),
        A.transform_aggregate(a="sum(a)", groupby=["k"]),
        A.facet("k").resolve_scale(color="independent"),
    ],
)
def test_values_that_only_the_browser_knows(chart):
    with pytest.warns(crafted.CraftedWarning, match="in the browser"):
        (applied,) = scales(crafted.apply(chart, "teal"))
    assert applied.keys() == {"scheme", "interpolate"}
    assert json.loads(applied["scheme"]["expr"])[-1] == crafted.get("crafted:teal").hex()[-1]


def test_fields_of_unlike_types_get_a_scale_each():
    numbers, names = scales(crafted.apply(A | DOTS.encode(color="k"), "teal"))
    assert (numbers["domainMax"], names["domain"]) == (3, list("xyz"))


def test_a_filter_is_warned_of():
    with pytest.warns(crafted.CraftedWarning, match="all of its rows"):
        assert limits(A.transform_filter("datum.a > 1")) == [(1, 3)]


def test_options_for_numbers_leave_a_nominal_field_alone():
    with pytest.warns(crafted.CraftedWarning, match='"k" stay as they were'):
        assert limits(DOTS.encode(fill="a", stroke="k"), vmin=0) == [(0, 3)]


def test_nothing_to_colour():
    with pytest.raises(crafted.BadValueError, match="no colour that depends on a field"):
        crafted.apply(DOTS, "teal")


def test_other_peoples_scales_are_written_as_they_are():
    color = {"field": "a", "type": "ordinal", "scale": {"type": "threshold", "range": ["red", "blue"]}}
    assert DOTS.encode(alt.Color(**color)).to_dict()["encoding"]["color"] == color
