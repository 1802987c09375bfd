"""What tests and benchmarks share: outside data, a fresh process, a browser."""

import contextlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import crafted

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
MEMBERS = {
    folder.name: folder for folder in [ROOT / "core", *ROOT.glob("plugins/*"), *ROOT.glob("integrations/*")]
}
MEMBERS = dict(sorted(MEMBERS.items()))

_CSS = {
    value: name for name, value in reversed(list(crafted.color.named_colors().items())) if ":" not in name
}
CSS_COLORS = sorted(_CSS.values())


def import_name(member):
    return "crafted" if member == "core" else f"crafted_{member}"


def shared(path):
    """A file of other people's that is not part of this repository. Skips the test if it is absent."""
    if not (SHARED / path).exists():
        needed = "/".join(path.split("/")[:2])  # So that the files of one folder share a reason.
        pytest.skip(f"needs ../shared/{needed}, which is not ours to distribute")
    return SHARED / path


def program(name):
    """The path of a real program. Skips the test if it is not installed."""
    return shutil.which(name) or pytest.skip(f"needs the program {name}")


def run_python(code, *, cwd=None, **variables):
    """Run code in a fresh process, which must succeed; returns it with stdout and stderr as text."""
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=cwd, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done


@contextlib.contextmanager
def chromium():
    """A Playwright browser: the system's Chromium, headless, with its own network traffic off."""
    from playwright.sync_api import sync_playwright

    path = program(os.environ.get("CHROMIUM", "chromium"))
    quiet = [
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=[*quiet, "--force-color-profile=srgb"]
        )
        try:
            yield browser
        finally:
            browser.close()
