"""Run the examples of docs/index.md, and draw the picture that follows each."""

import contextlib
import re
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
from pictures import IMAGES, save

EXAMPLE = re.compile(r"```python\n(.*?)```\s*(?:!\[[^\]]*\]\(images/([\w-]+)\.png\))?", re.DOTALL)
PAGE_STYLE = {"figure.figsize": (7.5, 3), "figure.constrained_layout.use": True, "font.size": 9}


def main() -> None:
    plt.switch_backend("agg")
    page = Path(IMAGES.parent, "index.md").read_text("utf-8")
    variables: dict[str, object] = {}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), plt.rc_context(PAGE_STYLE):
        for code, picture in EXAMPLE.findall(page):
            exec(code, variables)
            if picture:
                save(plt.gcf(), picture, dpi=100)


if __name__ == "__main__":
    main()
