"""The command's start-up, and how reading a file grows with its size."""

import compileall
import contextlib
import sys
import tempfile
import warnings
from pathlib import Path

from harness import process_seconds, seconds, table

import crafted

ROOT = Path(__file__).parents[2]
FORMATS = ["crafted", "gmt", "paraview", "paraview-xml", "qgis", "qgis-style", "csv", "gdal", "tokens", "png"]


def command():
    for folder in ("core", "plugins", "integrations"):
        compileall.compile_dir(ROOT / folder, quiet=1)  # As an installer does.
    script = Path(sys.executable).with_name("crafted")
    cases = {"--help": 0.4, "show teal": 0.7, "check teal": "", "show viridis": ""}
    *times, floor = process_seconds(*([script, *case.split()] for case in cases), "import numpy", repeats=7)
    rows = [[f"`crafted {case}`", time, cases[case]] for case, time in zip(cases, times, strict=True)]
    table("The command", ["command", "seconds", "target"], [*rows, ["`import numpy`, for scale", floor, ""]])


def growth(folder):
    teal, rows = crafted.get("crafted:teal"), []
    for format in FORMATS:
        times = []
        for count in (256, 4096, 32_768):
            crafted.save(crafted.Colormap(teal.rgb(count)), path := folder / format, format)
            times.append(1000 * seconds(lambda path=path: crafted.load(path), 3 if count > 256 else 9))
        rows.append([format, *(round(time, 1) for time in times), times[2] / times[1]])
    header = ["format", "256 colours, ms", "4,096, ms", "32,768, ms", "last ratio (linear is 8)"]
    table("Loading a file", header, rows)


def refusals(folder):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    cases = {
        "20 MB of rows": ("a.csv", "0,0,0\n" * 3_500_000),
        "15 MB of rows": ("a.csv", "0,0,0\n" * 2_500_000),
        "390,000 GMT slices": ("a.cpt", "".join(f"{z} 1/2/3 {z + 1} 4/5/6\n" for z in range(390_000))),
        "100,000 rows": ("a.csv", "0.1,0.2,0.3\n" * 100_000),
        "JSON a million deep": ("a.json", "[" * 10**6),
        "XML a million deep": ("a.xml", "<ColorMap>" * 10**6),
        "nested XML entities": ("a.xml", f'<!DOCTYPE a [<!ENTITY e0 "a">{entities}]><ColorMap name="&e9;"/>'),
    }

    def refuse(path):
        with contextlib.suppress(crafted.BadValueError):
            crafted.load(path)
            raise AssertionError(f"{path} was not refused")

    rows = []
    for case, (name, text) in cases.items():
        (path := folder / name).write_text(text)
        rows.append([case, round(1000 * seconds(lambda path=path: refuse(path), 3), 1)])
    table("Refusing a file", ["file", "ms"], rows)


def main():
    command()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        growth(Path(folder))
        refusals(Path(folder))


if __name__ == "__main__":
    main()
