"""Land and sea floor around Vancouver Island, from matplotlib's sample data. Writes coast.png."""

import matplotlib.pyplot as plt
from matplotlib.cbook import get_sample_data

import crafted_matplotlib

data = get_sample_data("topobathy.npz")
height = data["topo"]

# The sea is less deep than the land is high; sea level still gets the neutral colour.
fig, ax = plt.subplots(figsize=(7, 4.2), layout="constrained")
colors = crafted_matplotlib.pick("steelblue~sienna", height)
mesh = ax.pcolormesh(data["longitude"] - 360, data["latitude"], height, **colors)
ax.set(title="Vancouver Island", xlabel="Longitude (°)", ylabel="Latitude (°)")
ax.locator_params(nbins=5)
fig.colorbar(mesh, label="Height above sea level (m)")
fig.savefig("coast.png")
