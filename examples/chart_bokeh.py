"""Every hour of 2010 in Seattle, from NOAA's data in the vega-datasets package. Writes hours.html."""

from bokeh.io import curdoc, save
from bokeh.plotting import figure
from bokeh.resources import INLINE
from vega_datasets import local_data

import crafted_bokeh

hours = local_data.seattle_temps()
table = hours.pivot_table("temp", hours["date"].dt.hour, hours["date"].dt.dayofyear)
celsius = (table.to_numpy() - 32) / 1.8

# pick follows the dark theme, so the warm hours are the light ones.
curdoc().theme = "dark_minimal"
mapper = crafted_bokeh.pick("darkorange", celsius)

plot = figure(title="Temperature in Seattle", width=800, height=380, x_range=(1, 366), y_range=(0, 24))
image = plot.image([celsius], x=1, y=0, dw=365, dh=24, color_mapper=mapper)
plot.add_layout(image.construct_color_bar(title="°C"), "right")
plot.xaxis.axis_label, plot.yaxis.axis_label = "Day of the year", "Hour"
curdoc().add_root(plot)
save(plot, "hours.html", resources=INLINE, title="Temperature in Seattle")
