"""From a name or a seed to a Colormap."""
