"""Name a colour, get a colormap: ``plt.imshow(x, cmap="crafted:teal")``."""

import importlib
from typing import TYPE_CHECKING

from crafted import color, io
from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedError, CraftedWarning, MissingPluginError, warn
from crafted._interfaces.options import Option
from crafted._interfaces.protocols import Backend, Context, Format, Generator, Look, Metric, Score, hookimpl
from crafted._interfaces.request import Request
from crafted._plugins.lazy import LazyBackend
from crafted._plugins.registry import PluginInfo, plugins
from crafted._plugins.watch import watch as _watch
from crafted._plugins.watch import when_imported
from crafted._resolve.generate import generate, options
from crafted._resolve.get import get, register
from crafted._store.names import is_name
from crafted._store.own_names import kept
from crafted._version import __version__

if TYPE_CHECKING:
    from crafted import curves, testing
    from crafted._files import FormatInfo, dumps, formats, load, save
    from crafted._kept import forget, keep
    from crafted._pick.apply import apply
    from crafted._pick.choice import pick
    from crafted._pick.result import Pick
    from crafted._pick.series import category_colors
    from crafted._report.measure import compare, measure
    from crafted._report.report import Comparison, Report
    from crafted._suggest import suggest
    from crafted._use import use

__all__ = [
    "Backend",
    "BadValueError",
    "Colormap",
    "Comparison",
    "Context",
    "CraftedError",
    "CraftedWarning",
    "Format",
    "FormatInfo",
    "Generator",
    "LazyBackend",
    "Look",
    "Metric",
    "MissingPluginError",
    "Option",
    "Pick",
    "PluginInfo",
    "Report",
    "Request",
    "Score",
    "__version__",
    "apply",
    "category_colors",
    "color",
    "compare",
    "curves",
    "dumps",
    "forget",
    "formats",
    "generate",
    "get",
    "hookimpl",
    "io",
    "is_name",
    "keep",
    "kept",
    "load",
    "measure",
    "options",
    "pick",
    "plugins",
    "register",
    "save",
    "suggest",
    "testing",
    "use",
    "warn",
    "when_imported",
]

# What a plain script does not need is imported when it is first asked for.
_LATER = {
    "Comparison": "crafted._report.report",
    "FormatInfo": "crafted._files",
    "Pick": "crafted._pick.result",
    "Report": "crafted._report.report",
    "apply": "crafted._pick.apply",
    "category_colors": "crafted._pick.series",
    "compare": "crafted._report.measure",
    "curves": "crafted.curves",
    "dumps": "crafted._files",
    "forget": "crafted._kept",
    "formats": "crafted._files",
    "keep": "crafted._kept",
    "load": "crafted._files",
    "measure": "crafted._report.measure",
    "pick": "crafted._pick.choice",
    "save": "crafted._files",
    "suggest": "crafted._suggest",
    "testing": "crafted.testing",
    "use": "crafted._use",
}

if not TYPE_CHECKING:  # Or type checkers would accept any misspelt name.

    def __getattr__(name):
        if name not in _LATER:
            raise AttributeError(f"module 'crafted' has no attribute {name!r}")
        module = importlib.import_module(_LATER[name])
        globals()[name] = module if module.__name__ == f"crafted.{name}" else getattr(module, name)
        return globals()[name]

    def __dir__():
        return sorted({*globals(), *__all__})


_watch()  # Last, because a back end that wakes here uses the names above.
