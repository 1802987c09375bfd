"""What a map is called once ``pick`` has changed it."""

from crafted._colormap.colormap import PREFIX, Colormap

_ENDING = " (fitted)"


def fitted_name(colormap: Colormap) -> str:
    """Without the prefix, which would promise that the name gives these colours again."""
    return colormap.name.removeprefix(PREFIX).removesuffix(_ENDING) + _ENDING
