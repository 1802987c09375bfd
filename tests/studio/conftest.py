"""A browser for each module of tests, and a fresh tab for each test."""

import threading

import pytest

from studio.driving import RAMP, Driver, serving
from support import chromium


@pytest.fixture(autouse=True)
def _no_work_left():
    """A job that outlived its test would hold on to that test's filters for warnings."""
    yield
    for thread in threading.enumerate():
        if thread.name == "crafted-studio":
            thread.join()


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="module")
def data_home(tmp_path_factory):
    return tmp_path_factory.mktemp("kept")


@pytest.fixture(scope="module")
def server(data_home):
    with serving(f'"teal", {RAMP}', XDG_DATA_HOME=str(data_home)) as running:
        yield running


@pytest.fixture
def tab(browser):
    """Opens tabs. The test fails if any of them logs an error, or asks for anything off this machine."""
    context = browser.new_context(
        viewport={"width": 1280, "height": 860}, permissions=["clipboard-read", "clipboard-write"]
    )
    drivers = []

    def open_tab(url=None, page=None):
        drivers.append(Driver(page or context.new_page()))
        return drivers[-1].open(url) if url else drivers[-1]

    yield open_tab
    problems = [problem for driver in drivers for problem in driver.problems]
    context.close()
    assert not problems


@pytest.fixture
def ui(tab, server):
    return tab(server.url)
