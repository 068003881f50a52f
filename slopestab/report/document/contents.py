"""The headings of a document, and its table of contents."""

from collections.abc import Mapping
from typing import Any

from docx.document import Document

from slopestab.i18n.language import Language
from slopestab.report.document import markup, numbering
from slopestab.report.document.blocks import Heading
from slopestab.report.document.markup import TAB, field, run

# Above the numbers of the bookmarks that a template may have in its headers.
_BOOKMARKS = 700_000
# The settings that Word's schema puts after updateFields, and that documents have in practice.
_AFTER_UPDATE = (
    "hdrShapeDefaults", "footnotePr", "endnotePr", "compat", "docVars", "rsids", "mathPr", "themeFontLang",
    "clrSchemeMapping", "shapeDefaults", "decimalSymbol", "listSeparator",
)  # fmt: skip


class Outline:
    """Numbers and remembers the headings as they come."""

    def __init__(self, document: Document, styles: Mapping[str, str], language: Language) -> None:
        self._styles, self._annex_word = styles, language.tr("Annex")
        self._annex_list = numbering.add_list(document, numbering.annexes(self._annex_word))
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
        layout = numbering.in_list(self._annex_list, level - 1) if self._in_annex else ""
        return markup.bookmarked(run(heading.text), f"_Ref{number}", number), layout

    def list_after(self, place: Any, width: int) -> None:
        """Write the contents as cross-references, whose pages the word processor fills in on opening.

        Not as a TOC field: LibreOffice would show that without page numbers.
        """
        lines = [
            markup.paragraph(
                self._styles[f"toc {level}"],
                field(rf"REF {mark} \r \h", label)
                + run(f"  {text}")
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
