"""``python -m crafted_crafter``: rebuild the shipped models from the corpus."""

import argparse
import functools
import sys

import numpy as np

import crafted_corpus
from crafted_crafter._paper.mine import mine
from crafted_crafter._style import POINTS, SHIPPED, Style

# Wider than the corpus's mean, which short arms pull in; about the reach of ColorBrewer's longest ramps.
_LIGHTNESS = (16.0, 96.0)


@functools.cache  # So each line shows once.
def _show(stage: str, tenths: int) -> None:
    print(f"{stage}: {10 * tenths}%", file=sys.stderr, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m crafted_crafter", description=__doc__)
    parser.add_argument("--random-state", type=int, default=0)
    parser.add_argument("--output", default=SHIPPED, help="where to write; by default, into the package")
    arguments = parser.parse_args()
    ramps = crafted_corpus.ramps()
    curves = np.array([ramp.curve(POINTS) for ramp in ramps])
    names = [ramp.name for ramp in ramps]
    models = mine(names, curves, arguments.random_state, lambda stage, share: _show(stage, int(10 * share)))
    style = Style(models, _LIGHTNESS)
    style.save(arguments.output)
    print(f"{len(style.models)} models from {len(ramps)} ramps, in {arguments.output}")


if __name__ == "__main__":
    main()
