"""Blocks as a Word document."""

import io
from collections import Counter
from collections.abc import Iterable
from datetime import UTC, datetime
from os import PathLike
from typing import Any

from docx.document import Document

from slopestab.i18n.language import Language
from slopestab.report.document import markup, numbering
from slopestab.report.document.blocks import (
    Block,
    Bullets,
    Contents,
    CoverPage,
    FullPagePicture,
    Heading,
    KeyValueTable,
    Landscape,
    Paragraph,
    Picture,
    Signature,
    Title,
)
from slopestab.report.document.markup import (
    KEEP_NEXT,
    NEW_PAGE,
    TAB,
    field,
    image_run,
    right_tab,
    stated_size,
    text_run,
    text_runs,
)
from slopestab.report.document.numbering import Headings
from slopestab.report.document.pages import EMPTY_PARAGRAPH, Pages
from slopestab.report.document.styles import drop_undefined_styles, set_defaults, style_ids
from slopestab.report.document.template import blank, open_template
from slopestab.report.document.word_tables import facts_xml, table_xml
from slopestab.results.table import Table, one_line

_KINDS = {
    "body": "Body Text",
    "note": "Report Note",
    "formula": "Report Formula",
    "finding": "Report Finding",
}
# Those of the last blocks, in tables too.
_LAST_PARAGRAPHS = "*[position() > last() - 18]/descendant-or-self::w:p"
_EMU_PER_TWIP = 635
_GAP = '<w:spacing w:before="200"/>'


def word_bytes(
    blocks: Iterable[Block], language: Language, template: str | PathLike[str] | None = None
) -> bytes:
    """The .docx. It follows whatever the template holds, and takes its styles, page, headers and footers."""
    blocks = list(blocks)
    document = blank() if template is None else open_template(template)
    if template is None:
        set_defaults(document, "it-IT" if language is Language.IT else "en-GB")
    titles = (block.title if isinstance(block, CoverPage) else block for block in blocks)
    title = next((block.text for block in titles if isinstance(block, Title)), "")
    about = document.core_properties
    about.title, about.last_modified_by = one_line(title)[:255], "slopestab"
    about.created = about.modified = datetime.now(UTC)
    writer = _Writer(document, language, title, plain=template is None)
    for block in blocks:
        writer.add(block)
    writer.finish()
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


class _Writer:
    def __init__(self, document: Document, language: Language, title: str, *, plain: bool) -> None:
        """`plain` is for a document without a template."""
        self.document, self.language, self.plain = document, language, plain
        self.styles = style_ids(document)
        numbering.number_styles(
            document, [self.styles[f"heading {n}"] for n in (1, 2, 3)], numbering.CHAPTERS
        )
        numbering.number_styles(document, [self.styles["List Bullet"]], numbering.BULLETS)
        self.outline = Headings(document, self.styles, language)
        # No tabs: the same footer serves upright and sideways pages.
        footer = text_run(f"{title} – " * bool(title)) + self._page_number()
        self.pages = Pages(document, markup.paragraph(self.styles["footer"], footer, '<w:jc w:val="right"/>'))
        self.new_page = self.pages.has_cover
        self.counts: Counter[str] = Counter()
        self.contents: tuple[Any, int] | None = None
        self.after_table = self.in_annexes = False

    def add(self, block: Block, page: str = "upright") -> None:
        if isinstance(block, Landscape):
            for inner in block.blocks:
                self.add(inner, "sideways")
            return
        if isinstance(block, Heading) and block.annex and not self.in_annexes:
            self.new_page = self.in_annexes = True
        if self.pages.turn(stated_size(block.png) if isinstance(block, FullPagePicture) else page):
            self.new_page = False
        match block:
            case Title():
                self._title(block)
            case CoverPage():
                self._cover(block)
            case Contents():
                # Word bases this style on Heading 1, whose number it must not take.
                label = text_run(self.language.tr("Contents"))
                heading = self._paragraph(
                    "TOC Heading", label, numbering.in_list(0) * self._is_numbered("TOC Heading")
                )
                self.contents, self.new_page = (heading, self.pages.width), True
            case Heading():
                self._paragraph(f"heading {block.level}", *self.outline.enter(block))
            case Paragraph():
                gap = _GAP * (self.after_table and block.kind != "note")
                self._paragraph(
                    _KINDS[block.kind],
                    text_runs(block.text),
                    gap,
                    keep=block.kind == "finding" or block.text.endswith(":"),
                )
            case Bullets():
                for item in block.items:
                    self._paragraph("List Bullet", text_runs(item))
            case KeyValueTable() if block.pairs:
                self._table(block.title, facts_xml(block.pairs, self.pages.width, self.styles))
            case Table() if block.rows:
                self._table(block.title, table_xml(block, self.pages.width, self.styles))
            case Picture():
                self._picture(block)
            case FullPagePicture():
                self._plate(block)
            case Signature():
                self._signature(block)

    def finish(self) -> None:
        if self.after_table:
            self.pages.append(EMPTY_PARAGRAPH)
        if self.contents:
            self.outline.list_after(*self.contents)
        drop_undefined_styles(self.document)

    def _paragraph(self, style: str, content: str, layout: str = "", *, keep: bool = False) -> Any:
        layout = KEEP_NEXT * keep + NEW_PAGE * self.new_page + layout
        self.new_page = self.after_table = False
        return self.pages.append(markup.paragraph(self.styles[style], content, layout))[0]

    def _is_numbered(self, style: str) -> bool:
        """Whether the style, or one that it is based on, is in a list."""
        found, seen = self.document.styles.element.get_by_id(self.styles[style]), set()
        while found is not None and found not in seen:
            if found.xpath("w:pPr/w:numPr"):
                return True
            seen.add(found)
            found = found.base_style
        return False

    def _title(self, title: Title, layout: str = "") -> None:
        self._paragraph("Title", text_run(title.text), layout)
        if title.subtitle:
            self._paragraph("Subtitle", text_run(title.subtitle))

    def _cover(self, cover: CoverPage) -> None:
        whole_page = not self.pages.has_cover
        if whole_page:
            # Word ignores the space before a paragraph at the top of some pages.
            self.pages.append(EMPTY_PARAGRAPH)
            self._title(cover.title, '<w:spacing w:before="3000"/>')
            self._paragraph("Report Cell", "", '<w:spacing w:before="2400"/>')
        else:
            self._title(cover.title)
        self._table("", facts_xml(cover.facts, self.pages.width, self.styles, on_cover=True))
        self.new_page = whole_page
        if self.plain:
            # The cover has no page number. A template's headers and footers stay as they are.
            self.document.sections[-1].different_first_page_header_footer = True

    def _caption(self, label: str, text: str) -> str:
        self.counts[label] += 1
        number = field(f"SEQ {label} \\* ARABIC", str(self.counts[label]))
        return text_run(f"{label} ") + number + text_runs(f" – {text}")

    def _page_number(self) -> str:
        page, of = self.language.tr("page "), self.language.tr(" of ")
        return text_run(page) + field("PAGE", "1") + text_run(of) + field("NUMPAGES", "1")

    def _table(self, title: str, xml: str) -> None:
        if title:
            caption = self._caption(self.language.tr("Table"), title)
            self._paragraph("caption", caption, _GAP * self.after_table, keep=True)
        elif self.after_table or self.new_page:
            # Word joins tables that touch.
            self._paragraph("Report Cell", "")
        self.pages.append(xml)
        self.after_table = True

    def _signature(self, labels: Signature) -> None:
        # The end of its chapter stays with it, so that no one signs an empty page.
        for above in reversed(self.document.element.body.xpath(_LAST_PARAGRAPHS)):
            above.get_or_add_pPr().keepNext_val = True
            if above.style == self.styles["heading 1"]:
                break
        layout = f'<w:keepLines/>{right_tab(self.pages.width)}<w:spacing w:before="360"/><w:jc w:val="left"/>'
        line_break = "<w:r><w:br/></w:r>"
        room = (line_break + TAB + text_run(labels.signer)) * bool(labels.signer) + line_break * 5
        self._paragraph("Body Text", text_run(labels.left) + TAB + text_run(labels.right) + room, layout)

    def _picture(self, picture: Picture) -> None:
        width, height = stated_size(picture.png)
        scale = min(1, self.pages.width * _EMU_PER_TWIP / width)
        size = round(scale * width), round(scale * height)
        image = image_run(self.document, picture.png, size, picture.caption, pinned=False)
        layout = '<w:spacing w:before="160" w:line="240" w:lineRule="auto"/>'
        self._paragraph("Report Formula", image, layout, keep=True)
        self._paragraph("caption", self._caption(self.language.tr("Figure"), picture.caption))

    def _plate(self, plate: FullPagePicture) -> None:
        image = image_run(self.document, plate.png, stated_size(plate.png), plate.caption, pinned=True)
        if plate.number:
            caption = text_runs(f"{self.language.tr('Plate')} {plate.number} – {plate.caption}")
        else:
            caption = self._caption(self.language.tr("Figure"), plate.caption)
        layout = right_tab(self.pages.width) + '<w:spacing w:before="0" w:after="0"/><w:jc w:val="left"/>'
        self._paragraph("caption", image + caption + TAB + self._page_number(), layout)
        self.new_page = True
