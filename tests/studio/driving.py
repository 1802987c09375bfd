"""Starting the studio's server, and using its page as a person would."""

import base64
import contextlib
import io
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

PATIENCE_MS = 180_000  # The annealer may have to be compiled, on a busy machine.


def serving(arguments='"teal"', *, setup="", **variables):
    """``running``, for a call of ``serve`` that ends by printing the name of the chosen map."""
    code = (
        "import numpy as np, crafted, crafted_studio\n"
        f"{setup}\n"
        f"print(crafted_studio.serve({arguments}, open_browser=False).name)"
    )
    return running([sys.executable, "-c", code], **variables)


@contextlib.contextmanager
def running(command, **variables):
    """The studio in a process of its own, which gains ``url``, and ``said`` once Ctrl-C has stopped it."""
    # A shell's background job ignores Ctrl-C, and so would its children.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=os.environ | variables)
    signal.signal(signal.SIGINT, usual)
    with server:
        try:
            server.url = server.stdout.readline().split()[-1]
            yield server
        finally:
            server.send_signal(signal.SIGINT)
            try:
                server.said = server.communicate(timeout=PATIENCE_MS / 1000)[0]
            finally:
                server.kill()


def do(session, action, **args):
    """Ask a session as the page would."""
    reply = session.handle({"do": action, "args": args})
    assert "error" not in reply, reply["error"]
    return reply


def finish(session):
    """The sections, once there is no more work in progress."""
    known = {}
    while (reply := session.handle({"do": "wait", "known": known}))["busy"]:
        known |= {name: stamp for name, (stamp, _) in reply["sections"].items()}
    return do(session, "look")["sections"]


class Driver:
    """One studio on a page. ``problems`` collects console errors and requests to anywhere else."""

    def __init__(self, page):
        self.page = page
        self.root = page.locator(".studio").first
        self.problems = []
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.problems.append(str(error)))
        page.on(
            "console",
            lambda line: line.type == "error" and self.problems.append(str((line.text, line.location))),
        )
        page.on("request", self._note_request)

    def _note_request(self, request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            self.problems.append(f"asked for {request.url}")

    def open(self, url):
        self.page.goto(url)
        return self.settle()

    def settle(self):
        """Wait until Python has nothing more to say, and every picture is drawn."""
        self.root.evaluate(
            """async (root, patience) => {
              const busy = () =>
                root.matches(".starting, .working") || root.querySelector(".picture[aria-busy]");
              for (let tries = 0; busy(); tries++) {
                if (10 * tries > patience) throw new Error("The studio never settled.");
                await new Promise((resolve) => setTimeout(resolve, 10));
              }
            }""",
            PATIENCE_MS,
        )
        return self

    def role(self, role, name=None):
        return self.root.get_by_role(role, name=name, exact=True)

    def click(self, name, role="button"):
        self.role(role, name).click()
        self.settle()

    def press(self, key):
        self.page.keyboard.press(key)
        self.settle()

    def type(self, name, text):
        self.role("textbox", name).fill(text)
        self.press("Enter")

    def slide(self, name, value):
        self.role("slider", name).fill(str(value))
        self.settle()

    def select(self, name, value):
        self.role("combobox", name).select_option(value)
        self.settle()

    def drag(self, source, x, y):
        source.hover()
        self.page.mouse.down()
        self.page.mouse.move(x, y, steps=4)
        self.page.mouse.up()
        self.settle()

    def point_at(self, selector, x, y=0.5):
        """Rest the pointer at a share of an element's width and height, and return what the label says."""
        box = self.root.locator(selector).bounding_box()
        self.page.mouse.move(box["x"] + x * box["width"], box["y"] + y * box["height"])
        return self.settle().root.locator(".tip:visible .row").text_content()

    def upload(self, name, content):
        """Open a file, and return what the studio says of it."""
        # The message is caught as it appears, because good news fades by itself.
        toast = self.root.locator(".toast")
        toast.evaluate(
            """(toast, patience) => {
              toast.said = new Promise((resolve, reject) => {
                const passing = /^(Reading|Waiting|$)/;
                const hear = () => passing.test(toast.textContent) || resolve(toast.textContent);
                new MutationObserver(hear).observe(toast, { childList: true, subtree: true });
                setTimeout(reject, patience, new Error("The studio said nothing of the file."));
              });
            }""",
            PATIENCE_MS,
        )
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, name).write_bytes(content)
            self.root.locator("input[type=file]").set_input_files(Path(folder, name))
            said = toast.evaluate("(toast) => toast.said")
        self.settle()
        return said

    def download(self, name="Download"):
        with self.page.expect_download() as arriving:
            self.click(name)
        return arriving.value

    @property
    def name(self):
        return self.root.locator(".map-name").text_content()

    @property
    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")

    @property
    def message(self):
        return self.root.locator(".toast").text_content()

    @property
    def code(self):
        return self.role("region", "Code").text_content()

    @property
    def steps(self):
        return self.root.locator(".chip").count()

    def pixels(self, selector=".scene > .picture"):
        """What a picture holds, as RGBA bytes."""
        shown = self.root.locator(f"{selector} > :is(canvas, img):not([hidden])").first
        url = shown.evaluate("(shown) => shown.src ?? shown.toDataURL()")
        with Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2]))) as image:
            return np.asarray(image.convert("RGBA")).astype(int)

    def colors(self, selector=".scene > .picture"):
        """The sRGB colours of a picture of ``RAMP``."""
        return self.pixels(selector)[0, :, :3] / 255


# Data whose picture is the map's own table of 256 colours.
RAMP = "np.tile(np.arange(256), (160, 1))"


def same_colors(one, other):
    """Equal, to the eight bits of a screen."""
    return np.abs(np.asarray(one) - other).max() <= 0.501 / 255


def npy(array, **options):
    file = io.BytesIO()
    np.save(file, array, **options)
    return file.getvalue()
