"""How a run behaves: names, repeatability, suggestions, callbacks, Ctrl-C, compiling and caching."""

import itertools
import os
import shutil
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import crafted
import crafted_annealer
import reference
from crafted import color
from crafted_annealer import _progress, _suggest
from crafted_annealer._plugin import Annealer
from support import run_python

DRAFT = """
import crafted, crafted_annealer
print(crafted_annealer.__file__, *crafted.generate(by="annealer", draft=True).hex())
"""


def make(seed=None, **options):
    return crafted.generate(seed, by="annealer", **options)


def test_conforms():
    crafted.testing.check_generator(Annealer(), draft=True)


def test_numba_loads_only_to_run_and_another_process_gets_the_same_map():
    code = """
import sys, crafted
crafted.plugins()
crafted.measure("crafted:teal")
try:
    crafted.get("crafted:teal?by=annealer&profile=wavy")
except crafted.BadValueError:
    assert not {"numba", "llvmlite"} & set(sys.modules)
    print(*crafted.get("crafted:teal?by=annealer&random_state=7").hex())
assert "numba" in sys.modules
"""
    assert run_python(code).stdout.split() == make("teal", random_state=7).hex()


def test_the_random_state_decides_the_map():
    maps = [make(random_state=state, draft=True) for state in (1, 2, 3, 1)]
    assert maps[0] == maps[3]
    assert len({tuple(each.hex()) for each in maps}) == 3


def test_a_name_holds_the_options():
    made = make(
        "teal", profile="inverse linear", prefer=[("rgb(255, 165, 0)", 0.8, 0.2)], avoid=["red"], cvd="tritan"
    )
    assert made.name == (
        "crafted:teal?by=annealer&profile=inverse-linear&prefer=#ffa500,0.8,0.2&avoid=red&cvd=tritan"
    )
    assert crafted.get(made.name) == made
    pinned = make(pin=[("khaki", 0), ("navy", 1)], draft=True)
    assert crafted.get("crafted:?by=annealer&pin=khaki,0;navy,1&draft=true") == pinned


@pytest.mark.parametrize("option", ["start=jet", "maximize=cnv", "minimize=cnv", "callback=print"])
def test_a_name_cannot_depend_on_what_is_installed(option):
    with pytest.raises(crafted.BadValueError, match="cannot be set in a name"):
        crafted.get(f"crafted:teal?by=annealer&{option}")


def test_a_draft_is_already_even():
    for kind in ("sequential", "diverging", "cyclic"):
        assert reference.unevenness(make(kind=kind, draft=True).rgb()) <= 0.1


@pytest.mark.parametrize(
    ("seed", "options"), [(None, {}), ("teal", {"draft": True}), (None, {"kind": "diverging", "draft": True})]
)
def test_five_suggestions_clearly_differ_and_have_names_that_work(seed, options):
    maps = crafted.suggest(seed, by="annealer", **options)
    assert len(maps) == 5
    assert maps[0] == make(seed, **options)
    for one, two in itertools.combinations(maps, 2):
        assert min(color.delta_e(one.lab(), each.lab()).mean() for each in (two, two.reversed())) >= 6
    for each in maps:
        assert crafted.get(each.name) == each
        assert reference.unevenness(each.rgb()) <= 0.15
        assert seed is None or reference.seed_error(each.rgb(), color.parse(seed)[:3]) <= 1


def test_suggestions_are_made_two_at_a_time(monkeypatch):
    meeting, run, threads = threading.Barrier(2, timeout=60), _suggest.run, set()

    def together(*arguments):
        threads.add(threading.get_ident())
        meeting.wait()
        return run(*arguments)

    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setattr(_suggest, "run", together)
    crafted.suggest(None, 2, by="annealer", draft=True)
    assert len(threads) == 2


def test_a_callback_sees_the_run_and_changes_nothing():
    seen = []
    made = make("teal", callback=lambda *report: seen.append(report))
    maps, done = zip(*seen, strict=True)
    assert len(seen) > 5
    assert list(done) == sorted(set(done))
    assert done[-1] == 1
    assert maps[0].hex() != maps[-1].hex() == made.hex() == make("teal").hex()


def test_a_callback_stops_the_run_at_the_map_it_saw():
    seen = []

    def stop_at_the_third(colormap, progress):
        seen.append(colormap)
        return len(seen) == 3

    made = make("teal", callback=stop_at_the_third)
    assert len(seen) == 3
    assert made.hex() == seen[-1].hex()


def test_a_callback_stops_suggestions():
    with pytest.warns(crafted.CraftedWarning, match="only 1 clearly different"):
        assert len(crafted.suggest(None, by="annealer", draft=True, callback=lambda *_: True)) == 1


def test_only_a_long_run_with_no_callback_shows_progress(monkeypatch, capsys):
    make(draft=True)
    capsys.readouterr()
    monkeypatch.setattr(_progress, "_PATIENCE", 1e9)
    make()
    monkeypatch.setattr(_progress, "_PATIENCE", 0)
    make(callback=lambda *_: None)
    assert capsys.readouterr() == ("", "")
    make()
    out, err = capsys.readouterr()
    assert not out
    assert err.startswith("\rcrafted: annealing, 18%")
    assert err.endswith("100%\n")


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
@pytest.mark.parametrize("call", ['generate(maximize="flatness"', "suggest(None, 50"])
def test_ctrl_c_ends_a_run_and_leaves_the_process_usable(call):
    code = f"""
import signal, threading, crafted
signal.signal(signal.SIGINT, signal.default_int_handler)
seen = []
def watch(colormap, progress):
    seen.append(progress)
    if len(seen) == 1:
        print("running", flush=True)
try:
    crafted.{call}, by="annealer", callback=watch)
except KeyboardInterrupt:
    print(seen[-1] < 1, threading.active_count(), crafted.generate(by="annealer", draft=True).kind)
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout.readline() == "running\n"
        child.send_signal(signal.SIGINT)
        assert child.stdout.read().split() == ["True", "1", "sequential"]


@pytest.fixture
def run_read_only(tmp_path, monkeypatch):
    """Makes a draft in a fresh process, from a copy of the package that cannot hold a cache."""
    package = tmp_path / "site/crafted_annealer"
    shutil.copytree(Path(crafted_annealer.__file__).parent, package, ignore=shutil.ignore_patterns("*cache*"))
    for folder in (package, package / "_additions"):
        (folder / "__pycache__").touch()  # Permissions would not stop root.
    package.chmod(0o555)
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)

    def run(home):
        done = run_python(DRAFT, PYTHONPATH=str(package.parent), HOME=str(home), XDG_CACHE_HOME=str(home))
        file, *colors = done.stdout.split()
        assert Path(file).parent == package
        assert colors == make(draft=True).hex()
        return done.stderr

    yield run
    package.chmod(0o755)


def test_a_read_only_install_says_that_it_compiles_and_does_so_once_for_each_version_of_its_maths(
    run_read_only, tmp_path
):
    assert run_read_only(tmp_path) == (
        "crafted: compiling the annealer, a few seconds; later runs start at once.\n"
    )
    assert run_read_only(tmp_path) == ""
    scalar = tmp_path / "site/crafted_annealer/_scalar.py"
    scalar.write_text(scalar.read_text(encoding="utf-8") + "# Changed.\n", encoding="utf-8")
    assert "compiling the annealer" in run_read_only(tmp_path)


def test_it_works_where_no_cache_can_be_written(run_read_only, tmp_path):
    (home := tmp_path / "not a folder").touch()
    assert "set NUMBA_CACHE_DIR" in run_read_only(home)
