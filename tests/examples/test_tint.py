"""The example generator, installed as its author would install it."""

import json
import re

import pytest

import crafted
from examples.installing import install, run
from studio.driving import Driver, running
from support import chromium

NAME = "crafted:teal?by=tint&strength=0.9"
PROBE = f"""
import json, crafted, crafted_tint
crafted.testing.check_generator(crafted_tint.Tint())
strong, usual = crafted.get("{NAME}"), crafted.get("crafted:teal?by=tint")
print(json.dumps([[plugin.package for plugin in crafted.plugins()], strong.name, strong.hex(), usual.hex()]))
"""


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    ours = ["core", "plugins/corpus", "plugins/crafter", "integrations/cli", "integrations/studio"]
    return install(tmp_path_factory.mktemp("tint"), *ours, "examples/crafted-tint")


def test_it_works_in_a_name(python):
    installed, name, strong, usual = json.loads(run(python, "-I", "-W", "error", "-c", PROBE))
    assert (installed, name) == (["crafted-crafter", "crafted-tint"], NAME)
    strong, usual = crafted.get(strong).lab(), crafted.get(usual).lab()
    teal = crafted.get(["teal"]).lab(1)
    assert crafted.color.delta_e(strong, teal).min() < 1
    assert abs(strong[0, 1]) > 1.3 * abs(usual[0, 1])


def test_the_command_lists_its_option_and_takes_it(python):
    command = [python, "-I", "-m", "crafted_cli"]
    assert re.search(r"strength +0\.5 +0 to 1 +How much of the seed", run(*command, "plugins"))
    shown = run(*command, "show", "teal", "--by", "tint", "-o", "strength=0.9")
    assert shown.startswith(NAME)
    assert "#008080" in shown


def test_the_studio_keeps_it_and_has_a_control_for_its_option(python):
    command = [python, "-I", "-u", "-m", "crafted_cli", "studio", NAME, "--no-browser"]
    with running(command) as server, chromium() as browser:
        ui = Driver(browser.new_page()).open(server.url)
        assert ui.role("slider", "Strength").input_value() == "0.9"
        ui.slide("Strength", 0.2)
        assert ui.problems == []
    assert "crafted:teal?by=tint&strength=0.2" in server.said
