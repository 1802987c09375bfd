"""Conformance checks for a plugin's own tests. Each raises an AssertionError that names the broken rule.

    def test_warmth_conforms():
        crafted.testing.check_metric(Warmth())

The checks take the object itself, so it need not be installed, and they need no test framework.
"""

import contextlib
from collections.abc import Iterator

from crafted._checks.backend import check_backend
from crafted._checks.common import using
from crafted._checks.file_format import check_format
from crafted._checks.generator import check_generator
from crafted._checks.metric import check_metric
from crafted._plugins.registry import Registry, Source, registry

__all__ = ["check_backend", "check_format", "check_generator", "check_metric", "plugins"]


@contextlib.contextmanager
def plugins(*plugin_objects: object, installed: bool = True) -> Iterator[None]:
    """Within the block, in every thread, use these plugins as if they were installed.

    Args:
        *plugin_objects: Modules or objects with functions marked ``@crafted.hookimpl``.
        installed: False leaves out all other plugins.
    """

    def source(plugin: object) -> Source:
        name = getattr(plugin, "__name__", type(plugin).__name__)
        return Source(name, f"<{name}>", lambda: plugin)

    with using(Registry([*(registry().sources if installed else []), *map(source, plugin_objects)])):
        yield
