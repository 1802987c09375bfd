"""Take docs/images/studio*.png: the real studio, driven in headless Chromium as the tests drive it.

The page is set in Inter if that font is installed, and otherwise in the system's own.
"""

import io
import sys
import tempfile
from pathlib import Path

import vega_datasets
from PIL import Image

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from studio.driving import Driver, serving  # noqa: E402
from studio.lab import jupyterlab, open_notebook, run_cell  # noqa: E402
from support import chromium  # noqa: E402

WINDOW = {"width": 1340, "height": 810}
CELL = """\
import crafted_studio, crafted_matplotlib
import matplotlib.cbook, matplotlib.pyplot as plt

z = matplotlib.cbook.get_sample_data("jacksboro_fault_dem.npz")["elevation"]

def draw(colormap):
    figure, axes = plt.subplots(figsize=(6, 4.6))
    filled = axes.contourf(z, 24, origin="upper", cmap=crafted_matplotlib.cmap(colormap))
    figure.colorbar(filled, label="Elevation (m)")
    return figure

studio = crafted_studio.Studio("sienna", data=z, draw=draw)
studio"""


def save(ui, name):
    ui.page.mouse.move(0, 0)
    ui.root.focus()
    ui.press("Escape")  # Dismiss any message.
    with Image.open(io.BytesIO(ui.page.screenshot(animations="disabled"))) as image:
        image.convert("RGB").save(ROOT / f"docs/images/{name}.png", optimize=True)


def pick(ui):
    ui.click("Diverging", "radio")
    ui.click("Add a colour")
    ui.type("Colour, as any CSS text", "#c14c37")
    ui.select("Classes", "10")
    ui.click("Limits, scale and breaks")
    ui.select("Breaks", "round")
    ui.click("Limits, scale and breaks")
    save(ui, "studio-pick")


def table(ui):
    weather = Path(vega_datasets.data.seattle_weather.filepath)
    ui.upload(weather.name, weather.read_bytes())
    for role, column in [("y", "temp_max"), ("value", "precipitation")]:
        ui.role("combobox", f"Column for {role}").select_option(label=column)
        ui.settle()
    ui.type("Colour, as any CSS text", "steelblue?lightness=12,86")
    ui.click("Limits, scale and breaks")
    ui.select("Breaks", "own")
    ui.type("Edges of the classes", "0, 1, 5, 10, 20, 60")
    save(ui, "studio-data")


def compare(ui):
    ui.select("Data", "Terrain")
    ui.type("Colour, as any CSS text", "jet")
    ui.click("Pin this map, to compare others with it")
    ui.type("Colour, as any CSS text", "sienna")
    ui.click("Suggestion 3")
    save(ui, "studio-compare")


def teach(ui):
    ui.click("Teach", "tab")
    for key in ("Left", "Right", "Down", "Left", "Left", "Right"):
        ui.press(f"Arrow{key}")
    save(ui, "studio-teach")


def shape(ui):
    ui.click("Suggestion 4")
    ui.click("Shape", "tab")
    ui.type("Add any colour to the shelf", "#f3d27a")
    ui.click("Five ideas")
    save(ui, "studio")


def notebook(ui):
    with tempfile.TemporaryDirectory() as folder, jupyterlab(Path(folder), [CELL]) as url:
        ui.page.set_viewport_size(WINDOW | {"height": 1140})
        open_notebook(ui.page, url)
        ui.page.keyboard.press("Control+b")  # Close the list of files.
        run_cell(ui.page, 0)
        ui.settle().click("Suggestion 3")
        ui.page.get_by_text("| Idle").wait_for()
        save(ui, "studio-notebook")


def main():
    with serving() as server, chromium() as browser:
        for scene in (pick, table, compare, teach, shape):
            with browser.new_page(viewport=WINDOW) as page:
                scene(Driver(page).open(server.url))
        notebook(Driver(browser.new_page()))


if __name__ == "__main__":
    main()
