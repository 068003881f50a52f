"""From the bytes of a GIS file to its features. GeoJSON needs only Shapely; the other formats need pyogrio."""

import io
import json
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

import shapely
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import Message, gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.dxf import limits
from slopestab.io.gis import notices
from slopestab.io.tables.worksheet import RawCell
from slopestab.io.text import decode
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice

MAX_FEATURES = 10_000
_CURE = Message("export the section alone to a new file")
_SHAPEFILE, _SQLITE = b"\0\0\x27\x0a", b"SQLite format 3\0"
_WEB_MERCATOR = re.compile(
    r"\b(?:3857|900913|102100)\b|(?i:pseudo.?mercator|web.?mercator|mercator_auxiliary)"
)


class Feature(NamedTuple):
    """`number` counts from 1, as the rows of an attribute table do."""

    number: int
    geometry: BaseGeometry | None
    attributes: dict[str, RawCell]


@dataclass
class FeatureTable:
    """One layer of a file. `name` is that of the file, where a file has only one."""

    file: str
    name: str
    features: list[Feature]
    crs: str = ""

    @property
    def web_mercator(self) -> bool:
        return _WEB_MERCATOR.search(self.crs) is not None


def read_features(document: ProjectDocument, file: str, found: list[Notice]) -> list[FeatureTable]:
    """The layers of a file that the document names. What the reader has to say is added to `found`."""
    content = document.read_input(file, limits.BYTES)
    # The content chooses the reader. Left to itself, GDAL also opens files that point at other files or at servers.
    if content.startswith(_SHAPEFILE):
        return _with_gdal(file, _zipped(document, file, content), found)
    if content.startswith(_SQLITE):
        log = document.path_of(f"{file}-wal")
        if log.is_file() and log.stat().st_size:
            raise InputError(
                gettext(
                    "{file} has edits that are still in {log}: close it in the GIS program, and run again",
                    file=file,
                    log=log.name,
                )
            )
        return _with_gdal(file, content, found)
    with _refusing_damage(file):
        return [_geojson(file, content)]


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    except Exception as error:  # A damaged file raises whatever its parser meets first.
        reason = re.sub(r"/vsi\S+", "it", " ".join(str(error).split()))[:120].rstrip(".")
        raise InputError(
            gettext(
                "{file} is not a shapefile, a GeoPackage or GeoJSON, or is damaged ({reason}): export it again",
                file=file,
                reason=reason,
            )
        ) from None


def _check_size(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(
            gettext("it has more than {most:,} {what}: {cure}", most=most, what=what, cure=_CURE)
        )


def _geojson(file: str, content: bytes) -> FeatureTable:
    _check_size(content.count(b'"Feature"'), MAX_FEATURES, gettext("features"))
    _check_size(content.count(b"["), limits.VERTICES, gettext("vertices"))
    data = json.loads(decode(content).text)
    items = data["features"] if data["type"] == "FeatureCollection" else [data]
    features = []
    for number, item in enumerate(items, 1):
        geometry = item.get("geometry") if item["type"] == "Feature" else item
        attributes = {str(key): _cell(value) for key, value in (item.get("properties") or {}).items()}
        features.append(Feature(number, shape(geometry) if geometry else None, attributes))
    return FeatureTable(file, PureWindowsPath(file).stem, features, json.dumps(data.get("crs", "")))


def _zipped(document: ProjectDocument, file: str, content: bytes) -> bytes:
    """A shapefile is several files, which GDAL reads from memory as one archive."""
    stem = file.removesuffix(PureWindowsPath(file).suffix)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("layer.shp", content)
        for suffix in (".shx", ".dbf", ".prj", ".cpg"):
            names = (stem + spelling for spelling in (suffix, suffix.upper()))
            if name := next((name for name in names if document.path_of(name).exists()), None):
                archive.writestr(f"layer{suffix}", document.read_input(name, limits.BYTES))
            elif suffix in (".shx", ".dbf"):
                raise InputError(
                    gettext(
                        "{stem}{suffix} is missing, and is part of the shapefile: copy it beside {file}",
                        stem=stem,
                        suffix=suffix,
                        file=file,
                    )
                )
    return buffer.getvalue()


def _with_gdal(file: str, content: bytes, found: list[Notice]) -> list[FeatureTable]:
    try:
        import pyogrio
    except ImportError:
        raise InputError(
            gettext(
                '{file} needs an optional extra: install it with pip install "slopestab[gis]", or export the '
                "layer as GeoJSON",
                file=file,
            )
        ) from None
    tables = []
    with _refusing_damage(file), warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", RuntimeWarning)
        layers = {name: kind for name, kind in pyogrio.list_layers(content) if name != "layer_styles"}
        found += [
            notices.PLAIN_TABLE(table=f"{file}, {name}") for name, kind in layers.items() if kind is None
        ]
        names = [name for name, kind in layers.items() if kind is not None]
        counts = (
            pyogrio.read_info(content, layer=name, force_feature_count=True)["features"] for name in names
        )
        _check_size(sum(counts), MAX_FEATURES, gettext("features"))
        for name in names:
            meta, _, shapes, fields = pyogrio.raw.read(content, layer=name, datetime_as_string=True)
            columns = {str(key): values.tolist() for key, values in zip(meta["fields"], fields, strict=True)}
            features = [
                Feature(n + 1, geometry, {key: _cell(values[n]) for key, values in columns.items()})
                for n, geometry in enumerate(shapely.from_wkb(shapes))
            ]
            own = name if content.startswith(_SQLITE) else PureWindowsPath(file).stem
            tables.append(FeatureTable(file, own, features, meta["crs"] or ""))
    # Those about the name are of the copy in memory.
    texts = [
        str(one.message)
        for one in said
        if one.category is RuntimeWarning and "/vsimem" not in str(one.message)
    ]
    found += [notices.READER_SAYS(file=file, text=text[:300]) for text in list(dict.fromkeys(texts))[:10]]
    return tables


def _cell(value: Any) -> RawCell:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    # A field of single precision holds 19.1 as 19.100000381.
    return (
        float(f"{value:.7g}" if value % 1 else value) if type(value) in (int, float) else str(value).strip()
    )
