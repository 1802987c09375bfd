"""What each command does."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from rich.text import Text

import crafted
from crafted_cli import _output, _reports
from crafted_cli import _terminal as term
from crafted_cli._codes import codes
from crafted_cli._options import option_rows
from crafted_cli._progress import progress
from crafted_cli._specs import Reading, Resolved, is_file, need, resolve, warn_if_a_library_has
from crafted_cli._terminal import say
from crafted_cli._text import one_line

Options: TypeAlias = dict[str, Any]

_NO_METRICS = "no metrics are installed. The package crafted-uniformity has the main ones."


def show(
    specs: list[str], reading: Reading, options: Options, count: int | None, plot: Path | None, force: bool
) -> None:
    with progress("Making the map"):
        _output.claim_plot(plot, force)
        colormaps = [each.colormap for each in resolve(specs, reading, options)]
    _present(colormaps, count, plot, force)


def suggest(colour: str, count: int, options: Options, plot: Path | None, force: bool) -> None:
    with progress("Making the maps"):
        _output.claim_plot(plot, force)
        colormaps = crafted.suggest(colour, count, **options)
    _present(colormaps, None, plot, force)


def _present(colormaps: list[crafted.Colormap], count: int | None, plot: Path | None, force: bool) -> None:
    if plot:
        with progress("Drawing"):
            _output.plot_maps(colormaps, plot, force)
    for index, colormap in enumerate(colormaps):
        say(
            *[""] * bool(index),
            term.heading(colormap),
            *term.swatch(colormap, 2),
            codes(colormap, count),
        )
    _wrote(plot)


def _wrote(path: Path | None) -> None:
    if path:
        print(f"Wrote {one_line(str(path))}", file=sys.stderr)


@dataclass(frozen=True)
class Scoring:
    """What ``check`` and ``compare`` measure, and how they print it."""

    metrics: list[str] | None
    background: str
    json: bool
    unfold: bool

    @classmethod
    def of(
        cls, metrics: list[str] | None, background: str | None, options: Options, json: bool, unfold: bool
    ) -> "Scoring":
        """A map made for a background is measured on it, and a metric asked for by name is never folded."""
        background = options.get("background", "white") if background is None else background
        return cls(metrics or None, background, json, unfold or bool(metrics))


def check(
    spec: str, reading: Reading, options: Options, scoring: Scoring, plot: Path | None, force: bool
) -> int:
    with progress("Measuring"):
        _output.claim_plot(plot, force)
        [found] = resolve([spec], reading, options)
        report = crafted.measure(found.colormap, scoring.metrics, background=scoring.background)
        if not report:  # Or a build would pass with nothing checked.
            raise crafted.MissingPluginError(_NO_METRICS)
        if plot:
            _output.plot_card(report.colormap, plot, force, background=scoring.background)
    if scoring.json:
        term.emit(report.to_json() + "\n")
    else:
        say(*_reports.report(report, scoring.unfold))
    _wrote(plot)
    return 1 if report.failed else 0


def compare(
    specs: list[str], reading: Reading, options: Options, scoring: Scoring, plot: Path | None, force: bool
) -> None:
    with progress("Measuring"):
        _output.claim_plot(plot, force)
        found = resolve(specs, reading, options)
        scored = crafted.compare(
            *(each.colormap for each in found), metrics=scoring.metrics, background=scoring.background
        )
        if not any(scored.values()):
            raise crafted.MissingPluginError(_NO_METRICS)
        labelled = crafted.Comparison(
            [
                crafted.Report(colormap, report, report.background)
                for colormap, report in zip(_labelled(found), scored.values(), strict=True)
            ]
        )
        if plot:
            _output.plot_card(labelled, plot, force)
    if scoring.json:  # Keyed by the maps' own names, which scripts rely on.
        term.emit(scored.to_json() + "\n")
    else:
        say(*_reports.comparison(labelled, scoring.unfold))
    _wrote(plot)


def _labelled(found: list[Resolved]) -> list[crafted.Colormap]:
    """The maps, with a file's named after the file; and after its folder too, if two files share a name."""
    names = [file.name for file in {each.file for each in found if each.file}]
    return [
        colormap.replace(name=file.name if names.count(file.name) == 1 else str(file)) if file else colormap
        for colormap, file in found
    ]


def export(
    spec: str, reading: Reading, options: Options, outfile: str, format: str | None, force: bool
) -> None:
    if outfile != "-":
        _output.claim(Path(outfile), force)
    with progress("Making the map"):
        [found] = resolve([spec], reading, options)
    if outfile == "-":
        term.emit(crafted.dumps(found.colormap, format or "crafted"))
    else:
        crafted.save(found.colormap, outfile, format)
        _wrote(Path(outfile))


def keep(name: str, spec: str, reading: Reading, options: Options, replace: bool, team: bool) -> None:
    with progress("Making the map"):
        [found] = resolve([spec], reading, options)
        colormap = crafted.keep(name, found.colormap, replace, team=team)
        warn_if_a_library_has(colormap.name.removeprefix("crafted:"))
    say(f"Kept {colormap.name}" + " for the team" * team, *term.swatch(colormap))


def forget(name: str, team: bool) -> None:
    crafted.forget(name, team=team)
    say(f"Removed {name}")


def list_kept() -> None:
    if not (kept := crafted.kept()):
        print("No maps are kept. Try: crafted keep brand teal", file=sys.stderr)
    for name, path in kept.items():
        try:
            colormap = crafted.get(f"crafted:{name}")
        except crafted.CraftedError as error:
            crafted.warn(str(error))
        else:
            say(Text.assemble(term.heading(colormap), term.plain(f"  {path}", "dim")), *term.swatch(colormap))


def studio(seed: str, data: Path | None, port: int, open_browser: bool) -> None:
    with progress("Starting the studio"):
        serve = need("studio", "crafted studio").serve
        start = resolve([seed], Reading(), {})[0].colormap if is_file(seed) else seed
    colormap = serve(start, data=data, port=port, open_browser=open_browser)
    say(term.heading(colormap), *term.swatch_or_codes(colormap))


def formats() -> None:
    rows = [
        [
            each.name,
            " ".join(each.extensions),
            ", ".join(["read"] * each.readable + ["write"] * each.writable),
        ]
        for each in crafted.formats()
    ]
    say(term.table(["format", "extensions", "can"], rows))


def plugins() -> None:
    rows: list[list[str | Text]] = []
    installed = crafted.plugins()
    for each in installed:
        roles = {
            "generators": each.generators,
            "metrics": each.metrics,
            "formats": each.formats,
            "back ends": each.backends,
        }
        lines = [term.plain(f"{role}: {', '.join(names)}") for role, names in roles.items() if names]
        lines += [term.plain(f"error: {each.error}", "bold red")] if each.error else []
        rows.append([each.name, f"{each.package} {each.version}", Text("\n").join(lines)])
    say(term.table(["plugin", "package", "provides"], rows, rigid=2) if rows else "No plugins are installed.")
    generators = [name for each in installed for name in each.generators]
    if generators:
        _list_options("Options of every generator", crafted.options(None))
    for name in generators:
        _list_options(f"Options of {name} (--by {name})", crafted.options(name))


def _list_options(title: str, options: dict[str, crafted.Option]) -> None:
    table = term.table(["option", "default", "values", "effect"], option_rows(options), rigid=2, caps={2: 24})
    say("", term.plain(title, "bold"), table if options else "It has none of its own.")


def fetch_naming_model(url: str | None) -> None:
    import logging

    with progress("Downloading the naming model"):
        download = need("cnv", "the naming model").download_naming_model
        logging.disable(logging.INFO)  # The downloader announces itself.
        path = download(url) if url else download()
    say(f"The naming model is in {path}")
