"""The entry point. The work is imported on first use."""

import crafted


def _taste(value: object) -> tuple[float, ...]:
    from crafted_planner._taste import as_taste

    return as_taste(value).weights


def _weights(value: object) -> tuple[float, ...]:
    from crafted_planner._taste import read_weights

    return read_weights(value)


class Planner:
    """The generator. ``taste`` may open a file, so a name gives its nine numbers as ``weights``."""

    name = "planner"
    ignores_classes = True

    def __init__(self) -> None:
        self.options = {
            "taste": crafted.Option(
                None,
                _taste,
                in_names=False,
                help="A learned taste: a Taste, a Learner, or the path of a taste file.",
            ),
            "weights": crafted.Option(None, _weights, help="A taste as its nine numbers, joined by commas."),
            "ramp": crafted.Option(
                None,
                lambda label: str(label).strip().lower(),
                help="One designer's ramp, as suggest names it; or new, for the searched map.",
            ),
        }

    def generate(self, request: crafted.Request) -> crafted.Colormap:
        from crafted_planner._generate import generate

        return generate(request)

    def suggest(self, request: crafted.Request, n: int) -> list[crafted.Colormap]:
        from crafted_planner._generate import suggest

        return suggest(request, n)


@crafted.hookimpl
def crafted_generators() -> list[crafted.Generator]:
    return [Planner()]
