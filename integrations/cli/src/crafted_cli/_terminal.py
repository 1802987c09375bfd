"""Swatches and tables: in colour on a terminal, and plain in a pipe or under NO_COLOR."""

import os
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from rich.console import Console, RenderableType
from rich.style import Style
from rich.text import Text

import crafted
from crafted_cli._codes import codes
from crafted_cli._text import one_line

if TYPE_CHECKING:
    from rich.table import Table

_WIDEST_SWATCH = 72


def console() -> Console:
    probe = Console()
    if probe.color_system is None or os.environ.get("NO_COLOR"):
        return Console(color_system=None, width=None if probe.is_terminal else 120)
    # Few terminals lack true colour, but many do not announce it, as over ssh.
    lacking = os.environ.get("TERM_PROGRAM") == "Apple_Terminal" or os.environ.get("TERM") == "linux"
    return probe if lacking or probe.legacy_windows else Console(color_system="truecolor")


def emit(data: str | bytes) -> None:
    """Write to stdout. A reader that has gone away, as ``head`` does, changes nothing else."""
    try:
        if isinstance(data, bytes):
            sys.stdout.buffer.write(data)
        else:
            sys.stdout.write(data)
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python would try again at exit.
        if not isinstance(error, BrokenPipeError):
            raise


def say(*parts: RenderableType) -> None:
    """Print each part on its own line. Text is never broken, so that a name can be copied."""
    screen = console()
    with screen.capture() as captured:
        for part in parts:
            text = plain(part) if isinstance(part, str) else part
            screen.print(text, soft_wrap=isinstance(text, Text))
    emit("".join(line.rstrip(" ") + "\n" for line in captured.get().splitlines()))


def plain(text: object, style: str = "") -> Text:
    return Text(one_line(str(text)), style)


def heading(colormap: crafted.Colormap) -> Text:
    about = colormap.kind + (f", {len(colormap.colors)} classes" if colormap.discrete else "")
    return Text.assemble(plain(colormap.name, "bold"), (f"  {about}", "dim"))


def swatch(colormap: crafted.Colormap, rows: int = 1, width: int | None = None) -> list[Text]:
    """Lines of coloured cells; none where there is no colour. What is see-through shows white."""
    screen = console()
    if screen.color_system is None:
        return []
    width = max(2, width or min(screen.width, _WIDEST_SWATCH))
    middles = [(cell + 0.5) / width for cell in range(width)]
    rgba = colormap(middles) if colormap.discrete else colormap.rgba(width)
    shown = rgba[:, :3] * rgba[:, 3:] + 1 - rgba[:, 3:]
    return [Text.assemble(*((" ", Style(bgcolor=crafted.color.to_hex(rgb))) for rgb in shown))] * rows


def swatch_or_codes(colormap: crafted.Colormap, rows: int = 1) -> Sequence[RenderableType]:
    return swatch(colormap, rows) or [codes(colormap)]


def table(
    header: Sequence[str] | None,
    rows: Sequence[Sequence[str | Text]],
    *,
    rigid: int = 1,
    caps: Mapping[int, int] | None = None,
) -> "Table":
    """The first ``rigid`` columns are never wrapped. ``caps`` holds the greatest widths of some others."""
    from rich.table import Table

    made = Table(box=None, pad_edge=False, header_style="bold", show_header=header is not None)
    for index, title in enumerate(header or [""] * len(rows[0])):
        made.add_column(
            plain(title), no_wrap=index < rigid, overflow="fold", max_width=(caps or {}).get(index)
        )
    for row in rows:
        made.add_row(*(plain(cell) if isinstance(cell, str) else cell for cell in row))
    return made
