"""From the bytes of a DXF file to its `Modelspace`."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely
from ezdxf.document import Drawing as DxfDocument
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.insert import Insert
from ezdxf.entities.mtext import MText
from ezdxf.entities.text import Text
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf import limits, notices
from slopestab.io.dxf.clipping import visible_area, visible_parts
from slopestab.io.dxf.entities import check_expansion, parts_of, placements, text_label
from slopestab.io.dxf.modelspace import Layer, Modelspace, Shape, control_points, layer_key
from slopestab.io.dxf.parsing import check_kind_and_size, parse, refusing_damage
from slopestab.model.errors import InputError
from slopestab.model.notice import NoticeTemplate


class _Placement(NamedTuple):
    """How the block references around an entity place it.

    In a block, layer 0 stands for the `host` layer, on which the block is inserted. `frozen` is the frozen layer of
    one of the references, and `visible` the area that their clipping boundaries leave.
    """

    matrix: Matrix44
    host: str = "0"
    handle: str | None = None
    frozen: str | None = None
    visible: BaseGeometry | None = None


def read_modelspace(name: str, content: bytes) -> Modelspace:
    check_kind_and_size(name, content)
    with refusing_damage(name), np.errstate(all="ignore"):
        document = parse(content)
        check_expansion(document.modelspace())
        reader = _Reader(name, document)
        reader.add(document.modelspace(), _Placement(Matrix44()))
    for (wording, layer, other), count in (+reader.concealed).items():
        reader.sheet.notices.append(wording(layer=layer, count=count, other=other))
    if not any(layer.shapes for layer in reader.sheet.layers.values()):
        raise InputError(
            gettext(
                "{name} has no lines in its model space: draw the section there, not in a layout", name=name
            )
        )
    return reader.sheet


class _Reader:
    def __init__(self, name: str, document: DxfDocument) -> None:
        self.sheet = Modelspace(name, {}, int(document.header.get("$INSUNITS", 0)))
        self._hidden = {
            layer_key(decode_dxf_unicode(layer.dxf.name))
            for layer in document.layers
            if layer.is_off() or layer.is_frozen()
        }
        self._frozen = {
            layer_key(decode_dxf_unicode(layer.dxf.name)) for layer in document.layers if layer.is_frozen()
        }
        # What CAD hides although its own layer is shown: by the warning, that layer, and the layer that hides it.
        self.concealed: Counter[tuple[NoticeTemplate, str, str]] = Counter()

    def add(self, entities: Iterable[DXFGraphic], placed: _Placement) -> None:
        for entity in entities:
            name = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
            layer = self._layer(placed.host if name == "0" else name)
            kind, own = entity.dxftype(), placed.handle or f"#{entity.dxf.handle}"
            if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                layer.others[f"invisible {kind}"] += 1
                self.concealed[notices.INVISIBLE, layer.name, ""] += not isinstance(entity, Text | MText)
            elif isinstance(entity, Insert):
                self._add_block(entity, placed._replace(host=layer.name, handle=own), layer)
            elif placed.frozen and not layer.hidden:
                layer.others[f"frozen {kind}"] += 1
                self.concealed[notices.IN_FROZEN_BLOCK, layer.name, placed.frozen] += 1
            elif isinstance(entity, Text | MText):
                label = text_label(entity, placed.matrix) if kind != "ATTDEF" else None
                if label and (placed.visible is None or placed.visible.intersects(shapely.Point(label.at))):
                    layer.labels.append(label)
            elif parts := parts_of(entity, placed.matrix):
                self._add_shape(Shape(kind, own, parts), layer, placed.visible)
            else:
                layer.others[kind] += 1

    def _add_shape(self, shape: Shape, layer: Layer, visible: BaseGeometry | None) -> None:
        if not all((np.abs(control_points(part)) < limits.COORDINATE).all() for part in shape.parts):
            raise InputError(
                gettext(
                    "the {kind} {handle} on layer {layer} has a coordinate that is not finite, or is huge: erase it",
                    kind=shape.kind,
                    handle=shape.handle,
                    layer=layer.name,
                )
            )
        parts = shape.parts if visible is None else visible_parts(shape.parts, visible)
        if parts is not shape.parts and not layer.hidden:
            self.concealed[notices.CLIPPED, layer.name, ""] += 1
        if parts:
            layer.shapes.append(shape._replace(parts=parts))
        else:
            layer.others[f"clipped {shape.kind}"] += 1

    def _add_block(self, insert: Insert, placed: _Placement, layer: Layer) -> None:
        # Freezing a layer hides the whole of a block on it. Switching it off hides only the block's layer 0.
        if layer_key(layer.name) in self._frozen:
            placed = placed._replace(frozen=layer.name)
        block = insert.block()
        if block is None or not len(block):
            layer.others["external or empty block"] += 1
            self.concealed[notices.EXTERNAL_BLOCK, layer.name, ""] += not layer.hidden and _is_external(
                insert
            )
        else:
            for placement in placements(insert):
                matrix = placement @ placed.matrix
                self.add(
                    block,
                    placed._replace(matrix=matrix, visible=visible_area(insert, matrix, placed.visible)),
                )
        self.add(insert.attribs, placed)

    def _layer(self, name: str) -> Layer:
        name = decode_dxf_unicode(name).encode(errors="replace").decode()
        key = layer_key(name)
        if key not in self.sheet.layers:
            self.sheet.layers[key] = Layer(name, hidden=key in self._hidden)
        return self.sheet.layers[key]


def _is_external(insert: Insert) -> bool:
    block = insert.block()
    return block is None or bool(block.block and (block.block.is_xref or block.block.is_xref_overlay))
