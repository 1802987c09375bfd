"""The entry point. A format's module is imported only when a file needs it."""

import importlib
from typing import Any

import crafted


def _function(verb: str, place: str) -> Any:
    """``place`` is ``module`` or ``module:suffix``, for the function ``verb`` or ``verb_suffix``."""
    name, _, suffix = place.partition(":")
    module = importlib.import_module(f"crafted_formats._{name}")
    return getattr(module, f"{verb}_{suffix}" if suffix else verb)


class _Named:
    def __init__(self, name: str, extensions: str, place: str, writer: str = "") -> None:
        self.name = name
        self.extensions = tuple(extensions.split())
        self._place = place
        self._writer = writer or place


class _Writer(_Named):
    def write(self, colormap: crafted.Colormap) -> bytes:
        return bytes(_function("write", self._writer)(colormap))


class _Reader(_Named):
    def recognizes(self, data: bytes) -> bool:
        return bool(_function("recognizes", self._place)(data))

    def read(self, data: bytes, **options: Any) -> crafted.Colormap:
        read = _function("read", self._place)
        known = read.__kwdefaults__ or {}
        for key in options.keys() - known.keys():
            others = ", ".join(known) or "none"
            raise crafted.BadValueError(f'the format "{self.name}" has no option "{key}". It has {others}.')
        found: crafted.Colormap = read(data, **options)
        return found


class _RowReader(_Reader):
    """A format whose rows are also a plain table, and are read as one if the user says what they hold."""

    def read(self, data: bytes, **options: Any) -> crafted.Colormap:
        if options.keys() & {"columns", "scale"}:
            return _Reader(self.name, "", "tables.reader").read(data, **options)
        return super().read(data, **options)


class _Format(_Reader, _Writer):
    pass


@crafted.hookimpl
def crafted_formats() -> list[crafted.Format]:
    return [
        # These have marks of their own, so they are asked first.
        _Format("png", ".png", "strips:png"),
        _Format("paraview", ".json", "paraview:json"),
        _Format("paraview-xml", ".xml", "paraview:xml"),
        _Format("qgis", ".txt", "qgis:text"),
        _Format("qgis-style", ".qgis.xml", "qgis_style"),
        _Reader("qgis-layer", ".qml", "qgis_style"),
        _Format("gimp", ".gpl", "gimp"),
        _Reader("gimp-gradient", ".ggr", "gimp_gradient"),
        _RowReader("surfer", ".clr", "surfer"),
        _RowReader("paintnet", ".txt", "paintnet"),
        _Reader("viscm", ".jscm", "viscm"),
        _Format("tokens", ".tokens.json .tokens", "tokens"),
        _Reader("json-list", ".json", "json_lists"),
        _Reader("tailwind", ".js .ts .cjs .mjs .css", "tailwind"),
        # These are rows of numbers, and differ in what the rows hold or only in their extension.
        _RowReader("qgis-palette", ".clr .txt", "qgis:palette"),
        _Format("csv", ".csv", "tables.reader", writer="tables.writers:csv"),
        _Format("tsv", ".tsv", "tables.reader", writer="tables.writers:tsv"),
        _Format("rgb", ".rgb .dat .txt", "tables.reader", writer="tables.writers:rgb"),
        _Format("hex", ".hex", "tables.reader", writer="tables.writers:hex"),
        _Format("gmt", ".cpt", "gmt"),
        _Format("imagej", ".lut", "strips:lut"),
        _Format("imagej-text", ".txt.lut", "strips:lut", writer="strips:text_lut"),
        _Format("gdal", ".clr .gdal.txt", "gdal"),
        _RowReader("grass", ".rules", "gdal:grass"),
        _RowReader("ferret", ".spk", "ferret"),
        _Writer("css", ".css", "exports:css"),
        _Writer("svg", ".svg", "exports:svg"),
        _Writer("tableau", ".tps", "exports:tableau"),
        _Writer("python", ".py", "exports:python"),
    ]
