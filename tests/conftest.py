"""Settings for every test: how many examples, in what order, and what becomes of a skip."""

import collections
import os
import textwrap

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

USUAL_EXAMPLES = 60

# These start first, so that no worker is left alone with a long file at the end of the run.
LONGEST_FIRST = [
    "tests/project/test_packages.py",
    "tests/project/test_docs.py",
    "tests/studio/",
    "tests/annealer/",
    "tests/backends/",
    "tests/use/",
    "tests/crafter/",
    "tests/planner/",
    "tests/cli/",
]

os.environ["MPLBACKEND"] = "Agg"


def pytest_addoption(parser):
    parser.addoption(
        "--examples",
        type=int,
        metavar="N",
        help=f"give each property test N random examples, in place of {USUAL_EXAMPLES} fixed ones. "
        'A test that sets a lower number gets proportionally fewer. Add "-m hypothesis" to run only these.',
    )


def pytest_configure(config):
    examples = config.getoption("examples")
    settings.register_profile(
        "crafted",
        max_examples=examples or USUAL_EXAMPLES,
        derandomize=not examples,
        database=None,
        deadline=None,
        suppress_health_check=[HealthCheck.too_slow],
    )
    settings.load_profile("crafted")


def pytest_collection_modifyitems(config, items):
    items.sort(key=_turn)
    if examples := config.getoption("examples"):
        for test in {item.function for item in items if is_hypothesis_test(item.function)}:
            _scale_own_examples(test, examples)


def _turn(item):
    places = (place for place, start in enumerate(LONGEST_FIRST) if item.nodeid.startswith(start))
    return next(places, len(LONGEST_FIRST))


def _scale_own_examples(test, examples):
    """A test's ``@settings`` outrank any profile, and Hypothesis has no public way to change them."""
    own = test._hypothesis_internal_use_settings
    if own.max_examples == examples:
        return
    if own.max_examples < USUAL_EXAMPLES:  # It is slow.
        examples = examples * own.max_examples // USUAL_EXAMPLES
    test._hypothesis_internal_use_settings = settings(own, max_examples=max(examples, own.max_examples))


@pytest.fixture(autouse=True)
def _own_folders(tmp_path_factory, monkeypatch):
    """Keep tests away from the user's kept maps and downloads."""
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path_factory.mktemp("data")))
    for variable in ("CRAFTED_PATH", "CRAFTED_NAMING_MODEL", "CRAFTED_PLUGINS"):
        monkeypatch.delenv(variable, raising=False)


def _forbid_skip(report):
    if report.skipped and os.environ.get("CRAFTED_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipping is not allowed here: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))


def pytest_terminal_summary(terminalreporter):
    """Say why tests were skipped, and in which files."""
    by_reason = collections.defaultdict(collections.Counter)
    for report in terminalreporter.stats.get("skipped", []):
        _, _, reason = report.longrepr
        file = report.nodeid.partition("::")[0].removeprefix("tests/")
        by_reason[reason.removeprefix("Skipped: ")][file] += 1
    if by_reason:
        terminalreporter.section("skipped tests (-rs lists their lines)", yellow=True)
    for reason, files in sorted(by_reason.items()):
        where = ", ".join(f"{file} ({count})" for file, count in sorted(files.items()))
        terminalreporter.line(f"{files.total():4}  {reason}")
        terminalreporter.line(textwrap.indent(textwrap.fill(where, 72), " " * 8))
