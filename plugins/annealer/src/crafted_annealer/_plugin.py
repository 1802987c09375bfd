"""The entry point. numba loads only when a map is asked for."""

import crafted
from crafted_annealer._options import OPTIONS


class Annealer:
    name = "annealer"
    ignores_classes = True
    kinds = ("sequential", "diverging", "cyclic")
    needs_seed = False
    options = OPTIONS

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        from crafted_annealer._design import design

        return design(request)

    def suggest(self, request: crafted.Request, n: int) -> list[crafted.Colormap]:
        from crafted_annealer._suggest import suggest

        return suggest(request, n)


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return [Annealer()]
