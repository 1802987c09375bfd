"""The example metric, installed as its author would install it."""

import json

from examples.installing import install, run

PROBE = """
import json, crafted, crafted_warmth
crafted.testing.check_metric(crafted_warmth.Warmth())
reports = crafted.compare(["gold", "darkred"], ["lightblue", "navy"])
print(json.dumps([[plugin.package for plugin in crafted.plugins()], *reports.to_dict().values()]))
"""


def test_it_shows_in_reports_in_a_clean_environment(tmp_path):
    python = install(tmp_path, "core", "examples/crafted-warmth")

    installed, warm, cool = json.loads(run(python, "-I", "-W", "error", "-c", PROBE, cwd=tmp_path))

    assert installed == ["crafted-warmth"]
    assert list(warm) == ["warmth"]
    assert warm["warmth"]["value"] > 30 > -20 > cool["warmth"]["value"]
    assert "warm" in warm["warmth"]["note"]
    assert "cool" in cool["warmth"]["note"]
