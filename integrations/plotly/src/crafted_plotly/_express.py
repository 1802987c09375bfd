"""Plotly Express reads some of its arguments before any validator sees them."""

import functools
from typing import Any

import crafted
from crafted_plotly._convert import color_sequence, is_ours, mark_color

_LONGEST_OWN = 64  # Plotly's own templates have far fewer colours in a scale, and ours more.


class OrderedColors(dict[Any, str]):
    """A ``color_discrete_map`` that also gives its order to the legend."""


def teach(core: Any) -> None:
    """Wrap the two functions of ``plotly.express._core`` that index those arguments as lists."""
    build_dataframe, make_trace_spec = core.build_dataframe, core.make_trace_spec

    @functools.wraps(build_dataframe)
    def with_sequence(*arguments: Any, **keywords: Any) -> Any:
        args = build_dataframe(*arguments, **keywords)
        if is_ours(spec := args.get("color_discrete_sequence")):
            args["color_discrete_sequence"] = color_sequence(spec, _count_categories(args))
        if isinstance(colors := args.get("color_discrete_map"), OrderedColors) and args.get("color"):
            _follow_order(args, colors)
        return args

    @functools.wraps(make_trace_spec)
    def with_marginal_color(args: dict[str, Any], *arguments: Any, **keywords: Any) -> Any:
        # Marginal plots are painted in scale[0], which is a colour only in a plain list of colours.
        if (args.get("marginal_x") or args.get("marginal_y")) and _needs_mark_color(args):
            args = args | {
                "color_continuous_scale": [mark_color(crafted.get(args["color_continuous_scale"]))]
            }
        return make_trace_spec(args, *arguments, **keywords)

    core.build_dataframe, core.make_trace_spec = with_sequence, with_marginal_color


def _follow_order(args: dict[str, Any], colors: OrderedColors) -> None:
    if "category_orders" in args:
        args["category_orders"] = {args["color"]: list(colors)} | dict(args["category_orders"] or {})


def _count_categories(args: dict[str, Any]) -> int:
    """How many colours the chart will take, with those of categories that are ordered but absent."""
    column = args.get("color")
    if column is None or column not in args["data_frame"].columns:
        return 1
    values = args["data_frame"][column]
    if _is_numeric(values) and "color_continuous_scale" in args:
        return 1
    declared = (args.get("category_orders") or {}).get(column, ())
    present = [value for value in values.unique() if value is not None and value == value]
    return len({*declared, *present, *_mapped(args)}) or 1


def _is_numeric(values: Any) -> bool:
    """Plotly 5 has made the column a pandas series, and later versions a narwhals one."""
    return values.dtype.kind in "iuf" if hasattr(values.dtype, "kind") else bool(values.dtype.is_numeric())


def _mapped(args: dict[str, Any]) -> list[Any]:
    """Each of these uses up a place in the sequence."""
    mapping = args.get("color_discrete_map")
    return list(mapping) if isinstance(mapping, dict) else []


def _needs_mark_color(args: dict[str, Any]) -> bool:
    """Whether the scale starts with no colour at all, or with the faint end of a crafted template's."""
    scale = args.get("color_continuous_scale")
    if not isinstance(scale, list | tuple):
        return is_ours(scale)
    if all(isinstance(row, list | tuple) for row in scale):
        return True
    of_template = [color for _, color in args["template"].layout.colorscale.sequential or ()]
    return len(scale) > _LONGEST_OWN and list(scale) == of_template
