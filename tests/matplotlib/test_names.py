"""crafted names wherever matplotlib takes a name. Each use gets a name that has not been seen before."""

import io
import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import seaborn as sns
import xarray as xr
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, to_hex

import crafted
import crafted_matplotlib
from support import run_python

Z = np.arange(12.0).reshape(3, 4)
_FRESH = (f"crafted:18{green:02x}8d" for green in itertools.count(60))


def table(cmap):
    return cmap(np.arange(cmap.N))


def by_set_cmap(name):
    plt.set_cmap(name)
    return plt.imshow(Z).cmap


def by_rc(name):
    mpl.rcParams["image.cmap"] = name
    np.testing.assert_array_equal(table(plt.get_cmap()), table(plt.imshow(Z).cmap))
    return plt.get_cmap()


USES = {
    "imshow": lambda name: plt.imshow(Z, cmap=name).cmap,
    "scatter": lambda name: plt.scatter(Z, Z, c=Z, cmap=name).cmap,
    "pcolormesh": lambda name: plt.pcolormesh(Z, cmap=name).cmap,
    "contourf": lambda name: plt.contourf(Z, cmap=name).cmap,
    "ScalarMappable": lambda name: ScalarMappable(cmap=name).cmap,
    "colormaps[]": lambda name: mpl.colormaps[name],
    "colormaps.get": lambda name: mpl.colormaps.get(name),
    "colormaps.get_cmap": lambda name: mpl.colormaps.get_cmap(name),
    "plt.get_cmap": plt.get_cmap,
    "plt.set_cmap": by_set_cmap,
    "rcParams": by_rc,
    "seaborn heatmap": lambda name: sns.heatmap(Z, cmap=name).collections[0].cmap,
    "seaborn palette": lambda name: sns.color_palette(name, as_cmap=True),
    "pandas": lambda name: pd.DataFrame(Z).plot.scatter(0, 1, c=2, colormap=name).collections[0].cmap,
    "xarray": lambda name: xr.DataArray(Z).plot(cmap=name).cmap,
}


@pytest.mark.parametrize("use", USES)
def test_a_new_name_works(use):
    name = next(_FRESH)
    np.testing.assert_array_equal(table(USES[use](name)), crafted.get(name).rgba())


@pytest.mark.parametrize("use", [use for use in USES if use not in ("rcParams", "seaborn palette", "pandas")])
def test_our_own_colormap_works(use):
    ours = crafted.Colormap(["gold", "teal"])
    np.testing.assert_array_equal(table(USES[use](ours)), ours.rgba())


def test_set_cmap_keeps_the_very_map_that_was_picked():
    first, second = (crafted_matplotlib.pick("teal", [low, 8])["cmap"] for low in (-2, -4))
    assert first.name == second.name
    for cmap in (first, second, crafted_matplotlib.cmap("plotly:Tealgrn")):
        np.testing.assert_array_equal(table(by_set_cmap(cmap)), table(cmap))


FIVE = "crafted:teal?kind=qualitative&classes=5"


def test_a_palette_is_a_colour_sequence():
    assert list(map(to_hex, mpl.color_sequences[FIVE])) == crafted.get(FIVE).hex()
    assert mpl.color_sequences.get("crafted:teel") is None
    assert len(mpl.color_sequences["tab10"]) == 10


def test_a_palette_is_a_colour_cycle():
    mpl.rcParams["axes.prop_cycle"] = f"cycler(color='{FIVE}')"
    assert to_hex("C1") == crafted.get(FIVE).hex()[1]
    plt.gca().set_prop_cycle(color=FIVE + "_r")
    assert [to_hex(line.get_color()) for line in plt.plot(Z)] == crafted.get(FIVE).hex()[:0:-1]
    with pytest.raises(crafted.BadValueError, match="kind=qualitative"):
        plt.gca().set_prop_cycle(color="crafted:teal")


@pytest.mark.parametrize("imports", ["crafted, seaborn", "seaborn, crafted"])
def test_seaborn_takes_a_palettes_first_colours(imports):
    run_python(f"""
import {imports}, matplotlib.colors
five = crafted.get("{FIVE}").hex()
assert seaborn.color_palette("{FIVE}").as_hex() == five
assert seaborn.color_palette("{FIVE}", 3).as_hex() == five[:3]
axes = seaborn.scatterplot(x=[1, 2, 3], y=[1, 2, 3], hue=[4, 6, 8], palette="{FIVE}")
assert list(map(matplotlib.colors.to_hex, axes.collections[0].get_facecolors())) == five[:3]
assert len(seaborn.color_palette("crafted:teal")) == 6 and len(seaborn.color_palette("tab20")) == 20
""")


def test_imsave():
    name = next(_FRESH)
    plt.imsave(file := io.BytesIO(), [[0, 1]], cmap=name)
    np.testing.assert_allclose(
        plt.imread(io.BytesIO(file.getvalue()))[0], crafted.get(name).rgba(2), atol=1 / 255
    )


def test_style_file(tmp_path):
    name = next(_FRESH)
    (tmp_path / "brand.mplstyle").write_text(f"image.cmap: {name}\n")
    plt.style.use(tmp_path / "brand.mplstyle")
    np.testing.assert_array_equal(table(plt.imshow(Z).cmap), crafted.get(name).rgba())


def test_membership_leaves_the_list_of_names_alone():
    before = list(mpl.colormaps)
    assert next(_FRESH) in mpl.colormaps
    assert " Crafted : TEAL" in mpl.colormaps
    assert "crafted:teel" not in mpl.colormaps
    assert mpl.colormaps.get("crafted:teel") is None
    assert plt.get_cmap("crafted:teal", 7).N == 7
    assert list(mpl.colormaps) == before


@pytest.mark.parametrize(
    "use", ["imshow", "scatter", "contourf", "colormaps[]", "plt.get_cmap", "rcParams", "xarray"]
)
def test_an_unknown_colour_gets_our_message(use):
    with pytest.raises(crafted.BadValueError) as caught:
        USES[use]("crafted:teel")
    assert str(caught.value) == '"crafted:teel": unknown colour "teel". Did you mean "teal"?'


def test_other_maps_and_errors_stay_as_they_were():
    code = """
import matplotlib as mpl, matplotlib.pyplot as plt
print(list(mpl.colormaps), len(mpl.colormaps), str(mpl.colormaps), mpl.colormaps["magma"](0.3))
for use in mpl.colormaps.__getitem__, mpl.colormaps.get_cmap, plt.get_cmap, mpl.cm.ScalarMappable().set_cmap:
    for name in "teal", "virdis", 3, []:
        try:
            use(name)
        except Exception as error:
            print(repr(error))
"""
    assert run_python("import crafted" + code).stdout == run_python(code).stdout


def test_a_map_registered_with_matplotlib_wins():
    mpl.colormaps.register(ListedColormap(["red"]), name="crafted:olive")
    try:
        assert mpl.colormaps["crafted:olive"].N == plt.get_cmap("crafted:olive").N == 1
    finally:
        mpl.colormaps.unregister("crafted:olive")
    assert mpl.colormaps["crafted:olive"].N == 256


def test_each_caller_gets_a_copy_and_own_names_stay_current():
    mpl.colormaps["crafted:teal"].name = "mine"
    assert mpl.colormaps["crafted:teal"].name == "crafted:teal"
    for color in ("red", "blue"):
        crafted.register("mpl-brand", ["white", color])
        assert mpl.colormaps["crafted:mpl-brand"](1.0) == mpl.colors.to_rgba(color)


@pytest.mark.parametrize(
    "name", ["CRAFTED: Teal _r", "crafted:teal~orange?classes=7", "crafted:rgb(1, 99, 120)"]
)
def test_the_name_resolves_again(name):
    for cmap in (mpl.colormaps[name], mpl.colormaps[name].reversed()):
        np.testing.assert_array_equal(table(mpl.colormaps[cmap.name]), table(cmap))


def test_r_is_the_exact_reverse_even_when_first():
    name = next(_FRESH)
    backward = table(mpl.colormaps[name + "_r"])
    np.testing.assert_array_equal(backward[::-1], table(mpl.colormaps[name]))


def test_r_swaps_under_and_over():
    crafted.register(
        "mpl-ends", crafted.Colormap(["white", "teal", "navy"], under="red", over="blue", bad="lime")
    )
    forward, backward = mpl.colormaps["crafted:mpl-ends"], mpl.colormaps["crafted:mpl-ends_r"]
    np.testing.assert_array_equal(backward([-1.0, 2.0, np.nan]), [[0, 0, 1, 1], [1, 0, 0, 1], [0, 1, 0, 1]])
    np.testing.assert_array_equal(table(backward)[::-1], table(forward))


def test_figures_load_in_a_process_without_crafted(tmp_path):
    plt.colorbar(plt.imshow(Z, cmap="crafted:teal"))
    plt.imshow(Z, **crafted_matplotlib.pick("teal", Z - 2))
    (tmp_path / "both.pickle").write_bytes(pickle.dumps((plt.gcf(), mpl.colormaps)))
    code = """
import pickle, sys, matplotlib.colors
figure, registry = pickle.load(open("both.pickle", "rb"))
figure.savefig("again.png")
assert "crafted" not in sys.modules and "viridis" in registry
print(matplotlib.colors.to_hex(figure.axes[0].images[0].cmap(1.0)))
"""
    assert run_python(code, cwd=tmp_path).stdout.strip() == crafted.get("crafted:teal").hex()[-1]


def test_spawned_workers(tmp_path):
    (tmp_path / "work.py").write_text(
        "import crafted, matplotlib\n"
        "def darkest(name): return matplotlib.colors.to_hex(matplotlib.colormaps[name](1.0))\n"
    )
    code = """
import multiprocessing, work
with multiprocessing.get_context("spawn").Pool(1) as pool:
    print(pool.apply(work.darkest, ["crafted:plum"]))
"""
    assert run_python(code, cwd=tmp_path).stdout.strip() == crafted.get("crafted:plum").hex()[-1]


def test_threads():
    names = [next(_FRESH) for _ in range(4)] * 6
    with ThreadPoolExecutor(8) as pool:
        for name, cmap in zip(names, pool.map(plt.get_cmap, names), strict=True):
            np.testing.assert_array_equal(table(cmap), crafted.get(name).rgba())


@pytest.mark.parametrize(
    "imports",
    [
        "import crafted; assert 'matplotlib' not in sys.modules; from matplotlib.pyplot import get_cmap",
        "from matplotlib.pyplot import get_cmap; import crafted",
        "from crafted_matplotlib import pick; from matplotlib.pyplot import get_cmap",
    ],
)
def test_any_import_order_and_reloading(imports):
    code = f"""
import importlib, sys
{imports}
assert get_cmap("crafted:teal").N == 256
assert not sys.modules.keys() & {{"scipy", "sklearn", "numba"}}
for name in "crafted", "crafted_matplotlib", "crafted_matplotlib._plugin", "crafted_matplotlib._hook":
    importlib.reload(sys.modules[name])
sys.modules["crafted_matplotlib._hook"].install()
assert get_cmap("crafted:navy").N == 256
"""
    assert run_python(code, PYTHONWARNINGS="error::UserWarning").stderr == ""


@pytest.mark.parametrize(
    "defeat",
    [
        "type(mpl.colormaps).__init_subclass__ = classmethod(lambda cls: 1 / 0)",
        "mpl.cm.ScalarMappable.__init__ = lambda self, cmap: mpl.colormaps._cmaps[cmap]",
    ],
)
def test_a_matplotlib_that_defeats_the_hook_gets_plain_registration(defeat):
    code = f"""
import matplotlib as mpl
{defeat}
import crafted, crafted_matplotlib
assert type(mpl.colormaps) is mpl.cm.ColormapRegistry
assert mpl.colors.to_hex(mpl.colormaps["crafted:teal_r"](0.0)) == crafted.get("crafted:teal").hex()[-1]
assert crafted_matplotlib.cmap("crafted:186e8d").N == 256
"""
    assert run_python(code).stderr.count("does not let crafted make names on demand") == 1
