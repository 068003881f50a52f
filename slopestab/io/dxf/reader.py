"""From the bytes of a DXF file to its `Modelspace`."""

import codecs
import io
import logging
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

import numpy as np
from ezdxf.document import Drawing as DxfDocument
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert
from ezdxf.entities.mtext import MText
from ezdxf.entities.text import Text
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44
from ezdxf.tools.codepage import toencoding

from slopestab.io.dxf import limits
from slopestab.io.dxf.entities import check_expansion, parts_of, placements, text_label
from slopestab.io.dxf.modelspace import Layer, Modelspace, Shape, control_points, layer_key
from slopestab.io.text import decode
from slopestab.model.errors import InputError

_HEADER = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n0\nENDSEC\n"
_OTHER_FILES = {
    b"AC1": "a DWG file: in the CAD program, use Save As and choose DXF (the free ODA File Converter does it too)",
    b"%PDF": "a PDF file: in the CAD program, use Save As and choose DXF",
    b"PK\x03\x04": "a zip archive: take the DXF out of it",
}


def read_modelspace(name: str, content: bytes) -> Modelspace:
    check_kind_and_size(name, content)
    with refusing_damage(name), np.errstate(all="ignore"):
        document = parse(content)
        check_expansion(document.modelspace())
        reader = _Reader(name, document)
        reader.add(document.modelspace(), Matrix44(), "0", None)
    if not any(layer.shapes for layer in reader.sheet.layers.values()):
        raise InputError(f"{name} has no lines in its model space: draw the section there, not in a layout")
    return reader.sheet


class _Reader:
    def __init__(self, name: str, document: DxfDocument) -> None:
        self.sheet = Modelspace(name, {}, int(document.header.get("$INSUNITS", 0)))
        self._hidden = {
            layer_key(decode_dxf_unicode(layer.dxf.name))
            for layer in document.layers
            if layer.is_off() or layer.is_frozen()
        }

    def add(self, entities: Iterable[DXFGraphic], matrix: Matrix44, host: str, handle: str | None) -> None:
        """In a block, layer 0 stands for the `host` layer, on which the block is inserted."""
        for entity in entities:
            name = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
            layer = self._layer(host if name == "0" else name)
            kind, own = entity.dxftype(), handle or f"#{entity.dxf.handle}"
            if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                layer.others[f"invisible {kind}"] += 1
            elif isinstance(entity, Insert):
                self._add_block(entity, matrix, layer, own)
            elif isinstance(entity, Text | MText):
                if kind != "ATTDEF" and (label := text_label(entity, matrix)):
                    layer.labels.append(label)
            elif parts := parts_of(entity, matrix):
                if not all((np.abs(control_points(part)) < limits.COORDINATE).all() for part in parts):
                    raise InputError(
                        f"the {kind} {own} on layer {layer.name} has a coordinate that is not finite, "
                        "or is huge: erase it"
                    )
                layer.shapes.append(Shape(kind, own, parts))
            else:
                layer.others[kind] += 1

    def _add_block(self, insert: Insert, matrix: Matrix44, layer: Layer, handle: str) -> None:
        block = insert.block()
        if block is None or not len(block):
            layer.others["external or empty block"] += 1
        else:
            for placement in placements(insert):
                self.add(block, placement @ matrix, layer.name, handle)
        self.add(insert.attribs, matrix, layer.name, handle)

    def _layer(self, name: str) -> Layer:
        name = decode_dxf_unicode(name).encode(errors="replace").decode()
        key = layer_key(name)
        if key not in self.sheet.layers:
            self.sheet.layers[key] = Layer(name, hidden=key in self._hidden)
        return self.sheet.layers[key]


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    """Keep ezdxf's log off the terminal, and turn whatever it raises into a refusal."""
    log = logging.getLogger("ezdxf")
    level = log.level
    log.setLevel(logging.CRITICAL + 1)
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except MemoryError:
        raise InputError(f"{name} does not fit in memory: {limits.CURE}") from None
    # On a damaged file ezdxf raises built-in exceptions of many kinds besides its own.
    except Exception as error:
        reason = " ".join(str(error).split())[:120].rstrip(".") or "it ends too early"
        if re.search(r"\d,\d|floating point", reason):
            reason += "; numbers in a DXF take a decimal point"
        raise InputError(
            f"{name} is not a DXF file, or is damaged ({reason}): save it again as DXF from the CAD program"
        ) from None
    finally:
        log.setLevel(level)


def check_kind_and_size(name: str, content: bytes) -> None:
    for start, what in _OTHER_FILES.items():
        if content.startswith(start):
            raise InputError(f"{name} is {what}")
    if len(content) > limits.BYTES:
        raise InputError(f"{name} is larger than {limits.BYTES // 10**6} MB: {limits.CURE}")
    if not content.strip():
        raise InputError(f"{name} is empty: save it again as DXF from the CAD program")


def parse(content: bytes) -> DxfDocument:
    # Not ezdxf.recover: it reads a damaged number or a truncated file as far as it can, and goes on.
    if content.startswith(b"AutoCAD Binary DXF"):
        _check_count(re.finditer(rb"\0[A-Z]{3,}(?=\0)", content), limits.RECORDS, "records")
        return DxfDocument.load(binary_tags_loader(content))
    text = re.sub(r"(?<![ \t])[ \t]+$", "", _text(content).strip(), flags=re.MULTILINE)
    _check_count(re.finditer(r"\n *0\n[A-Z3][A-Z]", text), limits.RECORDS, "records")
    _check_count(re.finditer(r"\n *10\n.*\n *20\n", text), limits.VERTICES, "vertices")
    if "\nHEADER\n" not in text and "\nAcDbEntity\n" in text:
        # Scripts write such files. ezdxf would take them for R12, and put their polylines on layer 0.
        text = _HEADER + text
    return DxfDocument.read(io.StringIO(text + "\n"))


def _check_count(found: Iterator[object], most: int, what: str) -> None:
    if next(islice(found, most, None), None):
        raise InputError(f"it has more than {most:,} {what}: {limits.CURE}")


def _text(content: bytes) -> str:
    """Files before 2007 are in the code page that they declare, unless an editor has saved them again."""
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content[:10_000])
    if page and not content.startswith(codecs.BOM_UTF8):
        try:
            content.decode("utf-8")
        except UnicodeDecodeError:
            content = content.decode(toencoding(page[1].decode()), "replace").encode()
    return decode(content).text
