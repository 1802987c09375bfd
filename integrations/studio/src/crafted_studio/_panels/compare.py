"""One map pinned beside the current one."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from crafted import BadValueError
from crafted_studio._jobs import Lane
from crafted_studio._panels.panel import Panel, Section
from crafted_studio._panels.report import report_section

if TYPE_CHECKING:
    from crafted_studio._session import Session


class Compare(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._report: Lane[dict[str, Any]] = session.lane()

    def sections(self) -> Iterator[Section]:
        session, pinned = self.session, self.session.pinned
        if pinned is None:
            yield "pinned", None, dict
            return
        key = pinned.serial, session.view, session.layout_key
        yield (
            "pinned",
            key,
            lambda: session.view.swatch(pinned, session.scale.shown(pinned)) | {"pinned": True},
        )
        yield from session.scale.sections_for(pinned, "pinnedField", "pinnedLegend")
        yield report_section("pinnedReport", self._report, pinned.colormap, session.view)

    def do_pin(self, on: bool) -> None:
        self.session.pinned = self.session.design if on else None

    def do_swap(self) -> None:
        session, current = self.session, self.session.design
        if session.pinned is None:
            raise BadValueError("no map is pinned.")
        session.commit(session.pinned.changed("The pinned map"))
        session.pinned = current
