"""The styles of a report. Those that a template has are used as they are; the others are added."""

from dataclasses import dataclass

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn

from slopestab.report.document.markup import attribute, elements

_BLUE = "1F3864"
_RULE = 'w:val="single" w:sz="4" w:space="0" w:color="999999"'
TABLE = "Report Table"


@dataclass(frozen=True)
class _Style:
    """Sizes and spaces in points."""

    size: float | None = None
    before: int = 0
    after: int = 6
    bold: bool = False
    colour: str | None = None
    align: str = "left"
    keep: bool = False
    indent: int = 0
    outline: int | None = None
    font: str | None = None


# Word stores its own styles under these English names, in every language.
_STYLES = {
    "Title": _Style(22, 36, 8, bold=True, colour=_BLUE),
    "Subtitle": _Style(14, 0, 18, colour="444444"),
    "heading 1": _Style(14, 18, 6, bold=True, colour=_BLUE, keep=True, outline=0),
    "heading 2": _Style(11.5, 12, 4, bold=True, colour=_BLUE, keep=True, outline=1),
    "heading 3": _Style(None, 10, 4, bold=True, colour=_BLUE, keep=True, outline=2),
    "Body Text": _Style(before=4, after=4, align="both"),
    "List Bullet": _Style(after=3),
    "caption": _Style(9, 10, 4, bold=True),
    "footer": _Style(8, after=0, colour="555555"),
    "TOC Heading": _Style(14, 18, 6, bold=True, colour=_BLUE, keep=True),
    "toc 1": _Style(before=3, after=0),
    "toc 2": _Style(9, after=0, indent=24),
    "Report Cover": _Style(11, 5, 5),
    "Report Note": _Style(8.5, 3, 6),
    "Report Formula": _Style(before=2, after=4, align="center"),
    "Report Finding": _Style(before=6, bold=True),
    # Columns are measured for this font; in a wider one numbers would break.
    "Report Cell": _Style(9, 1, 1, font="Arial"),
    "Report Small Cell": _Style(7.5, 0, 0, font="Arial"),
}


def style_ids(document: Document) -> dict[str, str]:
    """The document's id of each style of the report, by name. Adds those that it lacks."""
    root = document.styles.element
    found = {((s.name_val or "").lower(), s.get(qn("w:type"))): s.styleId for s in root.style_lst}
    taken = {style.styleId for style in root.style_lst}
    base = next((s.styleId for s in root.style_lst if s.default and s.get(qn("w:type")) == "paragraph"), None)
    ids = {}
    for name in (*_STYLES, TABLE):
        kind = "table" if name == TABLE else "paragraph"
        ids[name] = found.get((name.lower(), kind)) or ""
        if not ids[name]:
            ids[name] = name.title().replace(" ", "")
            while ids[name] in taken:
                ids[name] += "0"
            body = _table() if name == TABLE else _paragraph(_STYLES[name], base)
            custom = ' w:customStyle="1"' * name.startswith("Report")
            opening = f'<w:style w:type="{kind}"{custom} w:styleId="{ids[name]}"><w:name w:val="{name}"/>'
            root.extend(elements(f"{opening}{body}</w:style>"))
    return ids


def drop_undefined_styles(document: Document) -> None:
    """python-docx gives each header and footer that it makes a style by its English id, which may not exist."""
    defined = {style.styleId for style in document.styles.element.style_lst}
    for relation in document.part.rels.values():
        if relation.reltype in (RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER):
            for used in relation.target_part.element.xpath(".//w:pStyle"):
                if used.val not in defined:
                    used.getparent().remove(used)


def set_defaults(document: Document, language_tag: str) -> None:
    """The type and the spelling language of a document that has no template."""
    (defaults,) = document.styles.element.xpath("w:docDefaults")
    defaults[:] = elements(
        '<w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial" w:eastAsia="Arial"/>'
        f'<w:sz w:val="20"/><w:lang w:val="{language_tag}"/></w:rPr></w:rPrDefault>'
        '<w:pPrDefault><w:pPr><w:spacing w:line="264" w:lineRule="auto"/></w:pPr></w:pPrDefault>'
    )


def _paragraph(look: _Style, base: str | None) -> str:
    single = ' w:line="240" w:lineRule="auto"' * (look.size is not None)
    layout = (
        "<w:keepNext/>" * look.keep
        + f'<w:spacing w:before="{20 * look.before}" w:after="{20 * look.after}"{single}/>'
        + f'<w:ind w:left="{20 * look.indent}" w:firstLine="0"/><w:jc w:val="{look.align}"/>'
        + ("" if look.outline is None else f'<w:outlineLvl w:val="{look.outline}"/>')
    )
    letters = (
        (f'<w:rFonts w:ascii="{look.font}" w:hAnsi="{look.font}"/>' if look.font else "")
        + "<w:b/>" * look.bold
        + (f'<w:color w:val="{look.colour}"/>' if look.colour else "")
        + (f'<w:sz w:val="{round(2 * look.size)}"/>' if look.size else "")
    )
    based = f"<w:basedOn w:val={attribute(base)}/>" if base else ""
    if base and look.keep:
        based += f"<w:next w:val={attribute(base)}/>"
    return f"{based}<w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{letters}</w:rPr>"


def _table() -> str:
    rules = "".join(
        f"<w:{side} {_RULE}/>" for side in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    margins = '<w:left w:w="80" w:type="dxa"/><w:right w:w="60" w:type="dxa"/>'
    return (
        f"<w:tblPr><w:tblBorders>{rules}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        '<w:tblStylePr w:type="firstRow"><w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="E3E8F0"/></w:tcPr>'
        "</w:tblStylePr>"
    )
