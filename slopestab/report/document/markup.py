"""WordprocessingML as text. python-docx has no fields, and takes seconds over a table of slices."""

from typing import Any
from xml.sax.saxutils import escape, quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from slopestab.report.document.symbols import with_subscripts
from slopestab.results.table import one_line

TWIPS_PER_MM = 1440 / 25.4
KEEP_NEXT = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"
TAB = "<w:r><w:tab/></w:r>"


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'r', 'wp', 'a', 'pic')}>{xml}</w:body>"))


def attribute(text: str) -> str:
    """Any text as an attribute's value, with its quotes."""
    return quoteattr(one_line(text))


def run(text: str, look: str = "") -> str:
    properties = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(one_line(text))}</w:t></w:r>'


def runs(text: str, look: str = "") -> str:
    """Text with its symbols' subscripts lowered."""
    lowered = look + '<w:vertAlign w:val="subscript"/>'
    return "".join(run(piece, lowered if low else look) for piece, low in with_subscripts(text))


def paragraph(style: str, content: str, layout: str = "") -> str:
    return f"<w:p><w:pPr><w:pStyle w:val={attribute(style)}/>{layout}</w:pPr>{content}</w:p>"


def right_tab(position: int, leader: str = "none") -> str:
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{position}"/></w:tabs>'


def field(code: str, shown: str) -> str:
    return field_start(code) + run(shown) + field_mark("end")


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def bookmarked(content: str, name: str, number: int) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'
