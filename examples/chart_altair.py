"""Seattle's night frosts, from NOAA's data in the vega-datasets package. Writes frost.html.

Inlining the scripts needs vl-convert-python.
"""

import altair as alt
from vega_datasets import local_data

import crafted

days = local_data.seattle_weather().query("date.dt.year == 2013")

chart = (
    alt.Chart(days, title="Daily low in Seattle, 2013", width=620, height=260)
    .mark_rect()
    .encode(
        alt.X("date(date):O", title="Day", axis=alt.Axis(format="%e", labelAngle=0)),
        alt.Y("month(date):O", title=None),
        alt.Color("temp_min:Q", title="°C"),
    )
)
# The lows straddle zero, so the map diverges at freezing point.
chart = crafted.apply(chart, "royalblue~firebrick")
chart.save("frost.html", inline=True)
