"""The commands and their options. Each imports its work only when it runs, to keep --help quick."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

_SPEC = (
    "A colour (teal), a name (crafted:teal~orange), a library's map (viridis), a list of colours or a file."
)

Spec = Annotated[str, Argument(metavar="SPEC", help=_SPEC)]
Specs = Annotated[list[str], Argument(metavar="SPEC", help=_SPEC)]
Colour = Annotated[str, Argument(metavar="COLOUR", help="A colour, such as teal or 186E8D.")]
Plot = Annotated[Path | None, Option(metavar="FILE", help="Also draw it to a .png, .svg or .pdf file.")]
Force = Annotated[bool, Option("--force", "-f", help="Overwrite a file that exists.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Unfold = Annotated[bool, Option("--all", "-a", help="Also show what is only for information.")]
Background = Annotated[str, Option(metavar="COLOUR", help="The colour behind the chart.")]
GivenBackground = Annotated[str | None, Option(metavar="COLOUR", help="The colour behind the chart.")]
By = Annotated[str | None, Option(metavar="GENERATOR", help="Who makes the map, such as annealer.")]
Kind = Annotated[
    str | None, Option("--kind", metavar="KIND", help="sequential, diverging, cyclic or qualitative.")
]
Classes = Annotated[int | None, Option(metavar="N", help="Cut into this many flat classes.")]
Pairs = Annotated[
    list[str] | None,
    Option("--option", "-o", metavar="KEY=VALUE", help="Any option in crafted plugins; may be repeated."),
]
Metrics = Annotated[
    list[str] | None, Option("--metric", "-m", metavar="NAME", help="Only this metric; may be repeated.")
]
From = Annotated[str | None, Option("--from", metavar="FORMAT", help="Read a file as this format.")]
Preset = Annotated[
    str | None, Option(metavar="NAME", help="Which of a file's maps: a name, or a number from 1.")
]
Columns = Annotated[str | None, Option(metavar="LETTERS", help="A table's columns, such as xrgb or rgba.")]
Scale = Annotated[float | None, Option(metavar="TOP", help="A table's largest value, such as 1 or 255.")]
Limits = Annotated[
    str | None, Option(metavar="LOW,HIGH", help="The data's range, for a file that uses percentages.")
]


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"crafted {version('crafted-cli')}")
        raise typer.Exit


@app.callback()
def _crafted(
    version: Annotated[
        bool, Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Name a colour, get a colormap; check anyone's; take it anywhere.

    \b
    crafted show teal
    crafted check jet
    crafted export "teal~orange" anomaly.cpt
    """


@app.command()
def show(
    specs: Specs,
    count: Annotated[
        int | None, Option("-n", metavar="N", min=1, max=65_536, help="How many colours to list.")
    ] = None,
    by: By = None,
    kind: Kind = None,
    classes: Classes = None,
    pairs: Pairs = None,
    plot: Plot = None,
    force: Force = False,
    source: From = None,
    preset: Preset = None,
    columns: Columns = None,
    scale: Scale = None,
    limits: Limits = None,
) -> None:
    """Show maps as swatches, with their hex codes."""
    from crafted_cli import _commands, _options, _specs

    options = _options.read_options(pairs, by=by, kind=kind, classes=classes)
    _commands.show(specs, _specs.Reading(source, preset, columns, scale, limits), options, count, plot, force)


@app.command()
def suggest(
    colour: Colour,
    count: Annotated[int, Option("-n", metavar="N", help="How many maps.")] = 5,
    rank_by: Annotated[
        str | None, Option(metavar="METRIC", help="The metric that says which is best.")
    ] = None,
    by: By = None,
    kind: Kind = None,
    classes: Classes = None,
    pairs: Pairs = None,
    background: GivenBackground = None,
    plot: Plot = None,
    force: Force = False,
) -> None:
    """Offer several different maps for a colour, best first."""
    from crafted_cli import _commands, _options

    options = _options.read_options(pairs, by=by, kind=kind, classes=classes, background=background)
    _commands.suggest(colour, count, options | {"rank_by": rank_by}, plot, force)


@app.command()
def check(
    spec: Spec,
    by: By = None,
    kind: Kind = None,
    classes: Classes = None,
    pairs: Pairs = None,
    metrics: Metrics = None,
    background: GivenBackground = None,
    unfold: Unfold = False,
    json: Json = False,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Also draw the report card to a file.")] = None,
    force: Force = False,
    source: From = None,
    preset: Preset = None,
    columns: Columns = None,
    scale: Scale = None,
    limits: Limits = None,
) -> int:
    """Report on a map; the status is 1 if it fails."""
    from crafted_cli import _commands, _options, _specs

    options = _options.read_options(pairs, by=by, kind=kind, classes=classes)
    scoring = _commands.Scoring.of(metrics, background, options, json, unfold)
    return _commands.check(
        spec, _specs.Reading(source, preset, columns, scale, limits), options, scoring, plot, force
    )


@app.command()
def compare(
    specs: Specs,
    by: By = None,
    kind: Kind = None,
    classes: Classes = None,
    pairs: Pairs = None,
    metrics: Metrics = None,
    background: GivenBackground = None,
    unfold: Unfold = False,
    json: Json = False,
    plot: Plot = None,
    force: Force = False,
    source: From = None,
    preset: Preset = None,
    columns: Columns = None,
    scale: Scale = None,
    limits: Limits = None,
) -> None:
    """Score several maps side by side."""
    from crafted_cli import _commands, _options, _specs

    options = _options.read_options(pairs, by=by, kind=kind, classes=classes)
    scoring = _commands.Scoring.of(metrics, background, options, json, unfold)
    _commands.compare(
        specs, _specs.Reading(source, preset, columns, scale, limits), options, scoring, plot, force
    )


@app.command()
def export(
    spec: Spec,
    outfile: Annotated[
        str, Argument(metavar="OUTFILE", help='Its extension picks the format. "-" is stdout.')
    ],
    format: Annotated[
        str | None,
        Option("--format", "--to", metavar="FORMAT", help="Write this format; see crafted formats."),
    ] = None,
    by: By = None,
    kind: Kind = None,
    classes: Classes = None,
    pairs: Pairs = None,
    force: Force = False,
    source: From = None,
    preset: Preset = None,
    columns: Columns = None,
    scale: Scale = None,
    limits: Limits = None,
) -> None:
    """Write a map to a file, or convert a file."""
    from crafted_cli import _commands, _options, _specs

    options = _options.read_options(pairs, by=by, kind=kind, classes=classes)
    _commands.export(
        spec, _specs.Reading(source, preset, columns, scale, limits), options, outfile, format, force
    )


@app.command()
def keep(
    name: Annotated[str | None, Argument(metavar="NAME", help="The map becomes crafted:NAME.")] = None,
    spec: Annotated[str | None, Argument(metavar="SPEC", help=_SPEC)] = None,
    listing: Annotated[bool, Option("--list", help="List the kept maps; also: keep list.")] = False,
    remove: Annotated[bool, Option("--remove", help="Delete the map; also: keep remove NAME.")] = False,
    replace: Annotated[bool, Option("--replace", "--force", "-f", help="Replace a kept map.")] = False,
    team: Annotated[bool, Option("--team", help="Use the team's folder, from CRAFTED_PATH.")] = False,
    by: By = None,
    kind: Kind = None,
    classes: Classes = None,
    pairs: Pairs = None,
    source: From = None,
    preset: Preset = None,
    columns: Columns = None,
    scale: Scale = None,
    limits: Limits = None,
) -> None:
    """Keep a map under a name; list or remove kept maps."""
    from crafted_cli import _commands, _options, _specs

    if name == "remove" and not remove:
        remove, name, spec = True, spec, None
    if remove:
        if name is None or spec is not None or listing:
            raise typer.BadParameter("give one name to remove, as in: crafted keep --remove brand.")
        _commands.forget(name, team)
    elif name in (None, "list") and spec is None:
        _commands.list_kept()
    elif name is None or name == "list" or spec is None or listing:
        raise typer.BadParameter("give a name and a map, as in: crafted keep brand teal; or --list alone.")
    else:
        options = _options.read_options(pairs, by=by, kind=kind, classes=classes)
        _commands.keep(
            name, spec, _specs.Reading(source, preset, columns, scale, limits), options, replace, team
        )


@app.command()
def teach(
    colour: Colour,
    questions: Annotated[
        int, Option("--questions", "-n", metavar="N", min=0, help="Stop after this many.")
    ] = 15,
    taste: Annotated[
        Path | None, Option(metavar="FILE", help="Store your answers here, going on from those it has.")
    ] = None,
    background: Background = "white",
    random_state: Annotated[int, Option(metavar="N", help="Another number asks other questions.")] = 0,
) -> None:
    """Pick between pairs; get a map made to your taste."""
    from crafted_cli import _teach

    _teach.teach(colour, questions, taste, background, random_state)


@app.command()
def studio(
    seed: Annotated[str, Argument(metavar="SEED", help="A colour or a name to start from.")] = "teal",
    data: Annotated[Path | None, Option(metavar="FILE", help="Your own data, to preview on.")] = None,
    port: Annotated[int, Option(metavar="N", min=0, max=65_535, help="0 takes any free port.")] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Design a map in the browser."""
    from crafted_cli import _commands

    _commands.studio(seed, data, port, not no_browser)


@app.command()
def formats() -> None:
    """List the file formats."""
    from crafted_cli import _commands

    _commands.formats()


@app.command()
def plugins() -> None:
    """List the plugins: what each provides, what failed, and every option."""
    from crafted_cli import _commands

    _commands.plugins()


@app.command()
def fetch_naming_model(
    url: Annotated[str | None, Option("--url", metavar="URL", help="A mirror of the file.")] = None,
) -> None:
    """Download the colour-naming model that makes cnv exact."""
    from crafted_cli import _commands

    _commands.fetch_naming_model(url)
