"""Life expectancy in Africa, from the Gapminder data that Plotly ships. Writes life.html."""

import plotly.express as px

import crafted

africa = px.data.gapminder().query("continent == 'Africa'")
years = africa.pivot(index="year", columns="country", values="lifeExp").sort_values(2007, axis="columns")

fig = px.imshow(
    years,
    title="Life expectancy in Africa",
    labels={"color": "Years", "x": "", "y": ""},
    aspect="auto",
    origin="lower",
)
fig.update_xaxes(dtick=1, tickangle=-60, tickfont_size=9)
crafted.apply(fig, "teal", breaks=[20, 30, 40, 50, 60, 70, 80])
fig.write_html("life.html")
