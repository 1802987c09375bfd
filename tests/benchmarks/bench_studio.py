"""From a click to the new picture, timed inside a real browser, with a grid of 2,000 × 3,000 values."""

import statistics

import numpy as np
from harness import table

from studio.driving import Driver, serving
from support import chromium

ROUNDS = 9
DATA = "np.sin(np.add.outer(np.arange(2000) / 300, np.cos(np.arange(3000) / 400) * 3))"

# The clock starts at the input event's own time stamp. It stops after the first frame that follows a new
# picture on the canvas; a second clock stops when the map is finished.
STOPWATCH = """(root, selector) => {
  const [picture, painter] = [root.querySelector(selector), CanvasRenderingContext2D.prototype];
  const put = painter.putImageData;
  window.lap = new Promise((resolve) => {
    let start;
    const begin = (event) => (start ??= event.timeStamp);
    for (const type of ["click", "keydown"]) root.addEventListener(type, begin, true);
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    painter.putImageData = async function (...pixels) {
      put.apply(this, pixels);
      if (!picture.contains(this.canvas)) return;
      painter.putImageData = put;
      await frame();
      const first = performance.now() - start;
      while (!root.querySelector(".progress").hidden) await frame();
      resolve([first, performance.now() - start]);
    };
  });
}"""


def laps(ui, act, canvas=".scene > .picture", before=None):
    times = []
    for turn in range(ROUNDS):
        if before:
            before(turn)
        ui.root.evaluate(STOPWATCH, canvas)
        act(turn)
        times.append(ui.page.evaluate("window.lap"))
        ui.settle()
    return np.transpose(times)


def main():
    rows = []

    def row(action, times, target):
        rows.append([action, round(statistics.median(times)), round(max(times)), target])

    with serving(f'"teal", {DATA}') as server, chromium() as browser:
        ui = Driver(browser.new_page(viewport={"width": 1440, "height": 900})).open(server.url)
        field = ui.role("textbox", "Colour, as any CSS text")

        def new_colour(turn):
            field.fill(f"oklch(0.6 0.1 {40 * turn})")
            ui.page.keyboard.press("Enter")

        def start_suggestions(turn):
            new_colour(turn + 0.5)
            ui.root.locator(".map-name", has_text=f" {40 * (turn + 0.5)})").wait_for()
            ui.page.wait_for_timeout(150)  # The pause after which the studio starts on them.

        def offer(turn):
            ui.role("button", f"Suggestion {2 + turn % 3}").click()

        row("Pick a new colour", laps(ui, new_colour)[0], 150)
        row("Pick a suggestion", laps(ui, offer)[0], 150)
        ui.click("Diverging", "radio")
        row("Pick a new colour, diverging", laps(ui, new_colour)[0], 150)
        hurried = laps(ui, lambda turn: new_colour(turn + 0.25), before=start_suggestions)
        row("The same, while suggestions are being made", hurried[0], 150)
        ui.select("Classes", "7")
        row("Pick a new colour, diverging in 7 classes", laps(ui, new_colour)[0], 150)
        ui.click("Limits, scale and breaks")

        def new_limit(turn):
            ui.role("textbox", "Highest value").fill(str(0.9 - turn / 20))
            ui.page.keyboard.press("Enter")

        row("Change a limit", laps(ui, new_limit)[0], 150)
        ui.type("Highest value", "")
        ui.click("Limits, scale and breaks")
        ui.select("Classes", "0")
        ui.click("Sequential", "radio")

        ui.click("Teach", "tab")
        sides = ("Prefer the left", "Prefer the right")
        answers = laps(ui, lambda turn: ui.role("button", sides[turn % 2]).click(), ".sides")
        row("Answer a question", answers[0], 150)

        ui.click("Shape", "tab")
        profiles = ("Diverging", "Wave", "Linear")
        draft, finished = laps(ui, lambda turn: ui.role("radio", profiles[turn % 3]).click())
        row("Change the profile: first draft", draft, 300)
        row("Change the profile: finished map", finished, "")
        assert not ui.problems
    table(
        f"Studio: click to picture, in ms, over {ROUNDS} clicks",
        ["action", "median", "worst", "target"],
        rows,
    )


if __name__ == "__main__":
    main()
