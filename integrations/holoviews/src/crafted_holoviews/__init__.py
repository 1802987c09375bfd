"""crafted colormaps by name in HoloViews and hvPlot."""
