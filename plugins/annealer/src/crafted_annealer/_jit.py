"""Compiling with numba: cached where that is possible, and announced when it is not."""

import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

import crafted

_Function = TypeVar("_Function", bound=Callable[..., Any])

# No kernel allocates, so none needs numba's runtime, whose reference counts slow compiling and running.
_SETTINGS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def inner(function: _Function) -> _Function:
    """A function that only compiled code calls. It is cached as a part of its callers."""
    settings: dict[str, Any] = _SETTINGS | {"no_cpython_wrapper": True}
    return cast(_Function, numba.njit(**settings)(function))


def kernel(function: _Function) -> _Function:
    """A function that Python calls. It releases the GIL, so threads use every core."""
    # numba checks only the kernel's own file for changes, but names its cache after the function.
    function.__qualname__ += f"_{_fingerprint()}"
    try:
        return cast(_Function, numba.njit(cache=True, nogil=True, **_SETTINGS)(function))
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written to.
        _Notice.sequel = "no cache can be written, so set NUMBA_CACHE_DIR to do this only once"
        return cast(_Function, numba.njit(nogil=True, **_SETTINGS)(function))


def _fingerprint() -> str:
    """Of all else that is compiled into a kernel: the scalar maths, core's constants and these settings."""
    sources = Path(__file__).with_name("_scalar.py").read_bytes() + Path(__file__).read_bytes()
    return hashlib.sha256(sources + crafted.__version__.encode()).hexdigest()[:12]


class _Notice(event.Listener):
    """numba raises its compile event only when the cache has no answer."""

    sequel = "later runs start at once"
    said = False

    def on_start(self, event: Any) -> None:
        if not self.said and event.data["dispatcher"].py_func.__module__.startswith(__package__):
            self.said = True
            if sys.stderr:
                print(f"crafted: compiling the annealer, a few seconds; {self.sequel}.", file=sys.stderr)

    def on_end(self, event: Any) -> None:
        pass


event.register("numba:compile", _Notice())  # type: ignore[no-untyped-call]
