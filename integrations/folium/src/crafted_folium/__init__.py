"""crafted colormaps by name in folium and branca."""
