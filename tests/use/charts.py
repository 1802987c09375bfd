"""Charts that are given no colour, saved into the current folder. Run as a script, in a fresh process.

The argument says whether the libraries are imported "before" or "after" crafted.use.
"""

import sys
import warnings
from pathlib import Path

import numpy as np

import crafted

SEED = "#b0306a"
RISING = np.linspace(0, 1, 40)[None].repeat(2, axis=0)


def libraries():
    import altair
    import bokeh.embed
    import bokeh.plotting
    import matplotlib.pyplot
    import plotly.express

    return matplotlib.pyplot, plotly.express, bokeh, altair


def main(when):
    warnings.simplefilter("error", crafted.CraftedWarning)
    if when == "before":
        libraries()
    crafted.use(SEED)
    plt, px, bokeh, alt = libraries()

    figure, (bars, image) = plt.subplots(2, figsize=(5, 5))
    for place in range(3):
        bars.bar(place, 1)
    image.imshow(RISING, aspect="auto")
    figure.savefig("matplotlib.png")

    import plotly.graph_objects as go

    figures = [
        px.bar(x=[1, 2, 3], y=[1, 1, 1], color=["a", "b", "c"]),
        px.imshow(RISING, aspect="auto"),
        go.Figure(go.Heatmap(z=2 * RISING - 1, autocolorscale=True)),
    ]
    parts = [each.to_html(include_plotlyjs=each is figures[0], full_html=False) for each in figures]
    Path("plotly.html").write_text(
        "".join(f"<div style='height:300px'>{part}</div>" for part in parts), "utf-8"
    )

    bars, image = (bokeh.plotting.figure(height=300) for _ in range(2))
    bars.vbar(x=[1], top=[1])
    image.image([RISING], x=0, y=0, dw=1, dh=1)
    Path("bokeh.html").write_text(bokeh.embed.file_html([bars, image], "inline"), "utf-8")

    rows = [{"x": x, "v": v, "kind": "abc"[x % 3]} for x, v in enumerate((2 * RISING[0] - 1).tolist())]
    cells = alt.Chart(alt.Data(values=rows), width=480, height=60).mark_rect().encode(x="x:O")
    colors = ["kind:N", "v:Q", alt.Color("v:Q").scale(domainMid=0)]
    charts = [cells.encode(color=color) for color in colors]
    alt.vconcat(*charts).resolve_scale(color="independent").save("altair.png")
    cells.mark_bar().save("altair-mark.png")


if __name__ == "__main__":
    main(sys.argv[1])
