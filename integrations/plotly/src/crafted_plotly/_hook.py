"""Plotly's validators and templates learn crafted's names and colormaps."""

import functools
from collections.abc import Callable
from typing import Any

import crafted
from crafted_plotly import _express, _templates
from crafted_plotly._convert import color_sequence, colorscale, even_colorscale, is_ours


@functools.cache
def install() -> None:
    crafted.when_imported("_plotly_utils.basevalidators", _teach_validators)
    crafted.when_imported("plotly.io._templates", lambda module: _templates.teach(module.templates))
    crafted.when_imported("plotly.express._core", _express.teach)


def _teach_validators(validators: Any) -> None:
    scales = validators.ColorscaleValidator
    _coerce_first(scales, is_ours, colorscale)
    _coerce_first(validators.ColorlistValidator, is_ours, color_sequence)
    _coerce_first(validators.BaseTemplateValidator, _templates.has_name, _templates.look_up)
    own = scales.named_colorscales.fget
    scales.named_colorscales = property(lambda self: _NamedScales(own(self)))


def _coerce_first(validator: Any, applies: Callable[[Any], bool], convert: Callable[[Any], Any]) -> None:
    original = validator.validate_coerce

    @functools.wraps(original)
    def validate_coerce(self: Any, v: Any, *args: Any, **kwargs: Any) -> Any:
        return original(self, convert(v) if applies(v) else v, *args, **kwargs)

    validator.validate_coerce = validate_coerce


class _NamedScales(dict[str, list[str]]):
    """What ``get_colorscale`` and ``sample_colorscale`` look names up in."""

    def __contains__(self, name: object) -> bool:
        return crafted.is_name(name) or super().__contains__(name)

    def __missing__(self, name: str) -> list[str]:
        if not crafted.is_name(name):
            raise KeyError(name)
        return [color for _, color in even_colorscale(crafted.get(name))]
