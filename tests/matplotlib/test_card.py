"""The report card, drawn for real."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text

import crafted
from crafted_matplotlib import report_card


def words(figure):
    """Draw the card, check that its text is on the page, and return that text."""
    figure.savefig(io.BytesIO(), format="raw")
    for text in figure.texts:
        box = text.get_window_extent()
        assert figure.bbox.contains(box.x1, box.y0), text
    return " ".join(text.get_text() for text in figure.findobj(Text))


def panel(figure, title):
    return next(axes for axes in figure.axes if axes.get_title("left").startswith(title))


def test_every_panel_and_score_is_on_one_page():
    data = np.array([[0, 1], [np.nan, 4]])
    figure = report_card("jet", data, background="black")
    text = words(figure)
    assert tuple(figure.get_size_inches()) == (8.27, 11.69)
    for title in ("Lightness", "Step size", "Hue plane", "deutan", "tritan", "grey", "Sine ramp", "On dark"):
        assert title in text
    for name, score in crafted.measure("jet", background="black").items():
        assert name in text
        assert score.note in text
    jet = crafted.get("jet")
    assert panel(figure, "Lightness").lines[0].get_ydata() == pytest.approx(jet.lab()[:, 0])
    expected = [[jet(0)[:3], jet(0.25)[:3]], [[0, 0, 0], jet(1)[:3]]]
    assert np.allclose(panel(figure, "Your data").images[0].get_array(), expected)


def test_a_palette_is_drawn_as_a_set():
    figure = report_card("tab10")
    text = words(figure)
    assert not any(each in text for each in ("Step size", "Sine ramp", "Even steps", "No rings"))
    assert len(panel(figure, "As thin lines").lines) == 10
    closest = min(bar.get_height() for bar in panel(figure, "Nearest").patches)
    assert closest == pytest.approx(16.2, abs=0.05)


def test_a_band_is_pointed_at():
    (mark,) = report_card("jet").axes[0].texts
    assert mark.xy[0] == crafted.measure("jet")["banding"].details["at"]
    assert not report_card("viridis").axes[0].texts


def test_a_comparison_shows_each_maps_scores():
    comparison = crafted.compare("jet", "viridis", "tab10")
    text = words(report_card(comparison))
    for name, report in comparison.items():
        assert name in text
        assert all(report[metric].figure in text for metric in report.judged)
    with pytest.raises(crafted.BadValueError, match="already scored"):
        report_card(comparison, background="black")


def test_without_metrics_it_draws_and_says_what_to_install():
    with crafted.testing.plugins(installed=False):
        figure = report_card(["white", "teal"])
    assert "crafted-uniformity" in words(figure)
    assert panel(figure, "Step size").patches


def test_other_peoples_text_stays_text_and_the_page_grows_for_it():
    class Wordy:
        def __init__(self, name):
            self.name = name

        def measure(self, colormap, context):
            raise RuntimeError(r"$\nonsense{$ " + "word " * 200)

    class Plugin:
        @crafted.hookimpl
        def crafted_metrics(self):
            return [Wordy(f"wordy{index}") for index in range(4)]

    with crafted.testing.plugins(Plugin()), plt.style.context(["dark_background", {"font.size": 30}]):
        figure = report_card(crafted.Colormap(["white", "teal"], name=r"$\bad{$" * 40))
        assert plt.rcParams["font.size"] == 30
    assert r"$\nonsense{$" in words(figure)
    assert figure.get_figheight() > 11.69
    assert figure.get_facecolor() == (1, 1, 1, 1)


@pytest.mark.parametrize(
    ("spec", "data"),
    [
        (["teal"], np.full((3, 3), 7)),
        (crafted.Colormap(["teal"], discrete=True), [1, 2, 3]),
        ("tab10", pd.DataFrame({"a": [1, 2], "b": [3.0, None]})),
        ("twilight", np.ma.masked_less(np.arange(6).reshape(1, 2, 3), 2)),
        (["#00808000", "teal"], [[-1e308, np.inf], [0, 1e308]]),
    ],
)
def test_awkward_maps_and_data(spec, data):
    figure = report_card(spec, data)
    assert "Your data" in words(figure)
    assert np.isfinite(panel(figure, "Your data").images[0].get_array()).all()


def test_a_diverging_map_centres_signed_data_and_large_data_is_thinned():
    data = np.tile(np.linspace(-1, 3, 3000), (4, 1))
    figure = report_card("RdBu", data)
    assert [label.get_text() for label in figure.axes[-1].get_xticklabels()] == ["-3", "0", "3"]
    assert panel(figure, "Your data").images[0].get_array().shape[1] == 1000


@pytest.mark.parametrize(
    "data", ["data.npy", [[1, 2], [3]], np.zeros((2, 2, 3)), [[np.nan]], [], [[1j]], {"a": 1}]
)
def test_bad_data_is_refused_and_leaves_no_figure(data):
    with pytest.raises(crafted.BadValueError, match="data"):
        report_card("viridis", data)
    assert plt.get_fignums() == []
