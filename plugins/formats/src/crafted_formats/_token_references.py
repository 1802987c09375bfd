"""How design tokens refer to each other: "{group.token}", "$ref" and "$extends"."""

import re
from typing import Any

import crafted
from crafted_formats._text import quoted


def is_token(node: dict[str, Any]) -> bool:
    is_older = "value" in node and not (isinstance(node["value"], dict) and "$value" in node["value"])
    return "$value" in node or "/$value" in str(node.get("$ref")) or is_older


def value_of(token: dict[str, Any]) -> Any:
    return token.get("$value", token.get("value", token))


def members(group: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """A group's tokens and groups, without its properties."""
    return {
        name: {"$value": node} if _is_bare_reference(node) else node
        for name, node in group.items()
        if isinstance(node, dict) and (name == "$root" or not name.startswith("$"))
    }


def _is_bare_reference(node: dict[str, Any]) -> bool:
    return "$ref" in node and node.keys() <= {"$ref", "$description"}


class References:
    MAX_STEPS = 64

    def __init__(self, root: Any) -> None:
        self._root = root

    def resolved(self, value: Any) -> Any:
        """The value at the end of a chain of aliases."""
        for _ in range(self.MAX_STEPS):
            reference = value.get("$ref") if isinstance(value, dict) else value
            if not isinstance(reference, str) or (path := _path(reference)) is None:
                return value
            target = self._at(path, reference, 0)
            value = value_of(target) if isinstance(target, dict) and is_token(target) else target
        raise _circle(reference)

    def extended(self, group: dict[str, Any], steps: int = 0) -> dict[str, Any]:
        """The group, with what it inherits."""
        if "$extends" not in group:
            return group
        reference = group["$extends"]
        reference = str(reference.get("$ref") if isinstance(reference, dict) else reference)
        if steps > self.MAX_STEPS:
            raise _circle(reference)
        base = self._at(_path(reference) or [reference], reference, steps + 1)
        if not isinstance(base, dict):
            raise crafted.BadValueError(f'"$extends" must name a group, not {quoted(reference)}.')
        own = {key: value for key, value in group.items() if key != "$extends"}
        return _merged(self.extended(base, steps + 1), own)

    def _at(self, path: list[str], reference: str, steps: int) -> Any:
        node = self._root
        for key in path:
            if isinstance(node, dict) and key not in node:
                node = self.extended(node, steps + 1)
            if isinstance(node, dict) and key in node:
                node = node[key]
            elif isinstance(node, list) and re.fullmatch(r"[0-9]{1,9}", key) and int(key) < len(node):
                node = node[int(key)]
            else:
                raise crafted.BadValueError(f"the alias {quoted(reference)} names nothing in this file.")
        return node


def _path(reference: str) -> list[str] | None:
    if reference.startswith("{") and reference.endswith("}"):
        return reference[1:-1].split(".")
    if reference.startswith("#/"):  # A JSON Pointer (RFC 6901).
        return [key.replace("~1", "/").replace("~0", "~") for key in reference[2:].split("/")]
    return None


def _merged(base: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """Groups merge, and a token replaces the one that it shares a name with."""
    merged = base | own
    for key in base.keys() & own.keys():
        if isinstance(base[key], dict) and isinstance(own[key], dict) and not is_token(own[key]):
            merged[key] = _merged(base[key], own[key])
    return merged


def _circle(reference: object) -> crafted.BadValueError:
    return crafted.BadValueError(f"the alias {quoted(reference)} leads round in a circle.")
