"""A stranger's generator and back end reach the studio as ours do."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

import crafted
import crafted.testing
import crafted_studio
from studio import stranger
from studio.driving import RAMP, same_colors, serving

COLOUR = "Colour, as any CSS text"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    (site / "stranger.py").write_bytes(Path(stranger.__file__).read_bytes())
    (record := site / "stranger-1.dist-info").mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: stranger\nVersion: 1\n")
    (record / "entry_points.txt").write_text("[crafted]\nstranger = stranger\n")
    arguments = f'"crafted:teal?by=wash&strength=0.9", {RAMP}, draw=stranger.Blocks'
    with serving(
        arguments, setup="import stranger", PYTHONPATH=str(site), CRAFTED_PLUGINS="crafter,stranger"
    ) as running:
        yield running


def shows(ui, name):
    with crafted.testing.plugins(stranger):
        return ui.name == name and same_colors(ui.colors(), crafted.get(name).rgb(256))


def test_the_generator_is_kept_and_its_options_are_controls(ui):
    ui.select("Data", "given")
    assert ui.role("combobox", "Generator").input_value() == "wash"
    assert ui.role("slider", "Strength").input_value() == "0.9"
    assert ui.root.get_by_title("How far the <b>pale</b> end is from white.").is_visible()
    assert ui.role("textbox", "File").count() == 0

    ui.type(COLOUR, "navy")
    assert shows(ui, "crafted:navy?by=wash&strength=0.9")
    ui.slide("Strength", 0.2)
    ui.select("Paper", "ivory")
    ui.click("Deep", "checkbox")
    ui.type("Ends", "0.1,0.5")
    assert shows(ui, "crafted:navy?by=wash&strength=0.2&paper=ivory&deep=true&ends=0.1,0.5")
    ui.type("Ends", "7")
    assert "must be two different numbers" in ui.message

    ui.click("Use the defaults")
    ui.select("Classes", "4")
    assert shows(ui, "crafted:navy?by=wash&classes=4")
    assert ui.colors()[0].tolist() == [1, 1, 1]
    ui.click("Diverging", "radio")
    assert '"wash" makes no diverging maps' in ui.message
    assert ui.role("combobox", "Generator").input_value() == "crafter"


def test_no_file_and_no_page_can_set_an_option_that_a_name_cannot(ui):
    saved = json.loads(crafted.dumps(crafted.Colormap(["white", "navy"], name="mine")))
    saved["recipe"] = {"generator": "wash", "seeds": ["navy"], "options": {"file": "secret", "classes": 3}}
    ui.upload("mine.crafted.json", json.dumps(saved).encode())
    ui.type(COLOUR, "gold")
    assert ui.name == "crafted:gold?by=wash"
    reply = ui.page.evaluate(
        """async () => {
          const address = new URL(`tab/${sessionStorage.tab}`, document.querySelector("script").src);
          const body = JSON.stringify({ do: "pick.option", args: { name: "file", value: "secret" } });
          return (await fetch(address, { method: "POST", body })).json();
        }"""
    )
    assert "no such option" in reply["error"]


def test_the_back_end_draws_the_preview_and_writes_the_code(ui):
    def block_colors():
        blocks = ui.root.frame_locator(".scene > .picture iframe").locator("div div")
        texts = blocks.evaluate_all("(blocks) => blocks.map((each) => each.style.background)")
        return np.array([crafted.color.parse(text)[:3] for text in texts])

    ui.type(COLOUR, "chocolate")
    with crafted.testing.plugins(stranger):
        assert same_colors(block_colors(), crafted.get(ui.name).rgb(2))
    assert ui.root.locator(".scene > .picture iframe").is_visible()
    assert ui.role("combobox", "Library").locator("option").all_text_contents() == ["blocks", "plain Python"]
    assert ui.code.endswith('blocks.draw(z, "crafted:chocolate?by=wash&strength=0.9", pick=None)')


def test_the_studio_names_no_plotting_library_but_to_say_what_to_install():
    library = re.compile(
        r"(?<!crafted-)(matplotlib|pyplot|seaborn|plotly|bokeh|altair|holoviews|plotnine|folium)",
        re.IGNORECASE,
    )
    files = [
        path for path in Path(crafted_studio.__file__).parent.rglob("*") if path.suffix in (".py", ".js")
    ]
    assert len(files) > 40
    assert not [path.name for path in files if library.search(path.read_text("utf-8"))]
