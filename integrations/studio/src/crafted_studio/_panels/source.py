"""What the preview draws, and opening things: data, a map, or a taste."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import crafted
from crafted import BadValueError, Colormap
from crafted_studio._data.field import Field
from crafted_studio._data.files import Upload
from crafted_studio._data.samples import SAMPLES
from crafted_studio._data.table import Reading
from crafted_studio._layout import Settings
from crafted_studio._panels.panel import Panel, Section, choice, integer
from crafted_studio._uploads import is_taste, read_upload

if TYPE_CHECKING:
    from crafted_studio._session import Session

_LONGEST_TEXT = 1_000_000


class Source(Panel):
    def __init__(self, session: "Session") -> None:
        super().__init__(session)
        self._upload: Upload | None = None

    def sections(self) -> Iterator[Section]:
        session = self.session
        yield "source", (session.source, session.field.serial), self._choices

    def _choices(self) -> dict[str, Any]:
        data, key, field = self.session.data, self.session.source, self.session.field
        own = {"chart": "Your chart"} if data.has_chart else {}
        own |= {key: each.name for key, each in data.own.items()}
        table, reading = field.source if key in data.own and field.source else (None, Reading())
        names = [column.name for column in table.columns] if table else []
        return {
            "own": own,
            "samples": list(SAMPLES),
            "chosen": key,
            "note": field.note if key in data.own else "",
            "opened": key == "file" or bool(names),
            "table": {"names": names, **reading._asdict()} if len(names) > 1 else None,
            "chart": key == "chart",
            "chartOnly": key == "chart" and "given" not in data.own,
        }

    def do_choose(self, key: str) -> None:
        data = self.session.data
        self._show(choice("the data", key, [*["chart"] * data.has_chart, *data.own, *SAMPLES]))

    def _show(self, key: str, field: Field | None = None) -> None:
        """Limits and breaks that were set for other values would be wrong for these."""
        session = self.session
        data = session.data._replace(own={**session.data.own, key: field}) if field else session.data
        session.data = data.choose(key, session.design.colormap.kind)
        session.settings = Settings(robust=session.settings.robust)

    def do_column(self, role: str, index: int | None) -> None:
        session, field = self.session, self.session.field
        if field.source is None:
            raise BadValueError("the data on show has no columns to choose from.")
        table, reading = field.source
        role = choice("the column's role", role, Reading._fields)
        index = None if index is None else integer("the column", index, 0, len(table.columns) - 1)
        settings, changed = session.settings, table.field(field.name, reading._replace(**{role: index}))
        self._show(session.source, changed)
        if role != "value":
            session.settings = settings
        elif changed.categories and session.design.kind != "qualitative" and "qualitative" in session.kinds:
            crafted.warn("That column holds categories. For distinct colours, choose Categories in Pick.")

    def do_robust(self, on: bool) -> None:
        self.session.scale.do_set("robust", on)

    def do_open(self, text: str) -> None:
        self.session.open(str(text).strip()[:_LONGEST_TEXT])

    def do_upload(self, name: str, size: int, offset: int, payload: bytes, wanted: str = "") -> str | None:
        """Once the last piece is here, says what the file was taken for."""
        upload, self._upload = self._upload, None
        if offset == 0:
            upload = Upload(str(name), integer("the size", size, 0, 2**53))
        if upload is None:
            raise BadValueError("the upload was interrupted. Open the file again.")
        if (content := upload.add(offset, payload)) is None:
            self._upload = upload
            return None
        if is_taste(content):
            return self.session.teach.open_taste(upload.name, content)
        found = read_upload(upload.name, content, str(wanted))
        if isinstance(found, Colormap):
            self.session.open(found)
            return f"a {found.kind} colormap"
        self._show("file", found)
        return found.note
