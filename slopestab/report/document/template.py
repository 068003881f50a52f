"""The document that a report starts from: the firm's own, or a blank A4."""

import io
import zipfile
from os import PathLike
from pathlib import Path

import docx
from docx.document import Document
from docx.opc.rel import Relationships
from docx.oxml.ns import qn
from docx.shared import Mm

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError

_TYPES = "[Content_Types].xml"
# Word 2010's second copy of the styles. Once styles are added or deleted it disagrees, and Word may offer a repair.
_STYLES_COPY = "/stylesWithEffects"


def blank() -> Document:
    document = docx.Document()
    for style in list(document.styles):
        if not style.element.default:
            style.delete()
    document.part.numbering_part.element[:] = []
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(22)
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
    # python-docx's own name, dates and thumbnail are not the report's.
    document.core_properties.author = document.core_properties.comments = ""
    _drop_parts(document.part.package.rels, "/thumbnail")
    _drop_parts(document.part.rels, "/customXml", _STYLES_COPY)
    return document


def _drop_parts(relations: Relationships, *kinds: str) -> None:
    for key, relation in list(relations.items()):
        if relation.reltype.endswith(kinds):
            del relations[key]


def open_template(path: str | PathLike[str]) -> Document:
    """A .docx or .dotx. Raises InputError for anything else."""
    try:
        content = Path(path).read_bytes()
    except OSError as error:
        raise InputError(
            gettext(
                "{path}: the template cannot be read ({strerror}): check the path",
                path=path,
                strerror=error.strerror,
            )
        ) from None
    try:
        document = docx.Document(_as_document(content))
        document.element.body.get_or_add_sectPr()
        len(document.styles)
    except Exception:  # zipfile, zlib, lxml and python-docx each have their own.
        cure = gettext("save it from Word as .docx or .dotx, without macros or a password")
        raise InputError(
            gettext("{path}: is not a Word template that can be read: {cure}", path=path, cure=cure)
        ) from None
    _drop_parts(document.part.rels, _STYLES_COPY)
    return document


def _as_document(content: bytes) -> io.BytesIO:
    """A .dotx differs from a .docx in one content type, which python-docx refuses."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(out, "w") as copy:
        for name in source.namelist():
            part = source.read(name)
            if name == _TYPES:
                part = part.replace(b"wordprocessingml.template.main", b"wordprocessingml.document.main")
            copy.writestr(name, part)
    return out
