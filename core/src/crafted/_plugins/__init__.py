"""Finding plugins, and waking a back end when its library is imported."""
