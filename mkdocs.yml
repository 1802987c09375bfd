site_name: crafted
site_description: Name a colour, get a perceptually even colormap.
use_directory_urls: false

theme:
  name: material
  font: false
  palette:
    primary: teal
    accent: teal
  features: [content.code.copy, navigation.sections]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            filters: ["!^_", "^__call__$", "^__init__$"]
            heading_level: 3
            separate_signature: true
            show_root_heading: true
            show_source: false
            docstring_section_style: list
            docstring_options:
              warn_missing_types: false

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Getting started: index.md
  - Gallery: gallery.md
  - Glossary: glossary.md
  - Colouring charts:
      - Names: names.md
      - Colour a finished chart: apply.md
      - Pick for your data: pick.md
      - Palettes and the default look: palette.md
  - Libraries:
      - matplotlib: libraries/matplotlib.md
      - Plotly: libraries/plotly.md
      - Bokeh: libraries/bokeh.md
      - Altair: libraries/altair.md
      - HoloViews: libraries/holoviews.md
      - plotnine: libraries/plotnine.md
      - folium: libraries/folium.md
  - Making maps:
      - Which generator when: generators.md
      - The crafter: crafter.md
      - The annealer: annealer.md
      - The planner: planner.md
      - Options: options.md
      - The studio: studio.md
  - Checking and sharing:
      - Metrics: metrics.md
      - Files: files.md
      - The command: command.md
  - Methods:
      - Color Crafting: methods/color-crafting.md
      - ColorMaker: methods/colormaker.md
      - Cieran: methods/cieran.md
      - Name variation: methods/name-variation.md
      - Opacity: methods/opacity.md
      - Finishing a curve: methods/fitter.md
  - Reference:
      - Installing: install.md
      - Limits and compatibility: limits.md
      - Benchmarks: benchmarks.md
      - Extending: extending.md
      - Architecture: architecture.md
      - API: api.md
      - Credits: credits.md
