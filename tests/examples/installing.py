"""Installing an example into a clean environment."""

import subprocess
import sys

import uv

from support import ROOT


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def install(folder, *packages):
    """The Python of a new environment that has only these of the repository's packages."""
    installer = uv.find_uv_bin()
    run(installer, "venv", "--python", sys.executable, "env", cwd=folder)
    python = folder / "env" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    paths = [ROOT / package for package in packages]
    run(installer, "pip", "install", "--python", python, "--no-sources", *paths, cwd=folder)
    return python
