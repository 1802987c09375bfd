"""Pick, Teach and Shape in a real browser. The data is a ramp, so the picture is the map's table."""

import numpy as np
import pytest

import crafted
import crafted_crafter
from crafted import color
from crafted_planner import Learner
from studio.driving import same_colors

COLOUR = "Colour, as any CSS text"


def shows(ui, spec):
    return same_colors(ui.colors(), crafted.get(spec).rgb(256))


def seed_of(ui):
    return color.parse(ui.role("textbox", COLOUR).input_value())[:3]


def test_pick_by_text_slider_and_pointer(ui):
    assert shows(ui, "crafted:teal")
    ui.type(COLOUR, "oklch(0.6 0.1 40)")
    assert shows(ui, "crafted:oklch(0.6 0.1 40)")

    leaf = ui.root.locator(".leaf img").get_attribute("src")
    ui.slide("Hue", 300)
    assert ui.root.locator(".leaf img").get_attribute("src") not in (None, leaf)
    assert color.lab_to_lch(color.rgb_to_lab(seed_of(ui)))[2] == pytest.approx(300, abs=1.5)
    ui.slide("Chroma", 0)
    ui.slide("Chroma", 30)  # The hue survives a visit to grey.
    assert color.lab_to_lch(color.rgb_to_lab(seed_of(ui)))[1:] == pytest.approx([30, 300], abs=1.5)
    ui.click("Lab", "radio")
    ui.slide("Blue to yellow", 20)
    assert color.rgb_to_lab(seed_of(ui))[2] == pytest.approx(20, abs=1)
    ui.click("RGB", "radio")
    for name, value in {"Red": 24, "Green": 110, "Blue": 141}.items():
        ui.slide(name, value)
    assert shows(ui, "crafted:#186e8d")

    steps, box = ui.steps, ui.root.locator(".leaf-area").bounding_box()
    ui.drag(ui.root.locator(".leaf"), box["x"] + 20, box["y"] + 0.3 * box["height"])
    assert color.rgb_to_lab(seed_of(ui))[0] == pytest.approx(70, abs=1.5)
    assert ui.steps == steps + 1

    before = ui.name
    ui.type(COLOUR, "teel")
    assert 'Did you mean "teal"?' in ui.message
    assert ui.name == before


def test_pick_from_the_gallery_and_edit(ui):
    third = crafted.suggest("teal", 6)[2]
    ui.click("Suggestion 3")
    assert shows(ui, third)
    assert same_colors(ui.colors(".offer[aria-pressed=true] .picture"), third.rgb())

    ui.slide("Rotate hue", 40)
    assert shows(ui, crafted_crafter.rotate(third, 40))
    ui.slide("Rotate hue", 0)
    ui.click("Reflect", "checkbox")
    ui.slide("Scale lightness", 0.8)
    ui.slide("Translate in lightness", -4)
    scaled = crafted_crafter.scale(crafted_crafter.reflect(third), lightness=0.8)
    assert shows(ui, moved := crafted_crafter.translate(scaled, lightness=-4))

    ui.slide("Translate in lightness", 20)
    assert "not applied" in ui.message
    assert ui.role("slider", "Translate in lightness").input_value() == "-4"
    assert shows(ui, moved)
    ui.click("Reset")
    assert shows(ui, third)
    assert not ui.message

    ui.select("Order suggestions by", "discriminability")
    ui.click("Suggestion 1")
    assert shows(ui, crafted.suggest("teal", 6, rank_by="discriminability")[0])


def test_kinds_classes_and_flip(ui):
    ui.click("Cyclic", "radio")
    assert shows(ui, "crafted:teal?kind=cyclic")
    ui.click("Diverging", "radio")
    ui.click("Add a colour")
    ui.type(COLOUR, "chocolate")
    assert shows(ui, "crafted:teal~chocolate")
    ui.select("Classes", "8")
    ui.click("Flip")
    assert ui.name == "crafted:teal~chocolate?classes=8_r"
    assert shows(ui, ui.name)
    ui.click("Remove this colour")
    ui.click("Sequential", "radio")
    ui.click("Made for a dark background", "checkbox")
    assert shows(ui, "crafted:teal?background=#141414&classes=8_r")
    assert ui.role("button", "Dark background").get_attribute("aria-pressed") == "true"


def test_teach_follows_a_learner_given_the_same_answers(ui, tmp_path):
    twin = Learner("teal")

    def agrees():
        sides = [ui.colors(f"button.side:{place}-child .picture") for place in ("first", "last")]
        return all(same_colors(side, each.rgb()) for side, each in zip(sides, twin.ask(), strict=True))

    ui.click("Teach", "tab")
    for choice, key in [
        ("left", "ArrowLeft"),
        ("right", None),
        ("same", "ArrowDown"),
        ("right", "ArrowRight"),
    ]:
        assert agrees()
        ui.press(key) if key else ui.click("Prefer the right")
        twin.answer(choice)
    ui.press("Backspace")
    twin.undo()
    assert agrees()
    assert ui.role("meter").get_attribute("aria-valuenow") == str(round(100 * twin.confidence))
    bars = ui.root.locator(".leanings span").evaluate_all(
        "(bars) => bars.map((bar) => Number(bar.style.getPropertyValue('--liking')))"
    )
    assert np.corrcoef(bars, twin.taste.weights[:8])[0, 1] < -0.99
    ui.page.reload()
    assert ui.settle().root.get_by_text("Question 4").is_visible()

    ui.click("Finish and search")
    assert "weights=" in ui.name
    assert same_colors(ui.colors(), ui.colors(".offer[aria-label='Ranked Searched'] .picture"))
    assert ui.steps == 2
    ui.click("Ranked 2")
    assert shows(ui, twin.ranking()[1])
    ui.download("Save this taste").save_as(tmp_path / "taste.json")
    assert Learner("purple", taste=tmp_path / "taste.json").answers == twin.answers

    ui.click("Ask me more")
    assert agrees()
    for _ in range(14):  # Faster than the replies come, and two too many.
        ui.page.keyboard.press("ArrowLeft")
    assert ui.settle().role("button", "Ranked Searched").is_visible()
    assert ui.role("img", "15 answered, of usually 15").is_visible()
    ui.click("Start again")
    assert ui.root.get_by_text("Question 1").is_visible()


def test_shape_controls_and_ideas(ui):
    ui.click("Shape", "tab")
    ui.slide("Lowest lightness", 25)
    ui.slide("Highest lightness", 90)
    assert color.rgb_to_lab(ui.colors())[[0, -1], 0] == pytest.approx([90, 25], abs=0.5)
    assert shows(ui, ui.name)

    # Each of these cancels the one before.
    ui.role("radio", "Wave").click()
    ui.role("radio", "Diverging").click()
    ui.role("slider", "Colourfulness").fill("0.8")
    ui.role("combobox", "Safe for CVD (colour blindness)").select_option("deutan")
    ui.slide("Severity", 0.5)
    options = {"lightness": (25, 90), "colorfulness": 0.8, "cvd": "deutan", "severity": 0.5}
    made = crafted.generate("teal", by="annealer", profile="diverging", **options)
    assert shows(ui, made)
    assert ui.name == made.name

    ui.click("Linear", "radio")
    ui.click("Inverse", "checkbox")
    assert (np.diff(color.rgb_to_lab(ui.colors())[::16, 0]) > 0).all()
    ui.click("Five ideas")
    assert ui.root.locator(".offer:visible").count() == 5
    idea = ui.colors(".offer[aria-label='Idea 2'] .picture")
    ui.click("Idea 2")
    assert same_colors(ui.colors(), idea)
    assert shows(ui, ui.name)


def test_shelf_and_suggested_colours(ui):
    ui.click("Shape", "tab")
    rail = ui.role("group", "Shelf").bounding_box()

    def at(share):
        return rail["x"] + share * rail["width"], rail["y"] + 10

    swatch = ui.root.locator(".palette .swatch").nth(3)
    wanted = swatch.get_attribute("aria-label").removeprefix("Add ")
    ui.drag(swatch, *at(0.3))
    assert f"prefer={wanted},0.3,0.2" in ui.name
    ui.drag(ui.root.locator(".handle"), *at(0.2))
    ui.drag(ui.root.locator(".grip").last, *at(0.35))
    assert f"prefer={wanted},0.2,0.3" in ui.name
    hue = color.lab_to_lch(color.rgb_to_lab([ui.colors()[51], color.parse(wanted)[:3]]))[:, 2]
    assert hue[0] == pytest.approx(hue[1], abs=35)

    ui.click("Flip")
    assert ui.root.locator(".handle").get_attribute("aria-valuenow") == "80"
    ui.root.locator(".handle").press("ArrowLeft")
    ui.press("p")
    assert f"pin={wanted},0.22" in ui.name
    ui.press("Delete")
    assert wanted not in ui.name

    ui.page.mouse.move(at(0.75)[0], ui.root.locator(".cursor").bounding_box()["y"] + 10)
    hint = ui.role("group", "Suggested colours").get_by_role("button").nth(2)
    suggested = hint.get_attribute("aria-label").split()[1]
    levels = color.rgb_to_lab([color.parse(suggested)[:3], ui.colors()[191]])[:, 0]
    assert levels[0] == pytest.approx(levels[1], abs=6)
    hint.click()
    assert f"prefer={suggested},0.25,0.15" in ui.settle().name
    ui.page.mouse.move(0, 0)
    ui.root.locator(".cursor").press("Shift+ArrowLeft")
    for key in ("Tab", "Enter"):
        ui.press(key)
    assert ui.root.locator(".wish").count() == 2
    ui.type("Add any colour to the shelf", "navy")
    assert "#000080" in ui.name
    ui.type(COLOUR, "seagreen")  # A new colour keeps the shelf.
    assert ui.name.startswith("crafted:seagreen?by=annealer")
    assert "#000080" in ui.name


def test_a_colour_that_cannot_be_reached_is_explained_with_a_way_out(ui):
    ui.click("Shape", "tab")
    ui.type("Add any colour to the shelf", "crimson")
    assert "close to teal" in ui.root.locator(".advice:visible").text_content()
    assert ui.name == "crafted:teal"
    ui.click("Give each an arm of a diverging map")
    for seed in ("teal", "crimson"):
        misses = color.delta_e(color.rgb_to_lab(ui.colors()), color.rgb_to_lab(color.parse(seed)[:3]))
        assert misses.min() <= crafted.curves.SEED_TOLERANCE
    assert ui.root.locator(".advice").is_hidden()

    ui.click("Undo")
    ui.click("Let go of teal")
    assert not ui.role("checkbox", "Pass through it").is_checked()
    assert color.rgb_to_lab(ui.colors())[:, 1].max() > 45


def test_a_dragged_control_point_stays_while_the_map_is_refined(ui):
    ui.click("Shape", "tab")
    before, steps = color.rgb_to_lab(ui.colors()), ui.steps
    point = ui.root.locator(".point").nth(4)
    box = point.bounding_box()
    ui.drag(point, box["x"] + 40, box["y"] - 50)
    after = color.rgb_to_lab(ui.colors())
    assert (after[128, 1:] - before[128, 1:] > 8).all()
    assert ui.name == "refined"
    assert ui.steps == steps + 1
    assert crafted.measure(ui.colors(), ["uniformity"])["uniformity"].verdict == "pass"

    point.press("ArrowDown")
    assert color.rgb_to_lab(ui.settle().colors())[128, 2] == pytest.approx(after[128, 2] - 3, abs=1)
    ui.click("Refine")
    assert ui.name == "refined"
