"""A plugin that the studio has never heard of: a generator with options, and a made-up back end."""

from typing import ClassVar

import numpy as np

import crafted


class Wash:
    """From a pale colour to the seed. It minds the classes: with any, it starts from white."""

    name = "wash"
    options: ClassVar = {
        "strength": crafted.Option.number(0.5, 0, 1, help="How far the <b>pale</b> end is from white."),
        "paper": crafted.Option.choice("white", ["white", "ivory"]),
        "deep": crafted.Option.flag(False),
        "ends": crafted.Option.span(None, 0, 1),
        "file": crafted.Option(None, str, in_names=False),
    }

    def generate(self, request):
        options, seed = request.options, np.array(request.seeds[0])
        assert options["file"] is None
        paper = np.array(crafted.color.parse(options["paper"])[:3])
        pale = paper + (seed - paper) * (0 if request.classes else options["strength"] / 2)
        return crafted.Colormap([pale, seed * (0.5 if options["deep"] else 1)], kind="sequential")


class Blocks:
    """A chart of the made-up library."""

    def __init__(self, colormap):
        self.colors = colormap.hex(2)


class BlocksBackend:
    name = "blocks"

    def read(self, spec):
        return None

    def owns(self, chart):
        return isinstance(chart, Blocks)

    def preview(self, chart, background):
        return {"colors": chart.colors}

    def preview_script(self):
        return """window.craftedPreview = async (element, { colors }) => {
          for (const color of colors) {
            element.appendChild(document.createElement("div")).style = `height: 50%; background: ${color}`;
          }
        };"""

    def code(self, spec, pick=None):
        return f"import blocks\nblocks.draw(z, {spec}, pick={pick!r})"


@crafted.hookimpl
def crafted_generators():
    return [Wash()]


@crafted.hookimpl
def crafted_backends():
    return [BlocksBackend(), crafted.LazyBackend("broken", code="no_such_module:code")]
