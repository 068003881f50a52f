"""Headings, annexes and bullets in Word's own numbering, which follows later edits; and the table of contents."""

from collections.abc import Mapping, Sequence
from typing import Any

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import qn
from docx.parts.numbering import NumberingPart

from slopestab.i18n.language import Language
from slopestab.report.document import markup
from slopestab.report.document.blocks import Heading
from slopestab.report.document.markup import TAB, attribute, elements, field, text_run

# A level's format, its text, and its indent in twips.
Level = tuple[str, str, int]
CHAPTERS: Sequence[Level] = (("decimal", "%1", 480), ("decimal", "%1.%2", 600), ("decimal", "%1.%2.%3", 720))
BULLETS: Sequence[Level] = (("bullet", "–", 300),)

# Above the numbers of the bookmarks that a template may have in its headers.
_BOOKMARKS = 700_000
# The settings that Word's schema puts after updateFields, and that documents have in practice.
_AFTER_UPDATE = (
    "hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "docVars", "rsids", "mathPr", "themeFontLang",
    "clrSchemeMapping", "shapeDefaults", "decimalSymbol", "listSeparator",
)  # fmt: skip


def annexes(word: str) -> Sequence[Level]:
    return ("upperLetter", f"{word} %1", 1700), ("decimal", "%1.%2", 600), ("decimal", "%1.%2.%3", 720)


def add_list(document: Document, levels: Sequence[Level]) -> int:
    """The id of a new list."""
    root = _definitions(document)
    number = 1 + max(map(int, root.xpath("*/@w:abstractNumId | */@w:numId")), default=0)
    described = "".join(
        f'<w:lvl w:ilvl="{i}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:lvlText w:val="{text}"/>'
        f'<w:lvlJc w:val="left"/><w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
        for i, (kind, text, indent) in enumerate(levels)
    )
    abstract, concrete = elements(
        f'<w:abstractNum w:abstractNumId="{number}"><w:multiLevelType w:val="multilevel"/>{described}'
        f'</w:abstractNum><w:num w:numId="{number}"><w:abstractNumId w:val="{number}"/></w:num>'
    )
    # Every abstract list must come before every concrete one.
    place = len(root.findall(qn("w:numPicBullet")) + root.findall(qn("w:abstractNum")))
    root.insert(place, abstract)
    root.insert(place + 1 + len(root.findall(qn("w:num"))), concrete)
    return number


def in_list(number: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'


def number_styles(document: Document, styles: Sequence[str], levels: Sequence[Level]) -> None:
    """Tie the styles to the levels of a new list, unless the first has a list of its own."""
    root = document.styles.element
    found = [root.get_by_id(style) for style in styles]
    if found[0].xpath("w:pPr/w:numPr"):
        return
    number = add_list(document, levels)
    described = _definitions(document).xpath(f"w:abstractNum[@w:abstractNumId='{number}']/w:lvl")
    for level, style in enumerate(found):
        described[level].insert(2, *elements(f"<w:pStyle w:val={attribute(styles[level])}/>"))
        layout = style.get_or_add_pPr()
        layout._remove_ind()
        link = layout.get_or_add_numPr()
        link.get_or_add_ilvl().val, link.get_or_add_numId().val = level, number


def _definitions(document: Document) -> Any:
    try:
        return document.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element  # type: ignore[attr-defined]
    except KeyError:
        # python-docx cannot make this part, and a template without lists has none.
        name, (root,) = PackURI("/word/numbering.xml"), elements("<w:numbering/>")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, root.__copy__(), document.part.package)
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
        return part.element


class Headings:
    """Numbers and remembers the headings as they come."""

    def __init__(self, document: Document, styles: Mapping[str, str], language: Language) -> None:
        self._styles, self._annex_word = styles, language.tr("Annex")
        self._annex_list = add_list(document, annexes(self._annex_word))
        self._document = document
        self._first_bookmark = 1 + max(
            [_BOOKMARKS, *map(int, document.element.xpath("//w:bookmarkStart/@w:id"))]
        )
        self._counts, self._in_annex = [0, 0, 0], False
        self._entries: list[tuple[int, str, str, str]] = []

    def enter(self, heading: Heading) -> tuple[str, str]:
        """The content and the layout of the heading's paragraph."""
        level = heading.level
        if level == 1 and heading.annex != self._in_annex:
            self._counts[0], self._in_annex = 0, heading.annex
        self._counts[level - 1 :] = [self._counts[level - 1] + 1] + [0] * (3 - level)
        number = self._first_bookmark + len(self._entries)
        self._entries.append((level, self._label(level), heading.text, f"_Ref{number}"))
        layout = in_list(self._annex_list, level - 1) if self._in_annex else ""
        return markup.bookmarked(text_run(heading.text), f"_Ref{number}", number), layout

    def list_after(self, place: Any, width: int) -> None:
        """Write the contents as cross-references, whose pages the word processor fills in on opening.

        Not as a TOC field: LibreOffice would show that without page numbers.
        """
        lines = [
            markup.paragraph(
                self._styles[f"toc {level}"],
                field(rf"REF {mark} \r \h", label)
                + text_run(f"  {text}")
                + TAB
                + field(rf"PAGEREF {mark} \h", ""),
                markup.right_tab(width, "dot"),
            )
            for level, label, text, mark in self._entries
            if level <= 2
        ]
        for line in reversed(markup.elements("".join(lines))):
            place.addnext(line)
        _update_on_opening(self._document)

    def _label(self, level: int) -> str:
        parts = [str(count) for count in self._counts[:level]]
        if self._in_annex:
            parts[0] = chr(ord("A") + self._counts[0] - 1)
        return f"{self._annex_word} {parts[0]}" if self._in_annex and level == 1 else ".".join(parts)


def _update_on_opening(document: Document) -> None:
    settings = document.settings.element
    if settings.xpath("w:updateFields"):
        return
    (update,) = markup.elements('<w:updateFields w:val="true"/>')
    later = (i for i, child in enumerate(settings) if str(child.tag).rpartition("}")[2] in _AFTER_UPDATE)
    settings.insert(next(later, len(settings)), update)
