"""Building and installing as strangers would: in clean environments, outside the checkout."""

import itertools
import os
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

import pytest
import uv
from packaging.requirements import Requirement
from packaging.version import Version

import crafted
from support import MEMBERS, ROOT

UV = uv.find_uv_bin()
PROJECTS = {
    name: tomllib.loads((folder / "pyproject.toml").read_text())["project"]
    for name, folder in MEMBERS.items()
}

MAIN_JOB = """
import crafted, matplotlib.pyplot as plt
plt.imshow([[0, 1]], cmap="crafted:teal"); plt.savefig("out.png")
crafted.pick("teal", [1, 2, 8, 9], breaks="natural")  # Needs an extra of core's.
print(crafted.get("crafted:teal").hex(9), [each.error for each in crafted.plugins() if each.error])
"""

# What each package is for, in one line.
USES = {
    "corpus": "crafted.get('crafted:teal?by=planner')",
    "crafter": "crafted.get('crafted:teal')",
    "annealer": "crafted.generate(by='annealer', draft=True)",
    "planner": "crafted.get('crafted:teal?by=planner')",
    "palette": "crafted.get('crafted:teal?kind=qualitative')",
    "uniformity": "assert crafted.measure(PAIR, ['uniformity'])['uniformity'].value > 0",
    "cnv": "assert crafted.measure(PAIR, ['cnv'])['cnv'].value > 0",
    "opacity": "crafted.get('crafted:teal?by=fade')",
    "formats": "crafted.save(PAIR, 'pair.cpt'); crafted.load('pair.cpt')",
    "matplotlib": "crafted.get('matplotlib:viridis')",
    "plotly": "crafted.get('plotly:viridis')",
    "bokeh": "crafted.get('bokeh:viridis')",
    "altair": "crafted.get('altair:viridis')",
}
# These come without their library, which is an extra.
WITHOUT_LIBRARY = {"holoviews": "fire", "plotnine": "cividis", "folium": "YlGn"}
PRELUDE = "import crafted; PAIR = ['white', 'teal']\n"
EVERYTHING = (
    PRELUDE
    + "\n".join(USES.values())
    + """
import altair, bokeh.models, plotly.graph_objects
import crafted_altair, crafted_bokeh, crafted_plotly, crafted_studio
plotly.graph_objects.Figure(plotly.graph_objects.Heatmap(z=[[1]], colorscale="crafted:teal")).to_json()
crafted_bokeh.pick("teal", [-2, 8]), crafted_altair.pick("teal", [-2, 8]).to_dict()
assert crafted_studio.Studio("oklch(0.6 0.1 200)").colormap.kind == "sequential"
assert crafted.pick("teal", [1, 2, 3, 50, 51, 52], breaks="natural", classes=2).edges[1] > 3
"""
)

# A chart in each library is drawn by name, coloured with apply, and written out. It needs every extra.
CHARTS = """
import io, crafted, numpy as np, pandas as pd
import altair, bokeh.embed, bokeh.plotting, geopandas, holoviews, hvplot.pandas, plotnine, shapely
import matplotlib.pyplot as plt, plotly.express as px
NAME = "crafted:teal"
df = pd.DataFrame({"x": range(6), "z": [1, 3, 2, 40, 9, 250]})
z = df.z.to_numpy().reshape(2, 3)

def coloured(chart):
    return crafted.apply(chart, "crimson", classes=3, breaks="natural")

plt.colorbar(plt.imshow(z, cmap=NAME))
coloured(plt.gcf()).savefig(io.BytesIO())
coloured(px.imshow(z, color_continuous_scale=NAME)).to_json()
figure = bokeh.plotting.figure()
figure.image([z], x=0, y=0, dw=1, dh=1, palette=NAME)
bokeh.embed.json_item(coloured(figure))
coloured(altair.Chart(df).mark_point().encode(x="x", color="z")).to_dict()
holoviews.render(coloured(df.hvplot.scatter("x", "z", c="z", cmap=NAME)))
for backend in ("bokeh", "matplotlib", "plotly"):
    holoviews.extension(backend)
    holoviews.render(coloured(holoviews.Image(z).opts(cmap=NAME, colorbar=True)), backend=backend)
points = plotnine.ggplot(df, plotnine.aes("x", "z", color="z")) + plotnine.geom_point()
coloured(points + plotnine.scale_color_cmap(NAME)).draw()
squares = geopandas.GeoDataFrame(df, geometry=[shapely.box(x, 0, x + 1, 1) for x in df.x], crs=4326)
coloured(squares.explore("z", cmap=NAME)).get_root().render()
with crafted.use("teal"):
    points.draw()
"""


def run(*command, cwd, **variables):
    clean = {key: value for key, value in os.environ.items() if key not in ("VIRTUAL_ENV", "PYTHONPATH")}
    clean.pop("PYTHONDONTWRITEBYTECODE", None)
    done = subprocess.run(command, cwd=cwd, env=clean | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


class Environment:
    def __init__(self, folder, python=sys.executable, *, pip=False):
        self.folder = folder
        run(*([python, "-m", "venv"] if pip else [UV, "venv", "--python", python]), "env", cwd=folder)
        self.python = folder / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"

    def uv(self, verb, *arguments):
        run(UV, "pip", verb, "--python", self.python, *arguments, cwd=self.folder)

    def pip_install(self, *arguments):
        run(self.python, "-m", "pip", "install", "--no-compile", *arguments, cwd=self.folder)

    def run(self, code):
        return run(self.python, "-I", "-c", code, cwd=self.folder)

    def does_the_main_job(self):
        assert self.run(MAIN_JOB) == f"{crafted.get('crafted:teal').hex(9)} []"
        assert "#008080" in run(self.python.with_name("crafted"), "show", "teal?classes=5", cwd=self.folder)


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A git repository that holds the checkout's files as they are now."""
    folder = tmp_path_factory.mktemp("a clone")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "All", cwd=folder
    )
    return folder


@pytest.fixture(scope="module")
def wheels(clone, tmp_path_factory):
    """Each member's wheel, by name, built from its sdist. The root's is under ""."""
    folder = tmp_path_factory.mktemp("dist")
    run(UV, "build", "--all-packages", "--out-dir", folder, cwd=clone, CRAFTED_RELEASE="1")
    return {path.name.partition("-")[0][len("crafted_") :]: path for path in folder.glob("*.whl")}


@pytest.fixture(scope="module")
def complete(wheels, tmp_path_factory):
    environment = Environment(tmp_path_factory.mktemp("complete"))
    environment.uv("install", *wheels.values())
    return environment


def test_one_version_for_all():
    root = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert {project["version"] for project in [root, *PROJECTS.values()]} == {crafted.__version__}


def test_distributions_hold_their_files_and_notices_and_no_local_path(wheels, clone):
    assert set(wheels) == {"", *MEMBERS}
    for name, path in wheels.items():
        sdist = path.with_name("-".join(path.name.split("-")[:2]) + ".tar.gz")
        with zipfile.ZipFile(path) as wheel, tarfile.open(sdist) as source:
            files = {each: wheel.read(each) for each in wheel.namelist()}
            sources = [source.extractfile(each).read() for each in source if each.isfile()]
        for content in [*files.values(), *sources]:
            assert str(clone).encode() not in content
            assert f"{ROOT}/".encode() not in content
        folder = clone / MEMBERS.get(name, ROOT).relative_to(ROOT)
        code = {
            each.relative_to(folder / "src").as_posix() for each in folder.glob("src/**/*") if each.is_file()
        }
        assert {each for each in files if ".dist-info/" not in each} == code
        assert not name or any(each.endswith("/py.typed") for each in files)
        assert {Path(each).name for each in files if "/licenses/" in each} == {
            p.name for p in folder.glob("LICENSE*")
        }
        metadata = next(content for each, content in files.items() if each.endswith("/METADATA"))
        assert b"file://" not in metadata
        assert name or metadata.count(b"Requires-Dist: crafted-") == len(MEMBERS)


def test_everything_from_wheels(complete):
    complete.does_the_main_job()
    complete.run(EVERYTHING)


def test_a_back_end_without_its_library_says_what_to_install(complete):
    code = f"""
import crafted, importlib, importlib.util
for library, name in {WITHOUT_LIBRARY}.items():
    assert not importlib.util.find_spec(library)
    importlib.import_module("crafted_" + library)
    try: crafted.get(library + ":" + name)
    except crafted.CraftedError as error: print(error)
with crafted.use("teal"):
    assert not any(each.error for each in crafted.plugins())
"""
    for library, message in zip(WITHOUT_LIBRARY, complete.run(code).splitlines(), strict=True):
        assert library in message
        assert "install" in message


@pytest.mark.parametrize("removed", [name for name in MEMBERS if name != "core"])
def test_removing_a_package_leaves_the_rest(complete, wheels, removed):
    lost = USES.get(removed)
    # The annealer and the libraries are slow to load, and share nothing with the others.
    quick = ["crafter", "planner", "palette", "uniformity", "cnv", "opacity", "formats"]
    code = PRELUDE + "\n".join(USES[name] for name in quick if USES[name] != lost)
    code += "\nassert not any(each.error for each in crafted.plugins())"
    if lost:
        code += f"\ntry: {lost}\nexcept crafted.MissingPluginError as error: print(error)"
    complete.uv("uninstall", f"crafted-{removed}")
    try:
        assert (f"crafted-{removed}" if lost else "") in complete.run(code)
    finally:
        complete.uv("install", "--no-deps", wheels[removed])


def test_everything_from_a_git_url_with_pip(clone, tmp_path):
    environment = Environment(tmp_path, pip=True)
    environment.pip_install("git+" + clone.as_uri())
    environment.does_the_main_job()


@pytest.mark.parametrize("by_url", [False, True])
def test_everything_with_uv(clone, tmp_path, by_url):
    environment = Environment(tmp_path)
    environment.uv("install", "git+" + clone.as_uri() if by_url else clone)
    environment.does_the_main_job()


def test_plotly_without_matplotlib_scipy_or_numba_with_pip(clone, tmp_path):
    environment = Environment(tmp_path, pip=True)
    environment.pip_install(
        *(clone / MEMBERS[name].relative_to(ROOT) for name in ("core", "corpus", "crafter", "plotly"))
    )
    code = """
import importlib.util, crafted, plotly.graph_objects as go
assert not any(map(importlib.util.find_spec, ["matplotlib", "scipy", "numba", "ckmeans"]))
assert crafted.apply(go.Figure(go.Heatmap(z=[[-2, 8]])), "teal", classes=5).to_json()
print(len(go.Heatmap(z=[[1]], colorscale="crafted:teal~orange").colorscale))
"""
    assert int(environment.run(code)) > 10


def test_core_alone_and_then_with_one_metric(wheels, tmp_path):
    environment = Environment(tmp_path)
    environment.uv("install", wheels["core"])
    crafted.save("crafted:teal?classes=3", tmp_path / "teal.crafted.json")
    code = """
import crafted
teal = crafted.load("teal.crafted.json")
print(*teal.hex(), *crafted.measure(teal))
try: crafted.get("crafted:teal")
except crafted.MissingPluginError as error: print(error)
"""
    colours = " ".join(crafted.get("crafted:teal?classes=3").hex())
    first, second = environment.run(code).splitlines()
    assert first == colours
    assert "crafted-crafter" in second
    environment.uv("install", wheels["opacity"])
    assert environment.run(code).splitlines()[0] == colours + " opacity"


def find_python(version):
    for command in ([f"python{version}"], [UV, "run", "--no-project", "--python", version, "python"]):
        if shutil.which(command[0]):
            asked = [*command, "-c", "import sys; print(sys.executable)"]
            done = subprocess.run(
                asked, env=os.environ | {"PYENV_VERSION": version}, capture_output=True, text=True
            )
            if done.returncode == 0:
                return done.stdout.strip()
    pytest.skip(f"needs Python {version}")


def test_the_main_job_on_python_3_13(wheels, tmp_path):
    environment = Environment(tmp_path, find_python("3.13"))
    environment.uv("install", *wheels.values())
    environment.does_the_main_job()


def lowest_versions():
    """A pin for each package that a member or one of its extras needs: the highest of its lower bounds."""
    lowest = {}
    for project in PROJECTS.values():
        extras = project.get("optional-dependencies", {}).values()
        for need in map(Requirement, itertools.chain(project["dependencies"], *extras)):
            if not need.name.startswith("crafted-"):
                (bound,) = (Version(each.version) for each in need.specifier if each.operator == ">=")
                lowest[need.name] = max(bound, lowest.get(need.name, bound))
    return [f"{name}=={version}" for name, version in lowest.items()]


def test_everything_on_python_3_11_at_the_lowest_versions(wheels, tmp_path):
    environment = Environment(tmp_path, find_python("3.11"))
    environment.uv("install", *wheels.values(), *lowest_versions())
    environment.does_the_main_job()
    environment.run(EVERYTHING + CHARTS)
