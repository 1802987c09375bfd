"""measure, compare and their reports, with metrics made for the test."""

import json
import pickle
from html.parser import HTMLParser
from types import SimpleNamespace

import numpy as np
import pytest

import crafted
from crafted import Score

RAMP = ["white", "navy"]


def using(**answers):
    """Only these metrics: each keyword is a name, and its value a function of the map and the context."""
    metrics = [SimpleNamespace(name=name, measure=answer) for name, answer in answers.items()]

    class Plugin:
        @crafted.hookimpl
        def crafted_metrics(self):
            return metrics

    return crafted.testing.plugins(Plugin(), installed=False)


def always(answer):
    return lambda colormap, context: answer


def raising(error):
    def measure(colormap, context):
        raise error

    return measure


def first_lightness(colormap, context):
    return Score(colormap.lab(2)[0, 0], "pass", "Fine.")


def test_a_report_is_a_mapping_that_converts_to_json():
    details = {"rows": np.arange(2), "peak": np.float32(0.5)}
    with using(light=first_lightness, harsh=always(Score(np.int64(3), "fail", "No.", details))):
        report = crafted.measure(RAMP)
    assert list(report) == ["light", "harsh"]
    assert report["light"].value == pytest.approx(100)
    assert report.failed == ("harsh",)
    expected = {"value": 3.0, "verdict": "fail", "note": "No.", "details": {"rows": [0, 1], "peak": 0.5}}
    assert report.to_dict()["harsh"] == json.loads(report.to_json())["harsh"] == expected
    assert pickle.loads(pickle.dumps(report)) == report


def test_metrics_are_chosen_by_name_and_get_the_background():
    with using(a=lambda colormap, context: Score(context.background[2]), b=raising(RuntimeError())):
        assert dict(crafted.measure(RAMP, " A ", background="#000033")) == {"a": Score(0.2)}
        assert list(crafted.measure(RAMP, ["b", "a"])) == ["b", "a"]
        with pytest.raises(crafted.MissingPluginError, match="crafted-cnv"):
            crafted.measure(RAMP, ["cnv"])
        with pytest.raises(crafted.BadValueError, match="a name or a list"):
            crafted.measure(RAMP, 3)
        with pytest.raises(crafted.BadValueError, match="unknown colour"):
            crafted.measure(RAMP, background="whit")


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        (raising(ZeroDivisionError("oops")), "ZeroDivisionError: oops"),
        (raising(SystemExit(2)), "SystemExit"),
        (always(0.5), "not a crafted.Score"),
        (always(None), "not a crafted.Score"),
        (always(Score(float("nan"))), "finite"),
        (always(Score(np.float32("inf"))), "finite"),
        (always(Score("3")), "finite"),
        (always(Score(1j)), "finite"),
        (always(Score(np.ones(3))), "finite"),
        (always(Score(10**400)), "OverflowError"),
        (always(Score(1, "great")), "verdict"),
        (always(Score(1, note=None)), "note"),
        (always(Score(1, figure=2.5)), "figure"),
        (always(Score(1, details={"x": object()})), "JSON"),
        (always(Score(1, details={"x": np.array([np.nan])})), "JSON"),
    ],
)
def test_a_broken_metric_costs_only_its_own_row(broken, cause):
    with using(broken=broken, light=first_lightness):
        report = crafted.measure(RAMP)
    assert (report["broken"].value, report["broken"].verdict) == (None, "error")
    assert cause in report["broken"].note
    assert report["light"].verdict == "pass"
    assert report.failed == ()
    assert "error" in str(report)
    assert json.loads(report.to_json())["broken"]["value"] is None


def test_no_value_means_does_not_apply():
    with using(shy=always(Score(None))):
        assert crafted.measure(RAMP)["shy"].verdict == "does not apply"


def test_the_table_lines_up_and_wraps(monkeypatch):
    monkeypatch.setenv("COLUMNS", "70")
    with using(light=first_lightness, wordy=always(Score(0.12345, "warn", "word " * 14 + "\x1b[0m\nend"))):
        assert str(crafted.measure(RAMP)).splitlines() == [
            "colormap (sequential) on #ffffff",
            "WARN: word word word word word word word word word word word word word",
            "word  [0m end",
            "",
            "warn  Wordy  0.1235",
            "pass  Light  100",
        ]


def mixed_report():
    class Sight:
        name, title = "sight", "Colour vision"

        def measure(self, colormap, context):
            return Score(0.856, "fail", "Two look alike.", figure="closest pair 2.1", needs="at least 6")

    class Plugin:
        @crafted.hookimpl
        def crafted_metrics(self):
            others = {
                "not_here": Score(None, note="No order."),
                "path_length": Score(5.4, "info", "It is long."),
                "fine": Score(1, "pass", "Good."),
                "doubtful": Score(2, "warn", "Take care."),
            }
            return [*(SimpleNamespace(name=name, measure=always(s)) for name, s in others.items()), Sight()]

    with crafted.testing.plugins(Plugin(), installed=False):
        return crafted.measure(RAMP)


def test_a_report_leads_with_its_gravest_verdict_and_the_figure_that_decided_it():
    report = mixed_report()
    assert (report.verdict, report.summary) == ("fail", "Two look alike.")
    assert report.judged == ("sight", "doubtful", "fine")
    assert report.informative == ("path_length", "not_here")
    assert str(report).splitlines()[1:] == [
        "FAIL: Two look alike.",
        "",
        "fail  Colour vision  closest pair 2.1 (needs at least 6)",
        "warn  Doubtful       2",
        "      Take care.",
        "pass  Fine           1",
        "",
        "1 more for information only: print(report.to_text(full=True))",
    ]
    for words in ("Path length", "It is long.", "sight = 0.856", "No order."):
        assert words in report.to_text(full=True)
    shown, folded = report._repr_html_().split("<details>")
    assert "closest pair 2.1" in shown
    assert "0.856" not in shown
    assert "It is long." in folded


def test_titles_and_figures_stay_out_of_the_json_and_survive_a_pickle():
    report = mixed_report()
    assert list(report.to_dict()["sight"]) == ["value", "verdict", "note", "details"]
    assert str(pickle.loads(pickle.dumps(report))) == str(report)


def test_a_report_pickled_without_titles_gets_them():
    report = mixed_report()
    for score in report.values():
        for key in ("title", "figure", "needs"):
            del vars(score)[key]
    score = pickle.loads(pickle.dumps(report))["path_length"]
    assert (score.title, score.figure, score.needs) == ("Path length", "5.4", "")


@pytest.mark.parametrize(
    ("answer", "verdict", "words"),
    [
        (always(Score(1, "pass", "Good.")), "pass", "passes every check"),
        (always(Score(1, "info", "It is long.")), "info", "None of these metrics judges"),
        (always(Score(1, "fail")), "fail", '"Only"'),
        (raising(KeyError("x")), "error", '"Only" could not be measured'),
    ],
)
def test_the_summary_never_claims_more_than_was_checked(answer, verdict, words):
    with using(only=answer):
        report = crafted.measure(RAMP)
    assert report.verdict == verdict
    assert words in report.summary
    assert "Only" in str(report)


def test_maps_compare_side_by_side_even_under_one_name():
    with using(light=first_lightness):
        both = crafted.compare(RAMP, ["black", "red"])
    assert str(both).splitlines() == [
        "         colormap   colormap (2)",
        "Overall  PASS       PASS",
        "Light    pass: 100  pass: 0",
    ]
    assert json.loads(both.to_json())["colormap (2)"] == both["colormap (2)"].to_dict()
    with pytest.raises(crafted.BadValueError, match="maps to compare"):
        crafted.compare()


def test_names_and_notes_stay_text_in_notebooks():
    markup = '"><b>x</b>'
    colormap = crafted.Colormap(RAMP, name=markup)
    with using(**{markup: always(Score(1, "fail", markup, figure=markup, needs=markup))}):
        pages = crafted.measure(colormap)._repr_html_(), crafted.compare(colormap)._repr_html_()
    for page in pages:
        parser, tags, texts = HTMLParser(), [], []
        parser.handle_starttag, parser.handle_data = lambda tag, _, tags=tags: tags.append(tag), texts.append
        parser.feed(page)
        assert "table" in tags
        assert "b" not in tags
        assert texts.count(markup) >= 2  # The map's name and the metric's.


def test_an_empty_report_says_what_to_install():
    with using():
        report = crafted.measure(RAMP)
        assert "crafted-uniformity" in str(crafted.compare(RAMP))
    assert "crafted-uniformity" in str(report)
    assert "crafted-uniformity" in report._repr_html_()
