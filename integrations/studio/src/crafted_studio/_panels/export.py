"""Taking a map away: as code, as a file, or under a name. It is always the one that the page names."""

import base64
import io
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

import crafted
from crafted import Colormap
from crafted_studio import _snippets
from crafted_studio._data.samples import MARKS
from crafted_studio._design import Design
from crafted_studio._panels.panel import Panel, Section, choice

if TYPE_CHECKING:
    from crafted_studio._session import Session


class Export(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._kept: dict[Colormap, str] = {}

    def sections(self) -> Iterator[Section]:
        yield "export", None, self._choices

    def _choices(self) -> dict[str, Any]:
        return {
            "backends": _snippets.targets(),
            "formats": [[each.name, *each.extensions[:1]] for each in crafted.formats() if each.writable],
        }

    def _shown(self, id: str) -> Colormap:
        return self.session.design.dress(self.session.find(id))

    def do_code(self, id: str, backend: str, check: bool) -> str:
        return self.do_snippet(id, backend, check)["code"]

    def do_snippet(self, id: str, backend: str, check: bool) -> dict[str, str]:
        """The ``code`` that draws the preview, and the name under which it ``keeps`` the map, if any.

        Without ``check`` the code is only for show: a name is taken on trust, and nothing is kept yet.
        """
        session = self.session
        target = choice("the back end", backend, _snippets.targets())
        design = session.with_base(session.find(id))
        colormap, arguments = self._call(design)
        spec, keeps = self._spec(design, colormap, bool(check))
        if session.source == MARKS and colormap.discrete:
            return {"code": _snippets.listing(spec), "keeps": keeps}
        return {"code": _snippets.drawing(target, spec, arguments, self._what_is_z()), "keeps": keeps}

    def _call(self, design: Design) -> tuple[Colormap, dict[str, Any] | None]:
        """The map, and the arguments for ``pick``: None where a library does the same by itself."""
        session, field = self.session, self.session.field
        if session.source in ("chart", MARKS):
            return design.colormap, None
        colormap, arguments = session.scale.call(design)
        chosen = session.scale.layout(design)[0].chosen
        if field.points is not None and not chosen.categories and chosen.scale != "quantile":
            # A picture of points hides some and repeats others, so it would lead pick to other numbers.
            settled = {"vmin": chosen.vmin, "vmax": chosen.vmax}
            if "breaks" in arguments:
                settled = {"breaks": chosen.edges, "classes": len(chosen.edges) - 1}
            loose = ("robust", "vmin", "vmax")
            arguments = {key: value for key, value in arguments.items() if key not in loose} | settled
        extremes = colormap.bad or colormap.under or colormap.over
        usual = (chosen.vmin, chosen.vmax) == field.span and chosen.vcenter is None
        return colormap, None if usual and not (arguments or colormap.discrete or extremes) else arguments

    def _spec(self, design: Design, colormap: Colormap, check: bool) -> tuple[str, str]:
        """The source of something that gives the map, and the name under which that needs it kept."""
        if name := _snippets.name_for(colormap, self._names(design, colormap), check=check):
            return json.dumps(name), ""
        if _snippets.is_short(colormap):
            return _snippets.literal(colormap), ""
        name = _snippets.name_to_keep(colormap)
        try:
            if check and not (name in crafted.kept() and crafted.get(f"crafted:{name}") == colormap):
                crafted.keep(name, colormap)
        except crafted.CraftedError as error:
            crafted.warn(f"The code lists the colours, because they could not be kept: {error}")
            return _snippets.literal(colormap), ""
        return json.dumps(f"crafted:{name}"), f"crafted:{name}"

    def _names(self, design: Design, colormap: Colormap) -> list[str]:
        """What the map may be called. A mere label is left out: looking it up would import every library."""
        names = [self._kept.get(colormap, ""), colormap.name if crafted.is_name(colormap.name) else ""]
        if design.opened_as:
            cut = f"?classes={design.classes}" if design.classes and colormap.discrete else ""
            names.append(design.opened_as + cut + "_r" * design.flipped)
        return names

    def _what_is_z(self) -> str:
        field = self.session.field
        if self.session.source != "file" and (self.session.source != "given" or field.origin is None):
            return ""
        return 'For z, download "Your data" and use numpy.load.'

    def do_data(self) -> dict[str, str]:
        """The grid that the preview draws, which is the ``z`` of the code."""
        field, file = self.session.field, io.BytesIO()
        masked = isinstance(field.grid, np.ma.MaskedArray)
        np.save(file, np.ma.filled(field.grid.astype(np.float64), np.nan) if masked else field.grid)
        return {"name": "z.npy", "content": base64.b64encode(file.getvalue()).decode()}

    def do_download(self, id: str, format: str) -> dict[str, str]:
        formats = {each.name: each for each in crafted.formats() if each.writable}
        chosen, colormap = formats[choice("the format", format, formats)], self._shown(id)
        return {
            "name": _snippets.file_stem(colormap) + "".join(chosen.extensions[:1]),
            "content": base64.b64encode(crafted.dumps(colormap, chosen.name)).decode(),
        }

    def do_keep(self, id: str, name: str, replace: bool) -> dict[str, Any]:
        """A name that is taken is reported, for the page to ask about."""
        colormap, name = self._shown(id), str(name).strip().lower().removeprefix("crafted:")
        if name in crafted.kept() and not replace:
            return {"taken": name}
        self._kept[colormap] = crafted.keep(name, colormap, replace=bool(replace)).name
        return {"kept": self._kept[colormap]}
