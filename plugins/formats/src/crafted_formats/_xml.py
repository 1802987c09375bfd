"""Reading XML safely, with line numbers, and writing names into it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import crafted
from crafted_formats._text import error, head

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_MAX_DEPTH = 64
_MAX_ELEMENTS = 200_000
_MAX_TEXT = 200  # Text is read only for names.
_ESCAPES = {ord(letter): f"&#{ord(letter)};" for letter in "'\t\n\r"}
_ESCAPES |= {ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;", ord('"'): "&quot;"}


@dataclass
class Element:
    """The tag and the attributes' names are in lower case, without a namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def find(self, tag: str) -> Iterator["Element"]:
        """This element and those inside it that have the tag, but none inside those."""
        if self.tag == tag:
            yield self
        else:
            for child in self.children:
                yield from child.find(tag)


class _Builder:
    def __init__(self, skipped_lines: int) -> None:
        from defusedxml.ElementTree import DefusedXMLParser

        self.open = [Element("", {}, 1)]
        self.count = 0
        self.skipped_lines = skipped_lines
        self.parser: Any = DefusedXMLParser(target=self)
        self.parser.parser.StartDoctypeDeclHandler = self.check_doctype

    @property
    def line(self) -> int:
        return int(self.parser.parser.CurrentLineNumber) + self.skipped_lines

    def check_doctype(self, _name: str, _system: object, _public: object, has_declarations: bool) -> None:
        # Default attributes can swell a file just as entities can.
        if has_declarations:
            raise error(self.line, "XML entities and other declarations in a DOCTYPE are not allowed.")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.count += 1
        if len(self.open) > _MAX_DEPTH:
            raise error(self.line, f"nested more than {_MAX_DEPTH} levels deep.")
        if self.count > _MAX_ELEMENTS:
            raise error(self.line, f"more than {_MAX_ELEMENTS:,} XML elements.")
        named = {key.lower(): value.strip() for key, value in attributes.items()}
        element = Element(tag.rpartition("}")[2].lower(), named, self.line)
        self.open[-1].children.append(element)
        self.open.append(element)

    def data(self, text: str) -> None:
        if len(self.open[-1].text) < _MAX_TEXT:
            self.open[-1].text += text

    def end(self, _tag: str) -> None:
        self.open.pop()


def parse(data: bytes) -> Element:
    from xml.parsers.expat import ErrorString

    text = crafted.io.decode(data)
    body = text.lstrip()
    builder = _Builder(text.count("\n", 0, len(text) - len(body)))
    try:
        builder.parser.feed(body)
        builder.parser.close()
    except SyntaxError as problem:  # Which a ParseError is.
        details: Any = problem
        cause = ErrorString(details.code) if hasattr(details, "code") else str(problem)
        line = getattr(details, "position", [1])[0] + builder.skipped_lines
        raise error(line, f"not valid XML: {cause}.") from None
    return builder.open[0].children[0]


def has_tag(data: bytes, tags: str) -> bool:
    text = head(data)
    return text.lstrip().startswith("<") and re.search(rf"<(?:{tags})[\s>]", text, re.IGNORECASE) is not None


def escape(text: str) -> str:
    """For an attribute or an element. Characters that XML 1.0 cannot hold become spaces."""
    return re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text).translate(_ESCAPES)
