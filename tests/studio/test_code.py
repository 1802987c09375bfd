"""The copied code draws the preview: it is run, and what it draws is compared with what the page is sent."""

import base64
import functools
import io
import json

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

import crafted
from crafted_studio._installed import backends
from crafted_studio._session import Session
from studio.driving import do

SKEWED = np.random.default_rng(1).lognormal(1, 1.5, (30, 40))
SKEWED[3, 4] = np.nan
CROSSING = SKEWED**0.4 - 1.3
FLAGGED = crafted.get("magma").with_extremes(under="cyan", over="lime", bad="grey")


def preview(session):
    """The picture as the page paints it, in RGBA bytes."""
    sections = do(session, "look")["sections"]
    field, shown = sections["field"][1], sections["map"][1]
    levels = np.frombuffer(base64.b64decode(field["levels"]), "<u2").reshape(field["height"], -1).astype(int)
    colors, extremes = (
        np.frombuffer(bytes.fromhex(shown[key]), np.uint8).reshape(-1, 4) for key in ("colors", "extremes")
    )
    within = colors[((levels + 0.5) * len(colors) / 2**16).astype(int)]
    return np.where((levels < 65_533)[..., None], within, extremes[np.maximum(levels - 65_533, 0)]).astype(
        int
    )


def run(session, library, z):
    id = do(session, "look")["sections"]["map"][1]["id"]
    code = do(session, "export.code", id=id, backend=library, check=True)["result"]
    assert len(code) < 600
    exec(code, names := {"z": z})
    return names


def drawn_by_matplotlib(session, z):
    try:
        run(session, "matplotlib", z)
        return plt.gci().to_rgba(plt.gci().get_array(), bytes=True).astype(int)
    finally:
        plt.close("all")


def steps(classes=None, flip=False, **settings):
    first = [("stage.classes", {"count": classes}), ("stage.flip", {"on": flip})]
    return [*first, *(("scale.set", {"name": name, "value": value}) for name, value in settings.items())]


CASES = {
    "plain": ("teal", SKEWED, []),
    "sequential across zero": ("teal", CROSSING, steps(robust=True)),
    "made for the dark": ("teal?background=black", SKEWED, steps(vmax="20")),
    "classes for the dark": ("teal?background=black", SKEWED, steps(5, breaks="quantile")),
    "log": ("viridis", SKEWED, steps(flip=True, scale="log", vmin="0,5")),
    "by rank": ("teal", SKEWED, steps(scale="quantile")),
    "off centre": ("teal~orange", CROSSING, []),
    "off centre, flipped": ("teal~orange", CROSSING, steps(flip=True, center="2", scale="symlog")),
    "off centre, for the dark": ("teal~orange?background=black", CROSSING, []),
    "clipped on the short arm": ("teal~orange", CROSSING, steps(vmin="-0.2")),
    "centred classes": ("teal~orange", CROSSING, steps(7, flip=True)),
    "round breaks": ("RdBu", CROSSING, steps(6, breaks="round")),
    "natural breaks": ("teal", SKEWED, steps(5, flip=True, breaks="natural")),
    "own edges": ("teal", SKEWED, steps(edges="0, 0.5, 2, 10, 100")),
    "edited": ("teal", SKEWED, [("pick.edit", {"name": "rotate", "value": 40}), *steps(scale="log")]),
    "edited classes": ("teal", SKEWED, [("pick.edit", {"name": "rotate", "value": 40}), *steps(4)]),
    "colours for extremes": (FLAGGED, SKEWED, steps(vmin="1", vmax="9")),
    "uneven classes": (crafted.Colormap(["red", "blue"], stops=[0, 0.02, 1], discrete=True), SKEWED, []),
    "categories": ("teal?kind=qualitative", np.arange(12).reshape(3, 4) % 5 * 10, []),
    "one value": ("teal", np.full((2, 2), 7.0), []),
}


@pytest.mark.parametrize("case", CASES)
def test_the_code_draws_the_preview(case):
    seed, z, actions = CASES[case]
    session = Session(seed, z)
    for action, arguments in actions:
        do(session, action, **arguments)
    shown = preview(session)
    # A smooth map is looked up in a table, whose rows may fall either side of a value.
    slack = 1 if session.design.colormap.discrete else 4
    assert np.abs(drawn_by_matplotlib(session, z) - shown).max() <= slack
    names = run(session, "python", z)
    if "rgba" in names:
        assert np.abs(names["rgba"] * 255 - shown).max() <= slack
    session.close()


@pytest.mark.parametrize(
    "settings", [steps(robust=True), steps(5, breaks="quantile"), steps(scale="quantile")]
)
def test_the_code_draws_a_table_from_the_downloaded_data(settings, tmp_path):
    rng = np.random.default_rng(0)
    np.savetxt(
        tmp_path / "wells.csv", rng.lognormal(size=(400, 3)), delimiter=",", header="x,y,depth", comments=""
    )
    session = Session("teal", tmp_path / "wells.csv")
    for action, arguments in settings:
        do(session, action, **arguments)
    z = np.load(io.BytesIO(base64.b64decode(do(session, "export.data")["result"]["content"])))
    assert np.abs(drawn_by_matplotlib(session, z) - preview(session)).max() <= 4
    session.close()


@pytest.fixture(scope="module")
def page_for(browser):
    """A page that has a back end's script, which is slow to load."""

    @functools.cache
    def load(library):
        page = browser.new_page()
        page.evaluate(
            "(script) => void window.eval(script)", backends("preview_script")[library].preview_script()
        )
        return page

    return load


def rendered(page_for, library, chart):
    """A chart's pixels, by way of its back end's preview."""
    backend = backends("preview")[library]
    made = backend.preview(chart, None)
    if not isinstance(made, bytes):
        page = page_for(library)
        page.evaluate("document.body.replaceChildren()")
        draw = (
            "async (json) => (await craftedPreview(document.body, JSON.parse(json)), document.images[0].src)"
        )
        made = base64.b64decode(page.evaluate(draw, json.dumps(made)).partition(",")[2])
    with Image.open(io.BytesIO(made)) as image:
        return np.asarray(image.convert("RGB")).astype(int)[::4, ::4]


@pytest.mark.parametrize("library", ["plotly", "bokeh", "altair"])
@pytest.mark.parametrize(
    ("seed", "actions"),
    [("teal", []), ("teal~orange", steps(vmax="6")), ("viridis", steps(edges="-3, -1, 0.5, 1.5, 4, 7, 10"))],
    ids=["plain", "clipped and off centre", "own edges"],
)
def test_every_library_draws_each_cell_in_its_place_and_colour(page_for, library, seed, actions, monkeypatch):
    monkeypatch.setattr("bokeh.plotting.show", lambda chart: None)
    z = np.array([[-2.5, 0.0, 9.0], [5.0, 1.2, 3.0]])
    session = Session(seed, z)
    for action, arguments in actions:
        do(session, action, **arguments)
    pixels, shown = rendered(page_for, library, run(session, library, z)["chart"]), preview(session)
    session.close()

    middles = np.empty((*z.shape, 2))
    for cell in np.ndindex(z.shape):
        matching = np.abs(pixels - shown[cell][:3]).max(axis=-1) <= 3
        assert matching.mean() > 0.03, cell
        middles[cell] = np.median(np.argwhere(matching), axis=0)
    assert (np.diff(middles[..., 0], axis=0) > 0).all()
    assert (np.diff(middles[..., 1], axis=1) > 0).all()


@pytest.mark.parametrize("name", ["viridis", "plotly:Electric"])
def test_a_librarys_map_goes_by_its_name(name):
    session = Session(name)
    for action, arguments in steps(5, flip=True):
        id = do(session, action, **arguments)["sections"]["map"][1]["id"]
    assert (
        f'"{name}?classes=5_r"' in do(session, "export.code", id=id, backend="python", check=True)["result"]
    )
    session.close()


def test_an_edited_map_is_kept_only_when_its_code_is_copied_and_only_once():
    session = Session("teal")
    id = do(session, "pick.edit", name="rotate", value=40)["sections"]["map"][1]["id"]
    shown = do(session, "export.code", id=id, backend="matplotlib", check=False)["result"]
    assert len(shown) < 150
    assert not crafted.kept()
    for _ in range(2):
        assert do(session, "export.code", id=id, backend="matplotlib", check=True)["result"] == shown
    (name,) = crafted.kept()
    assert f'"crafted:{name}"' in shown
    assert crafted.get(f"crafted:{name}") == session.design.colormap
    session.close()


def test_where_nothing_can_be_kept_the_code_lists_the_colours(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "file"))
    session = Session("teal")
    id = do(session, "pick.edit", name="rotate", value=40)["sections"]["map"][1]["id"]
    reply = do(session, "export.code", id=id, backend="python", check=True)
    exec(reply["result"], names := {})
    assert names["colormap"].hex() == session.design.colormap.hex()
    assert "could not be kept" in reply["notices"][0]
    session.close()
