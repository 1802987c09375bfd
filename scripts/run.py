"""Set up what is needed, then run one job. It needs only Python 3.11 or later.

    python scripts/run.py demo [NAME]      draw real terrain into terrain.png
    python scripts/run.py test [ARGS...]   the tests; further arguments go to pytest
    python scripts/run.py check            ruff, mypy and a strict build of the manual
    python scripts/run.py bench [TOPIC...] the benchmarks

Everything is installed into .venv in the checkout; uv, if it is not on the PATH, into .tools.
"""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = "Scripts" if os.name == "nt" else "bin"
SECONDS_BETWEEN_SIGNS_OF_LIFE = 10

# Whole files go to each worker, so that they share fixtures, and in the order that tests/conftest.py sets.
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]

JOBS = {
    "demo": [["python", "examples/terrain.py"]],
    "test": [["python", "-m", "pytest", *IN_PARALLEL]],
    "check": [
        ["ruff", "check"],
        ["ruff", "format", "--check"],
        ["mypy"],
        ["mkdocs", "build", "--strict"],  # Not --quiet, under which warnings go uncounted.
    ],
    "bench": [["python", "tests/benchmarks/run.py"]],
}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def set_up(step: str, *command: str | Path, **variables: str) -> None:
    """Run one step of the set-up, saying now and then that it is still going."""
    say(f"{step}...")
    start = time.monotonic()
    with subprocess.Popen(command, cwd=ROOT, env=os.environ | variables) as process:
        while process.returncode is None:
            try:
                process.wait(SECONDS_BETWEEN_SIGNS_OF_LIFE)
            except subprocess.TimeoutExpired:
                say(f"  still working, after {time.monotonic() - start:.0f} s")
    if process.returncode:
        raise SystemExit(f"{step} failed; the cause is above.")


def find_uv() -> str | Path:
    tools = ROOT / ".tools" / PROGRAMS
    if found := shutil.which("uv", path=tools) or shutil.which("uv"):
        return found
    set_up("Making .tools, to hold the installer uv", sys.executable, "-m", "venv", tools.parent)
    install = ["install", "--quiet", "--disable-pip-version-check", "uv>=0.8"]
    set_up("Installing uv", tools / "python", "-m", "pip", *install)
    return tools / "uv"


def prepare(environment: Path, *, with_tools: bool) -> None:
    sync = [find_uv(), "sync", "--inexact", "--compile-bytecode"]
    if not with_tools:
        sync.append("--no-dev")
    if environment.exists():
        step = "Bringing .venv up to date"
    else:
        step = "Downloading and compiling packages into .venv, which takes a few minutes, once"
        sync += ["--python", sys.executable]
    set_up(step, *sync, UV_PROJECT_ENVIRONMENT=str(environment))


def main() -> None:
    job, *arguments = sys.argv[1:] or [""]
    if job not in JOBS:
        raise SystemExit(__doc__)
    environment = ROOT / ".venv"
    prepare(environment, with_tools=job != "demo")
    variables = {"PATH": os.pathsep.join([str(environment / PROGRAMS), os.environ.get("PATH", "")])}
    if job == "test":
        variables["OMP_NUM_THREADS"] = "1"  # The workers already fill the cores.
    for program, *rest in JOBS[job]:
        say(f"Running {' '.join([program, *rest, *arguments])}")
        command = [environment / PROGRAMS / program, *rest, *arguments]
        if status := subprocess.call(command, cwd=ROOT, env=os.environ | variables):
            raise SystemExit(status)


if __name__ == "__main__":
    main()
