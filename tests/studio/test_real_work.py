"""Own maps, own columns, and colours to take away, in a real browser."""

import json
from pathlib import Path

import numpy as np
import vega_datasets

import crafted
from crafted import color
from studio.driving import npy, same_colors

COLOUR = "Colour, as any CSS text"
PIN = "Pin this map, to compare others with it"
SCALE = "Limits, scale and breaks"


def test_hex_codes_are_shown_and_copied(ui):
    teal = crafted.get("crafted:teal")
    value, code = ui.point_at(".band", 0.5).split("#")
    assert abs(float(value) - 127.5) < 1
    assert np.abs(np.subtract(color.parse(f"#{code}"), teal(0.5))).max() < 2 / 255
    ui.page.mouse.down()
    ui.page.mouse.up()
    assert ui.settle().clipboard == f"#{code}"
    ui.click("Copy the colours")
    assert json.loads(ui.clipboard) == teal.hex(11)

    ui.select("Classes", "5")
    ui.click("Deutan", "radio")  # The codes stay the true ones.
    codes = crafted.get("crafted:teal?classes=5").hex()
    assert ui.root.locator(".codes code:visible").all_text_contents() == codes
    assert ui.point_at(".band", 0.3) == f"51 to 102{codes[1]}"
    ui.click("Copy the colours")
    ui.type(COLOUR, ui.clipboard)
    assert ui.root.locator(".map-name").text_content() != "crafted:teal?classes=5"
    ui.click("Colour", "radio")
    assert same_colors(ui.colors()[[0, -1]], crafted.get(codes).rgb(2))


def test_any_name_opens(ui, data_home, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(data_home))
    crafted.keep("house", "magma")
    for text, name in [
        ("viridis", "viridis"),
        ("plotly:Electric", "plotly:Electric"),
        ("house", "crafted:house"),
        ("viridis?classes=4", "viridis?classes=4"),
        ("#fff7ec, #fc8d59, #7f0000", ["#fff7ec", "#fc8d59", "#7f0000"]),
        ("crafted:teal~orange", "crafted:teal~orange"),
    ]:
        ui.type(COLOUR, text)
        assert same_colors(ui.colors(), crafted.get(name).rgb(256)), text
    assert ui.role("radio", "Diverging").is_checked()
    crafted.forget("house")

    ui.type(COLOUR, "virids")
    assert 'Did you mean "viridis"' in ui.message
    ui.click("Open another map by name")
    ui.page.keyboard.type("cividis\n")
    assert ui.settle().name == "cividis"
    ui.click("Undo")
    assert ui.name == "crafted:teal~orange"


def test_its_own_downloads_and_tastes_open_again(ui, tmp_path):
    ui.slide("Rotate hue", 60)
    edited = ui.colors()
    for format in ("crafted", "gmt"):
        ui.select("File format", format)
        file = ui.download()
        ui.type(COLOUR, "gold")
        said = ui.upload(file.suggested_filename, file.path().read_bytes())
        assert "a sequential colormap" in said
        assert np.abs(ui.colors() - edited).max() < 1.01 / 255
    assert "broken.cpt" in ui.upload("broken.cpt", b"0 red 1\n")

    ui.click("Teach", "tab")
    for key in ("ArrowLeft", "ArrowRight", "ArrowLeft"):
        ui.press(key)
    ui.click("Finish and search")
    taught, taste = ui.colors(), ui.download("Save this taste").path().read_bytes()
    ui.click("Start again")
    ui.click("Pick", "tab")
    ui.click("Suggestion 2")
    with ui.page.expect_file_chooser() as choosing:
        ui.role("button", "Open map").click()
    choosing.value.set_files({"name": "taste.json", "mimeType": "application/json", "buffer": taste})
    ui.role("img", "3 answered, of usually 15").wait_for()
    assert same_colors(ui.settle().colors(), taught)


def test_a_pinned_map_stands_beside_the_current_one_with_both_reports(ui):
    ui.type(COLOUR, "jet")
    ui.click(PIN)
    ui.type(COLOUR, "navy")
    ui.select("Classes", "4")
    pinned, current = (f".half[aria-label={side}]" for side in ("Pinned", "Current"))
    assert same_colors(ui.colors(f"{pinned} .picture"), crafted.get("jet").rgb())
    assert same_colors(ui.colors(f"{current} .picture"), crafted.get("crafted:navy?classes=4").rgb(256))
    for side, name in [(pinned, "jet"), (current, "crafted:navy?classes=4")]:
        assert ui.root.locator(f"{side} .lead").text_content().endswith(crafted.measure(name).summary)

    ui.click("Swap")
    assert (ui.name, ui.root.locator(f"{pinned} .name").text_content()) == ("jet", "crafted:navy?classes=4")
    ui.click(PIN)
    assert ui.root.locator(".comparison").is_hidden()
    assert same_colors(ui.colors(), crafted.get("jet").rgb())


def test_the_report_leads_with_its_verdict_and_shows_what_decides(ui):
    ui.type(COLOUR, "jet")
    report, shown = crafted.measure("jet"), ui.role("region", "Report")
    assert shown.locator(".lead").text_content() == f"Fails. {report.summary}"
    assert shown.locator(".metric:visible").all_text_contents() == [
        report[name].title for name in report.judged
    ]
    worst = report[report.judged[0]]
    assert shown.locator(".value").first.text_content() == f"{worst.figure}; needs {worst.needs}"
    shown.get_by_text("More figures").click()
    assert shown.locator(".metric:visible").count() == len(report)
    assert "_" not in shown.inner_text()

    strips = ui.role("group", "As colour-blind readers see it").locator(".strip")
    first = [
        image.split("rgb(")[1]
        for image in strips.evaluate_all("(all) => all.map((e) => e.style.backgroundImage)")
    ]
    seen = [color.parse(f"rgb({text.partition(')')[0]})")[:3] for text in first[:3]]
    assert same_colors(
        seen, [color.simulate_cvd(crafted.get("jet").rgb()[0], kind) for kind in color.CVD_KINDS]
    )


def test_a_tables_columns_are_shown_and_can_be_changed(ui):
    def taken():
        return [
            each.locator("option:checked").text_content() for each in ui.root.locator(".columns select").all()
        ]

    ui.upload("dates.csv", (Path(__file__).parent / "cases/dates.csv").read_bytes())
    assert taken() == ["day", "hour", "temp"]
    assert ui.point_at(".scene canvas:visible", 0.9, 0.1).replace(" ", "").startswith("12#")
    assert ui.root.locator(".tip .aside").text_content() == "day 2024-03-05, hour 18"

    weather = vega_datasets.data.seattle_weather
    ui.upload("seattle-weather.csv", Path(weather.filepath).read_bytes())
    assert taken() == ["date", "none", "precipitation"]
    ui.role("combobox", "Column for value").select_option(label="temp_max")
    expected = crafted.pick(crafted.get("crafted:teal"), values := weather()["temp_max"])
    assert np.abs(ui.settle().colors() - expected(values)[:, :3]).max() < 2 / 255
    ui.role("combobox", "Column for value").select_option(label="date")
    assert "holds dates" in ui.settle().message
    assert taken()[2] == "temp_max"

    ui.role("combobox", "Column for value").select_option(label="weather")
    ui.click("Categories", "radio")
    assert ui.root.locator(".ramp .ticks span").all_text_contents() == list(weather()["weather"].unique())
    assert len(np.unique(ui.colors(), axis=0)) == 5


def test_limits_scale_and_breaks_are_picks(ui):
    z = np.tile(np.geomspace(1, 1e6, 300), (160, 1))
    ui.upload("rain.npy", npy(z))

    def agrees(spec, **options):
        chosen = crafted.pick(crafted.get(spec), z, **options)
        labels = [text.lstrip("≤≥ ") for text in ui.root.locator(".ramp .ticks span").all_text_contents()]
        return labels == list(chosen.labels) and np.abs(ui.colors() - chosen(z[0])[:, :3]).max() < 4.5 / 255

    def bar_heights():
        path = ui.root.locator(".histogram path").get_attribute("d")
        return [-float(bar.partition("v")[2].partition("h")[0]) for bar in path.split("M")[1:]]

    ui.click(SCALE)
    assert bar_heights()[0] == 1 > 10 * bar_heights()[-1]
    ui.select("Scale", "log")
    assert agrees("crafted:teal", scale="log")
    assert min(bar_heights()) > 0.6
    ui.type("Lowest value", "-5")
    assert "above zero" in ui.message
    ui.type("Lowest value", "10")
    assert agrees("crafted:teal", scale="log", vmin=10)

    ui.select("Breaks", "quantile")
    assert agrees("crafted:teal", scale="log", vmin=10, classes=5, breaks="quantile")
    ui.select("Breaks", "own")
    ui.type("Edges of the classes", "1,10,1000,1e6")
    assert agrees("crafted:teal", scale="log", breaks=[1, 10, 1000, 1e6])
    assert ui.role("combobox", "Classes").input_value() == "3"

    ui.type(COLOUR, "teal~orange")
    ui.type("Centre value", "200")
    assert agrees("crafted:teal~orange", scale="log", vmin=10, center=200)
    assert "one arm is cut short" in ui.root.locator(".reason").text_content()


def test_a_palette_is_shown_on_lines_bars_and_points(ui):
    def drawn(shape, paint):
        marks = ui.root.locator(f".scene > .picture .marks:visible {shape}")
        listed = marks.evaluate_all("(marks, paint) => marks.map((each) => each.getAttribute(paint))", paint)
        return [code[:7] for code in dict.fromkeys(listed)]

    ui.click("Categories", "radio")
    ui.select("Classes", "10")
    codes = crafted.get("crafted:teal?kind=qualitative&classes=10").hex()
    assert drawn("polyline", "stroke") == drawn("rect", "fill") == drawn("circle", "fill") == codes
    exec(ui.code, names := {})
    assert names["colors"] == codes

    ui.click("Sequential", "radio")
    assert same_colors(ui.colors(), crafted.get("crafted:teal").rgb())
