"""Word's sections: the template's page, the same turned sideways, and the bare sheets of plates."""

from copy import deepcopy
from typing import Any

from docx.document import Document
from docx.enum.section import WD_ORIENTATION, WD_SECTION_START
from docx.section import Section
from docx.shared import Emu, Mm

from slopestab.report.document.markup import elements

_TWIP = 635
# A paragraph that takes no room.
EMPTY_PARAGRAPH = (
    '<w:p><w:pPr><w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/></w:pPr></w:p>'
)
Size = tuple[int, int]


class Pages:
    """Appends to the body, starting a section whenever the kind of page changes."""

    def __init__(self, document: Document, footer: str) -> None:
        self._document, self._body = document, document.element.body
        while len(self._body) > 1 and _is_blank(self._body[-2]):
            self._body.remove(self._body[-2])
        self.has_cover = len(self._body) > 1
        last = document.sections[-1]
        last.page_width, last.page_height = last.page_width or Mm(210), last.page_height or Mm(297)
        for side in ("left", "right", "top", "bottom"):
            if getattr(last, f"{side}_margin") is None:
                setattr(last, f"{side}_margin", Mm(22))
        _number_pages(last, footer)
        self._usual = _self_contained(document)
        self._kind: str | Size = "upright"
        self._empty = True

    @property
    def width(self) -> int:
        """Of the text, in twips."""
        page = self._document.sections[-1]
        return ((page.page_width or 0) - (page.left_margin or 0) - (page.right_margin or 0)) // _TWIP

    def append(self, xml: str) -> list[Any]:
        added = []
        for parsed in elements(xml):
            # lxml moves an element between documents in a time that is quadratic in its size, so tables go by rows.
            element = self._body.makeelement(parsed.tag, parsed.attrib)
            self._body.sectPr.addprevious(element)
            element.extend(list(parsed))
            added.append(element)
        self._empty = False
        return added

    def turn(self, kind: str | Size) -> bool:
        """Go on with "upright" or "sideways" pages, or bare ones of a size. Whether that starts a page."""
        if kind == self._kind:
            return False
        ended = self._body.sectPr
        if self.has_cover or not self._empty:
            last = self._body[-2]
            if not last.tag.endswith("}p") or last.xpath("w:pPr/w:sectPr"):
                (last,) = self.append(EMPTY_PARAGRAPH)
            last.set_sectPr(deepcopy(ended))
        self._body.replace(ended, deepcopy(self._usual))
        self._kind, page = kind, self._document.sections[-1]
        page.start_type = WD_SECTION_START.NEW_PAGE
        if isinstance(kind, tuple):
            _bare(page, kind)
        elif kind == "sideways":
            short, long = sorted((page.page_width or 0, page.page_height or 0))
            _resize(page, (long, short))
        return True


def _is_blank(element: Any) -> bool:
    marks = ".//w:t | .//w:drawing | .//w:pict | .//w:object | .//w:sectPr | .//w:fldChar | .//w:bookmarkEnd"
    return element.tag.endswith("}p") and not element.xpath(marks)


def _number_pages(page: Section, footer: str) -> None:
    """Add the footer's line, unless the template numbers its pages."""
    parts: list[Any] = [page.header._element, page.footer._element]
    if not any(
        "PAGE" in code for part in parts for code in part.xpath(".//w:instrText/text() | .//@w:instr")
    ):
        parts[1][:] = [*(child for child in parts[1] if not _is_blank(child)), *elements(footer)]


def _self_contained(document: Document) -> Any:
    """The last section's settings with the headers that it inherits, and without what holds for its start."""
    settings = deepcopy(document.element.body.sectPr)
    references = "w:headerReference | w:footerReference"
    latest = {
        (found.tag, found.type_): found
        for page in document.sections
        for found in page._sectPr.xpath(references)
    }
    for own in settings.xpath(f"{references} | w:titlePg | w:pgNumType"):
        settings.remove(own)
    settings[:0] = [deepcopy(found) for found in latest.values()]
    return settings


def _resize(page: Section, size: Size) -> None:
    page.page_width, page.page_height = Emu(size[0]), Emu(size[1])
    page.orientation = WD_ORIENTATION.LANDSCAPE if size[0] > size[1] else WD_ORIENTATION.PORTRAIT


def _bare(page: Section, size: Size) -> None:
    _resize(page, size)
    page.left_margin = page.right_margin = page.bottom_margin = Mm(10)
    page.top_margin, page.header_distance, page.footer_distance = Mm(4), Mm(0), Mm(0)
    for reference in page._sectPr.xpath("w:headerReference | w:footerReference"):
        page._sectPr.remove(reference)
    for part in (page.header, page.footer, page.even_page_header, page.even_page_footer):
        part.is_linked_to_previous = False
        part._element[:] = elements(EMPTY_PARAGRAPH)
