"""Build hook that makes the root distribution depend on every member of the workspace.

pip ignores ``[tool.uv.sources]``, so from a clone or a git URL the members are named by ``file://``
URL. With ``CRAFTED_RELEASE`` set they are pinned by version, as a published wheel needs.
"""

import os
import tomllib
from pathlib import Path
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface

# The extras that a complete install includes.
_EXTRAS = {"crafted-core": ["natural"]}


class MembersHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        root = Path(self.root)
        if (root / "PKG-INFO").exists():
            return  # An sdist has no members beside it; hatchling reads the pins from PKG-INFO.
        patterns = _read(root)["tool"]["uv"]["workspace"]["members"]
        members = sorted(file.parent for each in patterns for file in root.glob(f"{each}/pyproject.toml"))
        metadata["dependencies"] = [each for member in members for each in _requirements(member)]


def _read(folder: Path) -> dict[str, Any]:
    return tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))


def _requirements(member: Path) -> list[str]:
    """The member, and what its extras need.

    Written as ``name[extra] @ url``, pip 23 would look on an index for the plain name that others need.
    """
    project = _read(member)["project"]
    name = project["name"]
    extras = [each for extra in _EXTRAS.get(name, []) for each in project["optional-dependencies"][extra]]
    if os.environ.get("CRAFTED_RELEASE"):
        return [f"{name}=={project['version']}", *extras]
    return [f"{name} @ {member.resolve().as_uri()}", *extras]
