"""Running the command, so that every failure is one line and a status."""

import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Sequence

from crafted_cli._text import one_line


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its status: 0, 1 for a failed check, 2 for an error, 130 if interrupted."""
    if arguments is None:
        # The process is ours and short. Sweeping up every module's objects would take a fifth of it.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)

    import typer

    from crafted_cli._app import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    said: set[str] = set()

    def show_warning(message: Warning | str, *_: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            _complain("warning", message)

    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", UserWarning)
            warnings.showwarning = show_warning  # type: ignore[assignment]
            return app(words, prog_name="crafted", standalone_mode=False) or 0
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except Exception as error:
        if os.environ.get("CRAFTED_DEBUG"):
            raise
        _complain("error", _explain(error))
        return 2


def _explain(error: Exception) -> str:
    # Typer's usage errors come from click, or from a copy of it, according to the version.
    if hasattr(error, "format_message"):
        command = getattr(getattr(error, "ctx", None), "command_path", "crafted")
        return f"{error.format_message().removeprefix('Invalid value: ')} See {command} --help."
    from crafted import CraftedError

    if isinstance(error, CraftedError | OSError):
        return str(error)
    return f"{type(error).__name__}: {error} (set CRAFTED_DEBUG=1 for the traceback)"


def _complain(level: str, message: object) -> None:
    print(f"{level}: {one_line(str(message))}", file=sys.stderr)
