"""What is always in view, own data, tabs and access, in a real browser."""

import io
import re
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import crafted
from crafted import color
from studio.driving import RAMP, npy, running, same_colors, serving

COLOUR = "Colour, as any CSS text"
MARKUP = "<img src=x onerror=alert(1)>"


def test_switches_change_the_view_and_not_the_export(ui):
    teal, code = crafted.get("crafted:teal"), ui.code
    for kind in color.CVD_KINDS:
        ui.click(kind.capitalize(), "radio")
        assert same_colors(ui.colors(), color.simulate_cvd(teal.rgb(), kind))
    ui.click("Grey", "radio")
    assert color.rgb_to_lab(ui.colors()) == pytest.approx(teal.lab() * [1, 0, 0], abs=0.3)
    ui.click("Dark background")
    assert (
        ui.root.locator(".stage").evaluate("(e) => getComputedStyle(e).backgroundColor") == "rgb(20, 20, 20)"
    )
    on_dark = crafted.measure(teal, background="#141414")["opacity"]
    assert ui.root.locator(".scores > details", has_text=on_dark.title).text_content().endswith(on_dark.note)
    assert (ui.code, ui.steps) == (code, 1)

    plot = ui.root.get_by_role("img", name="Lightness along the map")
    stated = [int(end) for end in re.findall(r"\d+", plot.get_attribute("aria-label"))]
    assert stated == pytest.approx(teal.lab(2)[::-1, 0], abs=0.6)
    assert plot.locator("circle").count() == 33
    ui.select("Classes", "5")
    assert ui.root.locator(".plot rect").count() == 4


def test_history_loses_nothing(ui):
    for name in ("gold", "navy"):
        ui.type(COLOUR, name)
    ui.click("Undo")
    assert (ui.name, ui.role("textbox", COLOUR).input_value()) == ("crafted:gold", "gold")
    ui.press("Control+Shift+Z")
    assert ui.name == "crafted:navy"
    ui.click("Step 1: Start")
    ui.click("Flip")
    ui.press("Control+z")
    assert ui.name == "crafted:teal"
    ui.click("Step 3: Colour navy")
    assert ui.name == "crafted:navy"


def test_copied_code_is_short_and_gives_what_was_shown(ui, data_home, monkeypatch):
    import matplotlib.pyplot as plt

    monkeypatch.setenv("XDG_DATA_HOME", str(data_home))
    ui.slide("Rotate hue", -70)
    ui.click("Flip")
    ui.click("Copy code")
    assert ui.clipboard == ui.code
    assert len(ui.code) < 150
    (name,) = crafted.kept()
    assert name in ui.message
    exec(ui.code, {"z": np.arange(256)[None]})
    drawn = plt.gci().to_rgba(np.arange(256))[:, :3]
    plt.close("all")
    crafted.forget(name)
    assert same_colors(ui.colors(), drawn)


def test_download_and_keep(ui, tmp_path, data_home, monkeypatch):
    ui.slide("Rotate hue", 25)
    for format in ("crafted", "gmt"):
        ui.select("File format", format)
        file = ui.download()
        file.save_as(tmp_path / file.suggested_filename)
        assert np.abs(crafted.load(tmp_path / file.suggested_filename).rgb() - ui.colors()).max() < 1.01 / 255
    assert sorted(path.name for path in tmp_path.iterdir()) == ["teal-edited.cpt", "teal-edited.crafted.json"]

    monkeypatch.setenv("XDG_DATA_HOME", str(data_home))
    ui.type("Name to keep it under", "Brand")
    first = ui.colors()
    assert '"crafted:brand"' in ui.code
    ui.click("Flip")
    ui.click("Keep")
    assert "already kept" in ui.message
    assert same_colors(first, crafted.load(crafted.kept()["brand"]).rgb())
    ui.click("Replace")
    assert same_colors(ui.colors(), crafted.load(crafted.kept()["brand"]).rgb())
    ui.type("Name to keep it under", "../outside")
    assert ui.role("alert").text_content()
    assert list(crafted.kept()) == ["brand"]


def test_own_files(ui):
    table = crafted.get("crafted:teal").rgb()
    saved = "Höhe\r\nWest;Ost\r\n0,0;2,5\r\n10,0;\r\n".encode("cp1252")
    assert ui.upload(f"{MARKUP}.csv", saved) == f"Opened {MARKUP}.csv: 2 × 2."
    assert same_colors(ui.pixels()[[0, 0, 1], [0, 1, 0], :3] / 255, table[[0, 64, 255]])
    assert ui.pixels()[1, 1, 3] == 0
    assert ui.root.locator("img[src=x]").count() == 0

    Image.fromarray(np.array([[0, 65535]], dtype=np.uint16)).save(file := io.BytesIO(), "PNG")
    ui.upload("grey.png", file.getvalue())
    assert same_colors(ui.colors(), table[[0, 255]])

    large = np.tile(np.linspace(-2, 8, 1800, dtype="f4"), (1200, 1))  # Three pieces.
    assert "1,200 × 1,800, reduced for preview" in ui.upload("large.npy", npy(large))
    assert ui.pixels().shape == (600, 900, 4)
    ui.click("Diverging", "radio")
    assert ui.root.locator(".ramp .ticks").text_content() == "−202468"
    assert ".pick(" in ui.code

    shown = ui.pixels()
    assert "pickled" in ui.upload("objects.npy", npy(np.array([{}]), allow_pickle=True))
    assert "empty" in ui.upload("nothing.csv", b"")
    assert (ui.pixels() == shown).all()
    assert ui.steps == 2
    ui.select("Data", "Regions")
    assert ui.pixels().shape != shown.shape
    ui.select("Data", "file")
    assert (ui.pixels() == shown).all()


def test_a_dropped_file_opens_and_its_outliers_can_be_clipped(ui):
    text = "\n".join(map(str, [-900, *range(99), 5000]))
    carried = ui.page.evaluate_handle(
        """(text) => {
          const carried = new DataTransfer();
          carried.items.add(new File([text], "dropped.csv"));
          return carried;
        }""",
        text,
    )
    ui.root.dispatch_event("drop", {"dataTransfer": carried})
    ui.root.locator(".source", has_text="1 × 101").wait_for()
    assert len(np.unique(ui.settle().colors(), axis=0)) < 10
    ui.click("Limits, scale and breaks")
    ui.click("Clip outliers", "checkbox")
    assert len(np.unique(ui.colors(), axis=0)) > 90
    assert "robust=True" in ui.code


def test_reloading_keeps_the_state_and_tabs_keep_apart(ui, tab, server):
    ui.type(COLOUR, "crimson")
    ui.upload("mine.csv", b"1,2\n3,4\n")
    ui.click("Deutan", "radio")
    shown = ui.pixels()

    other = tab(server.url)
    assert other.name == "crafted:teal"
    other.type(COLOUR, "gold")
    with ui.page.expect_popup() as opened:  # It inherits the storage, as a duplicated tab does.
        ui.page.evaluate("void window.open(location.href)")
    copy = tab(page=opened.value).settle()
    assert copy.name == "crafted:crimson"
    copy.click("Flip")

    for each, name in [(ui, "crimson"), (other, "gold"), (copy, "crimson_r")]:
        each.page.reload()
        assert each.settle().name == f"crafted:{name}"
    assert (ui.pixels() == shown).all()
    ui.click("Undo")
    assert ui.name == "crafted:teal"


CONTROLS = ("button", "slider", "textbox", "combobox", "radio", "checkbox", "tab", "img", "meter")


@pytest.mark.parametrize("width", [800, 1440])
def test_every_panel_fits_is_labelled_and_is_reached_by_keyboard(ui, width):
    ui.page.set_viewport_size({"width": width, "height": 900})
    ui.role("tab", "Pick").focus()
    for panel in ("Pick", "Teach", "Shape"):
        assert ui.role("tab", panel).get_attribute("aria-selected") == "true"
        lines = [line.strip("- :") for line in ui.root.aria_snapshot().splitlines()]
        assert not [line for line in lines if line.partition(":")[0].partition(" [")[0] in CONTROLS]
        areas = ui.root.evaluate(
            """(root) => [...root.querySelectorAll(".scene, aside, .tray, .top, .bar, .legend")].map((e) => ({
              name: e.className,
              size: e.clientWidth * e.clientHeight,
              spills: e.scrollWidth > e.clientWidth + 8 || e.getBoundingClientRect().right > innerWidth,
            }))"""
        )
        assert not [area["name"] for area in areas if area["spills"]]
        size = {area["name"]: area["size"] for area in areas}
        assert size["scene"] > max(size["side"], size["tray"])
        ui.press("ArrowRight")

    ui.press("Tab")
    ui.press("Tab")
    ui.press("Tab")
    ui.page.keyboard.type("plum\n")
    assert ui.settle().name == "crafted:plum"


THIRD_PARTY = f"""
import crafted.testing
class Warmth:
    name = "{MARKUP}"
    def measure(self, colormap, context):
        return crafted.Score(float(colormap.lab(32)[:, 2].mean()), "fail", "<b>Too cold.</b>")
class Broken:
    name = "broken"
    def measure(self, colormap, context):
        raise RuntimeError("no luck")
class Plugin:
    @crafted.hookimpl
    def crafted_metrics(self):
        return [Warmth(), Broken()]
installed = crafted.testing.plugins(Plugin())
installed.__enter__()
import sys; sys.modules["matplotlib"] = None
"""


def test_panels_and_rows_follow_the_plugins_installed_and_need_no_matplotlib(tab):
    with serving(f'"teal", {RAMP}', setup=THIRD_PARTY, CRAFTED_PLUGINS="crafter") as server:
        ui = tab(server.url)
        assert ui.role("tab").all_text_contents() == ["Pick"]
        assert [text.lower() for text in ui.root.locator(".metric").all_text_contents()] == [MARKUP, "broken"]
        assert ui.root.get_by_text("Fails. <b>Too cold.</b>", exact=True).is_visible()
        assert ui.role("img", "error").is_visible()
        assert ui.root.locator("img[src=x], b").count() == 0
        ui.type(COLOUR, "gold")
        assert ui.code.endswith('crafted.get("crafted:gold")')
    assert (server.returncode, server.said.split()[-1]) == (0, "crafted:gold")


def test_with_only_the_annealer_shape_is_a_whole_studio(tab):
    with serving(f'"teal", {RAMP}', CRAFTED_PLUGINS="annealer") as server:
        ui = tab(server.url)
        assert ui.role("tab").all_text_contents() == ["Shape"]
        assert ui.root.get_by_text("No metric is installed").is_visible()
        ui.type(COLOUR, "tomato")
        assert same_colors(ui.colors(), crafted.generate("tomato", by="annealer").rgb())
        assert ui.download().suggested_filename == "tomato.crafted.json"


def test_the_command_opens_a_map_and_a_file_with_no_generator_and_says_when_it_has_stopped(tab, tmp_path):
    crafted.save(mine := crafted.Colormap(["white", "navy"], name="mine"), tmp_path / "mine.crafted.json")
    np.save(tmp_path / "field.npy", np.arange(256))
    words = ["studio", tmp_path / "mine.crafted.json", "--data", tmp_path / "field.npy", "--no-browser"]
    with running([Path(sys.executable).with_name("crafted"), *words], CRAFTED_PLUGINS="") as server:
        ui = tab(server.url)
        assert ui.root.get_by_text("install crafted-crafter").is_visible()
        ui.click("Flip")
        assert same_colors(ui.colors(), mine.reversed().rgb())
    assert server.returncode == 0
    assert "mine_r" in server.said
    ui.click("Flip")
    assert "has stopped" in ui.message
    ui.problems[:] = [problem for problem in ui.problems if "ERR_CONNECTION_REFUSED" not in problem]
