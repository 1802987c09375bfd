"""Name a colour, get a colormap: ``plt.imshow(x, cmap="crafted:teal")``."""

from crafted import color, io, testing
from crafted._colormap.colormap import Colormap
from crafted._errors import BadValueError, CraftedError, CraftedWarning, MissingPluginError, warn
from crafted._files import FormatInfo, dumps, formats, load, save
from crafted._interfaces.options import Option
from crafted._interfaces.protocols import Backend, Context, Format, Generator, Metric, Score, hookimpl
from crafted._interfaces.request import Request
from crafted._kept import forget, keep
from crafted._pick.choice import Pick, pick
from crafted._plugins.registry import PluginInfo, plugins
from crafted._plugins.watch import watch as _watch
from crafted._report.measure import compare, measure
from crafted._report.report import Comparison, Report
from crafted._resolve.generate import generate
from crafted._resolve.get import get, register
from crafted._store.names import is_name
from crafted._store.own_names import kept
from crafted._suggest import suggest
from crafted._version import __version__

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
    "Metric",
    "MissingPluginError",
    "Option",
    "Pick",
    "PluginInfo",
    "Report",
    "Request",
    "Score",
    "__version__",
    "color",
    "compare",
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
    "pick",
    "plugins",
    "register",
    "save",
    "suggest",
    "testing",
    "warn",
]

_watch()  # Last, because a back end that wakes here uses the names above.
