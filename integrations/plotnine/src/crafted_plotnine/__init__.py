"""crafted colormaps by name in plotnine."""
