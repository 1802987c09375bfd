"""The crafted command, in this process."""

import ast
import doctest
import graphlib
import io
import json
import logging
import re
import shlex
import sys
from typing import NamedTuple

import pytest
from PIL import Image

import crafted
from crafted_cli import _codes, main
from support import ROOT


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in ("FORCE_COLOR", "NO_COLOR", "TTY_COMPATIBLE", "CRAFTED_DEBUG"):
        monkeypatch.delenv(variable, raising=False)

    def run(*arguments, typed=""):
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        return Ran(main(arguments), *capsys.readouterr())

    return run


def codes(spec, count=9):
    return _codes.codes(crafted.get(spec), count)


@pytest.mark.parametrize(
    ("argument", "spec"),
    [
        ("crafted:teal", "crafted:teal"),
        ("Teal_r", "crafted:teal_r"),
        ("186E8D", "crafted:#186e8d"),
        ("#186E8D", "crafted:#186e8d"),
        ("teal~orange", "crafted:teal~orange"),
        ("teal?lightness=20.5,90", "crafted:teal?lightness=20.5,90"),
        ("rgb(0 128 128 / 1)", "crafted:teal"),
        ("xkcd:green/blue", "crafted:xkcd:green/blue"),
        ("viridis", "viridis"),
        ("matplotlib:gray", "gray"),
        ("#fff #08f #002", ["#fff", "#08f", "#002"]),
        ("rgb(0 0 0 / 1), rgb(+9 9 9)", ["black", "#090909"]),
        ("tab:blue tab:red xkcd:mud", ["tab:blue", "tab:red", "xkcd:mud"]),
        ("rgb(0 128 128)_r", "crafted:teal_r"),
        ("viridis?classes=9", "viridis"),
        ("teal_r?classes=9", "crafted:teal?classes=9_r"),
        ("teal~sea.hex?classes=9_r", ["blue", "red"]),
        ("sea", ["red", "blue"]),
        ("teal~sea.hex", ["red", "blue"]),
    ],
)
def test_every_kind_of_argument(run, tmp_path, argument, spec):
    for name in ("sea", "teal~sea.hex"):
        (tmp_path / name).write_text("#ff0000\n#0000ff\n")
    status, out, err = run("show", argument)
    assert (status, out.splitlines()[1:], err) == (0, [codes(spec)], "")


def test_a_word_that_is_both_a_colour_and_a_map_says_so(run):
    ran = run("show", "gray", "gray", "-n", "3")
    assert codes("crafted:gray", 3) in ran.out
    assert ran.err == 'warning: "gray" is read as a colour. matplotlib\'s map is "matplotlib:gray".\n'


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "teel"], 'Did you mean "teal"?'),
        (["show", "virids"], '"viridis"'),
        (["show", "virids?classes=5"], '"viridis"'),
        (["show", "teal,orange"], 'teal~orange" for a diverging map, or "crafted:teal+orange"'),
        (["suggest", "teal,orange"], '"teal~orange" for a diverging map, or "teal+orange"'),
        (["check", "#fff #08g #002"], "item 2 of the list"),
        (["show", "teal", "-o", "clases=5"], 'Did you mean "classes"?'),
        (["show", "teal", "-o", "classes"], "expected option=value"),
        (["show", "teal", "-o", "spec=1"], 'unknown option "spec"'),
        (["show", "teal", "-o", "classes=3", "--classes", "4"], "given twice"),
        (["show", "viridis", "--by", "annealer"], "is a finished map"),
        (["check", "viridis", "--kind", "diverging"], "is a finished sequential map"),
        (["show", ""], 'quote "#186E8D"'),
        (["show", "teal?classes=0"], "classes must be"),
        (["show", "absent.cpt"], "absent.cpt: no such file"),
        (["show", "bad.cpt"], "bad.cpt, line 2: expected"),
        (["show", "a\n\x1b[2Jb"], "unknown colour"),
        (["show"], "See crafted show --help."),
        (["show", "teal", "--plot", "a.doc"], "--plot writes .png"),
        (["shew"], "No such command"),
        (["check", "teal", "--metric", "cvv"], "unknown metric"),
        (["check", "teal", "--background", "paper white"], "unknown colour"),
        (["suggest", "teal", "-n", "0"], "n must be"),
        (["export", "teal", "a.doc"], "The extensions are"),
        (["export", "teal", "absent/a.cpt"], "folder does not exist"),
        (["keep", "teal", "red"], "already a colour"),
        (["keep", "brand"], "give a name and a map"),
        (["keep", "list", "teal"], "error: give a name and a map"),
        (["keep", "remove"], "give one name"),
        (["teach", "teal", "--taste", "bad.cpt"], "bad.cpt"),
    ],
)
def test_an_error_is_one_line_and_status_2(run, tmp_path, arguments, message):
    (tmp_path / "bad.cpt").write_text("0 red 1 blue\n1 blue\n")
    status, out, err = run(*arguments)
    assert (status, out, err.count("\n"), "\x1b" in err) == (2, "", 1, False)
    assert err.startswith("error: ")
    assert message in err


def test_an_unforeseen_fault_has_no_traceback(run, monkeypatch):
    monkeypatch.setattr(crafted, "formats", lambda: 1 / 0)
    status, _, err = run("formats")
    assert (status, err.count("\n"), "ZeroDivisionError" in err) == (2, 1, True)


def test_a_map_with_no_seed_is_listed_from_end_to_end(run):
    assert run("show", "viridis").out.split()[2:] == crafted.get("viridis").hex(9)


def test_check(run):
    assert run("check", "teal").status == run("check", "jet", "-m", "discriminability").status == 0
    status, out, _ = run("check", "jet")
    assert (status, "lightness" in out.splitlines()[-1]) == (1, True)
    status, out, _ = run("check", "jet", "--json", "--background", "black")
    assert (status, json.loads(out)) == (1, crafted.measure("jet", background="black").to_dict())
    assert all({"value", "verdict", "note"} <= score.keys() for score in json.loads(out).values())


def test_check_leads_with_the_verdict_and_folds_what_only_informs(run):
    report = crafted.measure("jet")
    brief, full = (" ".join(run("check", "jet", *more).out.split()) for more in ([], ["--all"]))
    assert brief.startswith(f"jet sequential FAIL: {report.summary}")
    for score in map(report.get, report.judged):
        assert f"{score.verdict} {score.title} {score.figure}" in brief
    for name in report.informative:
        assert report[name].title not in brief
        assert name in full
    assert report["flatness"].figure in run("check", "jet", "-m", "flatness").out


def test_options_mean_the_same_in_every_command(run):
    flags = ["--kind", "diverging", "--classes", "5", "--by", "crafter", "-o", "Lightness = 30,90"]
    wanted = crafted.get("crafted:teal?kind=diverging&classes=5&lightness=30,90")
    for command in ("show", "suggest", "check", "compare"):
        assert wanted.name in run(command, "teal?classes=3", *flags).out.split()
    assert run("export", "teal", "-", "--to", "hex", *flags).out.split() == wanted.hex()
    assert run("keep", "brand", "teal", *flags).status == 0
    assert crafted.get("crafted:brand") == wanted
    on_black = json.loads(run("check", "teal", "-o", "background=black", "--json").out)
    assert on_black == crafted.measure("crafted:teal?background=black", background="black").to_dict()


def test_a_finished_map_takes_classes_and_a_list_takes_a_kind(run, tmp_path):
    (tmp_path / "a.hex").write_text("#ff0000\n#00ff00\n#0000ff\n")
    assert run("show", "viridis", "--classes", "5").out.split()[-5:] == crafted.get("viridis").hex(5)
    assert run("show", "a.hex", "--classes", "5").out.split()[-5:] == crafted.load(tmp_path / "a.hex").hex(5)
    for spec in ("a.hex", "red lime blue"):
        assert "qualitative, 3 classes" in run("show", spec, "--kind", "qualitative").out


@pytest.mark.parametrize("count", [[], ["-n", "5"], ["-n", "30"]])
@pytest.mark.parametrize(
    "spec", ["186E8D", "186E8D_r", "#186e8d~orange", "186E8D?kind=cyclic", "186E8D?classes=40"]
)
def test_the_hex_codes_include_the_seed(run, spec, count):
    shown = run("show", spec, *count).out.splitlines()[1].split()
    assert "#186e8d" in shown
    assert not count or len(shown) == int(count[1])


def test_the_hex_codes_include_every_seed(run):
    assert {"#008080", "#fffff0", "#dc143c"} <= set(run("show", "teal~ivory~crimson").out.split())
    assert {"#ffd700", "#008080", "#000080"} <= set(run("show", "gold+teal+navy").out.split())


def test_compare_labels_a_file_by_its_own_name(run, tmp_path):
    for path in ("a.crafted.json", "old/b.crafted.json", "new/b.crafted.json"):
        (tmp_path / path).parent.mkdir(exist_ok=True)
        crafted.save("crafted:teal", tmp_path / path)
    shown = run(
        "compare", "teal", "./a.crafted.json", "old/b.crafted.json", "new/b.crafted.json", "-m", "cvd"
    )
    assert shown.out.split()[1:5] == [
        "crafted:teal",
        "a.crafted.json",
        "old/b.crafted.json",
        "new/b.crafted.json",
    ]


def test_a_word_with_two_meanings_says_how_to_ask_for_each(run, tmp_path):
    for ran in (run("keep", "viridis", "teal"), run("check", "viridis"), run("show", "viridis?classes=3")):
        assert '"crafted:viridis" for that, or "matplotlib:viridis"' in ran.err
    assert run("show", "crafted:viridis", "matplotlib:viridis").err == ""
    (tmp_path / "teal").write_text("#ff0000\n#0000ff\n")
    assert 'The file is "./teal"' in run("show", "teal").err


def test_a_files_options_without_a_file_warn(run):
    assert "apply only to files" in run("show", "teal", "--preset", "2").err


def test_compare_and_suggest(run):
    assert run("compare", "teal", "jet").out.splitlines()[0].split() == ["metric", "crafted:teal", "jet"]
    assert list(json.loads(run("compare", "teal", "jet", "--json").out)) == ["crafted:teal", "jet"]
    names = [
        block.split()[0] for block in run("suggest", "teal", "-n", "3", "--classes", "5").out.split("\n\n")
    ]
    assert names == [each.name for each in crafted.suggest("teal", 3, classes=5)]


@pytest.mark.parametrize("command", [["show", "teal"], ["check", "teal"], ["compare", "teal", "$x_^$.hex"]])
def test_plot_draws_the_map_and_overwrites_nothing_unasked(run, tmp_path, command):
    (tmp_path / "$x_^$.hex").write_text("#ff0000\n#0000ff\n")
    (picture := tmp_path / "a.png").write_text("mine")
    assert (run(*command, "--plot", "a.png").status, picture.read_text()) == (2, "mine")
    assert run(*command, "--plot", "a.png", "--force").status == 0
    with Image.open(picture) as image:
        colors = [rgb for _, rgb in image.convert("RGB").getcolors(2**24)]
    assert any(red < 3 and abs(green - 128) + abs(blue - 128) < 5 for red, green, blue in colors)


def test_compares_plot_shows_the_scores_and_a_files_name(run, tmp_path):
    import matplotlib

    crafted.save("jet", tmp_path / "mine.crafted.json")
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        assert run("compare", "viridis", "mine.crafted.json", "--plot", "a.svg").status == 0
    drawn = (tmp_path / "a.svg").read_text("utf-8")
    assert "mine.crafted.json" in drawn
    assert all(crafted.measure(name)["uniformity"].figure in drawn for name in ("viridis", "jet"))


def test_export_converts_warns_and_overwrites_nothing_unasked(run, tmp_path):
    assert run("export", "teal?classes=5", "a.cpt") == (0, "", "Wrote a.cpt\n")
    assert "warning: A hex list does not keep flat classes" in run("export", "a.cpt", "a.hex").err
    before = (tmp_path / "a.hex").read_text()
    assert before.split() == crafted.get("crafted:teal?classes=5").hex()
    assert (run("export", "red", "a.hex").status, (tmp_path / "a.hex").read_text()) == (2, before)
    assert run("export", "red", "a.hex", "--force").status == 0
    assert run("export", "red", "-", "--format", "hex").out == (tmp_path / "a.hex").read_text() != before


def test_options_reach_the_reader(run, tmp_path):
    (tmp_path / "a.csv").write_text("0,0.2,0.2,1\n1,0.8,0.8,1\n")
    assert "--columns" in run("show", "a.csv").err
    assert "#3333ff #ccccff" in run("show", "a.csv", "--columns", "xrgb", "-n", "2").out
    (tmp_path / "a.txt").write_text("0% 0 0 0\n10 255 0 0\n100% 255 255 255\n")
    assert "limits" in run("show", "a.txt", "--from", "gdal").err
    assert "#ff0000" in run("show", "a.txt", "--from", "gdal", "--limits", "-10,30", "-n", "3").out


def test_a_name_from_a_file_stays_text(run):
    crafted.save(crafted.Colormap(["red", "blue"], name="[bold]\x1b[2J[/x]\n"), "a.crafted.json")
    for command in ("show", "check"):
        assert "[bold] [2J[/x]" in run(command, "a.crafted.json").out
    crafted.save(["red", "blue"], "[bold]\x1b[2J.hex")
    assert "[bold] [2J.hex" in run("compare", "[bold]\x1b[2J.hex").out


def test_keep_list_and_remove(run):
    assert run("keep", "brand", "crafted:teal?classes=7").status == run("keep", "hurt", "red").status == 0
    assert codes("crafted:teal?classes=7", 7) in run("show", "brand").out
    assert "--replace" in run("keep", "brand", "red").err
    assert run("keep", "brand", "red", "--replace").status == 0
    crafted.kept()["hurt"].write_text("{")
    listed = run("keep", "--list")
    assert listed == run("keep", "list")
    assert (listed.status, listed.out.split()[0], "hurt.crafted.json" in listed.err) == (
        0,
        "crafted:brand",
        True,
    )
    assert run("keep", "remove", "brand").status == run("keep", "--remove", "hurt").status == 0
    assert crafted.kept() == {}


def test_teach_gives_the_learners_answers_and_resumes(run):
    from crafted_planner import Learner

    ran = run("teach", "teal", "--taste", "taste.json", typed="u\n1\nwhat\n1\nu\n2\ns\n")
    learner = Learner("teal", taste="taste.json")
    assert [answer.choice for answer in learner.answers] == ["left", "right", "same"]
    assert "nothing to undo" in ran.out
    name = ran.out.splitlines()[-1].partition('"')[2].rstrip('"')
    assert name.startswith("crafted:")
    assert run("show", name).out.splitlines()[1] in ran.out
    assert run("teach", "purple", "--taste", "taste.json", "-n", "1", typed="1\n1\n").status == 0
    assert len(Learner("teal", taste="taste.json").answers) == 4


@pytest.mark.parametrize("outscored", [True, False])
def test_teach_offers_a_ramp_only_if_it_scores_higher_than_the_new_map(run, monkeypatch, outscored):
    from crafted_planner import Learner

    best = Learner("tab:blue").ranking()[0]
    found = crafted.get("crafted:red").replace(recipe={"outscored_by": best.name} if outscored else {})
    monkeypatch.setattr(Learner, "search", lambda self: found)
    ran = run("teach", "tab:blue", "-n", "0")
    assert (f'crafted keep mine "{best.name}"' in ran.out, ran.err) == (outscored, "")


def test_studio_passes_its_arguments(run, monkeypatch):
    calls = []

    def serve(seed, data, port, open_browser):
        calls.append((seed, str(data), port, open_browser))
        return crafted.get("crafted:red")

    monkeypatch.setattr("crafted_studio.serve", serve)
    assert "crafted:red" in run("studio", "navy", "--data", "z.npy", "--port", "8123", "--no-browser").out
    assert calls == [("navy", "z.npy", 8123, False)]


def test_the_naming_model_is_fetched_only_by_its_command(run, monkeypatch, request):
    request.addfinalizer(lambda: logging.disable(logging.NOTSET))
    calls = []
    monkeypatch.setattr("crafted_cnv.download_naming_model", lambda *url: calls.append(url) or "model.json")
    run("check", "teal")
    assert calls == []
    assert run("fetch-naming-model") == (0, "The naming model is in model.json\n", "")
    run("fetch-naming-model", "--url", "mirror")
    assert calls == [(), ("mirror",)]


@pytest.mark.parametrize(
    ("package", "arguments"),
    [
        ("planner", ["teach", "teal"]),
        ("studio", ["studio"]),
        ("cnv", ["fetch-naming-model"]),
        ("matplotlib", ["show", "teal", "--plot", "a.png"]),
    ],
)
def test_a_missing_package_is_named(run, monkeypatch, package, arguments):
    monkeypatch.setitem(sys.modules, f"crafted_{package}", None)
    status, _, err = run(*arguments)
    assert (status, f"needs the crafted-{package} package, which is not installed" in err) == (2, True)


def test_plugins_lists_every_option(run):
    listed = run("plugins").out
    assert re.search(r"\nclasses +1 to 65536 +How many flat", listed)
    for by in (name for plugin in crafted.plugins() for name in plugin.generators):
        section = listed.partition(f"(--by {by})\n")[2].partition("\n\n")[0]
        assert re.findall(r"^\w+", section, re.MULTILINE)[1:] == list(crafted.options(by))


def test_the_manuals_sample_output_is_true(run):
    """In a sample, "..." stands for anything, and so do differences in spacing."""
    blocks = re.findall(r"^```console\n(.*?)^```", (ROOT / "docs/command.md").read_text("utf-8"), re.M | re.S)
    samples = [sample.partition("\n") for block in blocks for sample in re.split(r"(?m)^\$ ", block)[1:]]
    assert len(samples) > 10
    for command, _, expected in samples:
        ran = run(*shlex.split(command)[1:])
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(expected, ran.err + ran.out, flags), (command, ran)


def test_the_commands_modules_import_in_no_cycle():
    folder = ROOT / "integrations/cli/src/crafted_cli"
    uses = {}
    for file in folder.glob("_[a-z]*.py"):
        imports = [node for node in ast.walk(ast.parse(file.read_text())) if isinstance(node, ast.ImportFrom)]
        ours = [node for node in imports if node.module.startswith("crafted_cli")]
        uses[file.stem] = {node.module.partition(".")[2] or each.name for node in ours for each in node.names}
    assert list(graphlib.TopologicalSorter(uses).static_order())[-1] == "_main"


def test_listings(run):
    assert "generators: crafter" in run("plugins").out
    assert ["svg", ".svg", "write"] in [line.split() for line in run("formats").out.splitlines()]
    assert run("--version").out == f"crafted {crafted.__version__}\n"
    assert run() == run("--help")
