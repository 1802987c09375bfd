"""Real data, and reading a drawn figure back from its pixels."""

import warnings

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_rgba_array

from crafted.color import delta_e, rgb_to_lab


@pytest.fixture(autouse=True)
def _clean():
    with mpl.rc_context():
        yield
    plt.close("all")


def _dataset(name):
    from vega_datasets import local_data

    with warnings.catch_warnings(action="ignore"):  # It calls pandas in a deprecated way.
        return local_data(name)


@pytest.fixture(scope="session")
def weather():
    """Every twelfth day in Seattle: skewed precipitation, dates, and the kind of weather."""
    return _dataset("seattle-weather").iloc[::12].head(120).reset_index(drop=True)


@pytest.fixture(scope="session")
def jobs():
    """The monthly change in US jobs, which has both signs, as a table of years by months."""
    return _dataset("us-employment").nonfarm_change.to_numpy().reshape(10, 12)


@pytest.fixture(scope="session")
def prices():
    """Share prices, which span two powers of ten."""
    return _dataset("stocks").price.to_numpy()[::4][:120].reshape(10, 12)


class Picture:
    """A figure as drawn. Its methods give CIEDE2000 between what shows and the colours expected."""

    def __init__(self, figure):
        figure.canvas.draw()
        self.pixels = np.array(figure.canvas.buffer_rgba())[..., :3] / 255

    def _miss(self, points, expected):
        x, y = np.asarray(points).astype(int).T
        shown = self.pixels[len(self.pixels) - 1 - y, x]
        return delta_e(rgb_to_lab(shown), rgb_to_lab(to_rgba_array(expected)[:, :3])).max()

    def miss(self, axes, x, y, expected):
        """At these places in the data."""
        places = np.column_stack([np.ravel(x), np.ravel(y)])
        expected = expected.reshape(-1, 4) if isinstance(expected, np.ndarray) else expected
        return self._miss(axes.transData.transform(places), expected)

    def bar_miss(self, bar, values, expected):
        """At these values on an upright colour bar."""
        return self.miss(bar.ax, np.full(len(values), 0.5), values, expected)

    def legend_miss(self, legend, expected):
        """In the middle of the handles of the rows with these labels."""
        columns = legend._legend_handle_box.get_children()
        rows = [row.get_children() for column in columns for row in column.get_children()]
        boxes = {words.get_text(): handle.get_window_extent() for handle, words in rows}
        middles = [boxes[label].get_points().mean(axis=0) for label in expected]
        return self._miss(middles, list(expected.values()))


@pytest.fixture(scope="session")
def picture():
    return Picture
