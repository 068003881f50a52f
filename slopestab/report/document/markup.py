"""WordprocessingML as text: runs, subscripts, fields and pictures.

python-docx has no fields, and takes seconds over a table of slices.
"""

import io
import re
import struct
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from slopestab.results.table import one_line

KEEP_NEXT = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"
TAB = "<w:r><w:tab/></w:r>"

# Each symbol, with a bar before its subscript.
_SYMBOLS = """
    F|s k|h k|v k|y a|g a|max S|s S|t S|S S|T C|c C|C C|U C|u F|0 F|o F|v f|0 T|B T|C T|c S|a T|D T|R V|N V|R P|VR
    V|s V|S V|s,eq V|S,eq V|s,30 S|e S|ve d|g v|g β|s β|m R|d E|d r|u m|α m|i σ|ci σ′|n σ|n τ|f τ|m ψ|2 ψ|2j
    c|u c|u,k c|u,d c′|k c′|d c|d φ′|k φ′|d φ|d G|1 G|2 Q|k F|h F|x F|y I|x I|y Q|x Q|y P|x P|y y|t
    P|f I|a γ|sat γ|w γ|φ′ γ|c′ γ|cu γ|τ γ|γ γ|G1 γ|G2 γ|Q γ|R γ|M
    γ|s γ|b f|b f|ds σ′|v ξ|a3 k|x k|z i|c σ|v
    F|s1 F|s2 F|s3 σ′|c τ|c K|c K|f c|R φ|R s|u,d
"""
_PARTS = {symbol.replace("|", ""): symbol.split("|") for symbol in _SYMBOLS.split()}
_ANY = "|".join(re.escape(symbol) for symbol in sorted(_PARTS, key=len, reverse=True))
# Not in a name such as clay-cu, cu.dxf, «cu» or St. Vincent; nor Se and Ed where they start an Italian sentence.
_FOUND = re.compile(rf"(?<![\w.'’«“-])(?!(?:St\.|Se|Ed) \w)({_ANY})(?![\w′»”-]|\.\w)")

_EMU_PER_METRE = 36_000_000


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'r', 'wp', 'a', 'pic')}>{xml}</w:body>"))


def attribute(text: str) -> str:
    """Any text as an attribute's value, with its quotes."""
    return quoteattr(one_line(text))


def text_run(text: str, look: str = "") -> str:
    properties = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(one_line(text))}</w:t></w:r>'


def text_runs(text: str, look: str = "") -> str:
    """Text with its symbols' subscripts lowered."""
    lowered = look + '<w:vertAlign w:val="subscript"/>'
    return "".join(text_run(piece, lowered if low else look) for piece, low in with_subscripts(text))


def paragraph(style: str, content: str, layout: str = "") -> str:
    return f"<w:p><w:pPr><w:pStyle w:val={attribute(style)}/>{layout}</w:pPr>{content}</w:p>"


def right_tab(position: int, leader: str = "none") -> str:
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{position}"/></w:tabs>'


def field(code: str, shown: str) -> str:
    return field_start(code) + text_run(shown) + field_mark("end")


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def bookmarked(content: str, name: str, number: int) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'


def with_subscripts(text: str) -> Iterator[tuple[str, bool]]:
    """The text in pieces, each with whether it is a subscript."""
    for i, piece in enumerate(_FOUND.split(text)):
        if i % 2:
            yield from zip(_PARTS[piece], (False, True), strict=True)
        elif piece:
            yield piece, False


def stated_size(png: bytes) -> tuple[int, int]:
    """In EMU. python-docx rounds the resolution to whole dots per inch, which would change a plate's scale."""
    width, height = struct.unpack(">II", png[16:24])
    at = png.find(b"pHYs", 0, png.find(b"IDAT"))
    per_metre = struct.unpack(">I", png[at + 4 : at + 8])[0] if at > 0 else 6000
    return round(width * _EMU_PER_METRE / per_metre), round(height * _EMU_PER_METRE / per_metre)


def image_run(document: Document, png: bytes, size: tuple[int, int], text: str, *, pinned: bool) -> str:
    relation, _ = document.part.get_or_add_image(io.BytesIO(png))
    extent = f'cx="{size[0]}" cy="{size[1]}"'
    number = 1 + max(map(int, document.element.xpath("//wp:docPr/@id")), default=1000)
    name = f'id="{number}" name="Picture {number}" descr={attribute(text)}'
    graphic = (
        f'<wp:docPr {name}/><a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
        f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic>"
    )
    if not pinned:
        return f"<w:r><w:drawing><wp:inline><wp:extent {extent}/>{graphic}</wp:inline></w:drawing></w:r>"
    corner = "".join(
        f'<wp:position{axis} relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:position{axis}>'
        for axis in "HV"
    )
    return (
        '<w:r><w:drawing><wp:anchor simplePos="0" relativeHeight="0" behindDoc="1" locked="1" layoutInCell="1" '
        f'allowOverlap="1"><wp:simplePos x="0" y="0"/>{corner}<wp:extent {extent}/><wp:wrapNone/>{graphic}'
        "</wp:anchor></w:drawing></w:r>"
    )
