"""Rewrite the tables in docs/options.md from the installed generators' options."""

from pathlib import Path

import crafted
from crafted_cli._options import option_rows

PAGE = Path(__file__).parents[1] / "docs/options.md"
MARK = "<!-- What follows is written by scripts/write_options.py. -->\n"


def table(options: dict[str, crafted.Option]) -> str:
    if not options:
        return "It has no options of its own.\n"
    lines = ["| Option | Default | Values | Effect |", "|---|---|---|---|"]
    for key, default, values, effect in option_rows(options):
        cells = [f"`{key}`", default and f"`{default}`", values, effect]
        lines.append("| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |")
    return "\n".join(lines) + "\n"


def updated(page: str) -> str:
    """The page with its introduction as it is, and new tables."""
    sections = [f"## Every generator\n\n{table(crafted.options(None))}"]
    for plugin in crafted.plugins():
        for name in plugin.generators:
            about = f"Chosen with `by={name}`, from the package `{plugin.package}`."
            sections.append(f"## {name.capitalize()}\n\n{about}\n\n{table(crafted.options(name))}")
    return "\n".join([page[: page.index(MARK)] + MARK, *sections])


if __name__ == "__main__":
    crafted.io.write_atomically(PAGE, updated(PAGE.read_text("utf-8")).encode())
