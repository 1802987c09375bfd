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
_EXTRAS = {"crafted-core": "[natural]"}


class MembersHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        root = Path(self.root)
        if (root / "PKG-INFO").exists():
            return  # An sdist has no members beside it; hatchling reads the pins from PKG-INFO.
        patterns = _read(root)["tool"]["uv"]["workspace"]["members"]
        members = sorted(file.parent for each in patterns for file in root.glob(f"{each}/pyproject.toml"))
        metadata["dependencies"] = [_requirement(member) for member in members]


def _read(folder: Path) -> dict[str, Any]:
    return tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))


def _requirement(member: Path) -> str:
    project = _read(member)["project"]
    wanted = project["name"] + _EXTRAS.get(project["name"], "")
    if os.environ.get("CRAFTED_RELEASE"):
        return f"{wanted}=={project['version']}"
    return f"{wanted} @ {member.resolve().as_uri()}"
