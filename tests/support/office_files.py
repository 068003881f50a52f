"""Checks of Word files and workbooks as packages."""

import io
import posixpath
import zipfile

from lxml import etree
from openxml_audit import OpenXmlValidator

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
# ECMA-376 part 1, §17.9.18: a numId of 0 removes the numbering, and refers to no definition.
NO_LIST = "Numbering definition '0' referenced but not found"


def schema_errors(content, path):
    """What openxml-audit finds, by the schemas and rules of the Open XML SDK."""
    path.write_bytes(content)
    errors = OpenXmlValidator().validate(path).errors
    return [f"{error.part_uri}: {error.description}" for error in errors if error.description != NO_LIST]


def undefined_references(content):
    """Each style, list, bookmark, relationship and part of a Word file that is used and is not defined."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        names = package.namelist()
        parts = {
            name: etree.fromstring(package.read(name)) for name in names if name.endswith((".xml", ".rels"))
        }

    def values(name, path):
        return set(parts[name].xpath(path, namespaces=NAMESPACES)) if name in parts else set()

    styles = values("word/styles.xml", "//w:style/@w:styleId")
    lists = values("word/numbering.xml", "w:num/@w:numId") | {"0"}
    abstract_lists = values("word/numbering.xml", "w:abstractNum/@w:abstractNumId")
    bookmarks = values("word/document.xml", "//w:bookmarkStart/@w:name")
    style_uses = " | ".join(
        f"//w:{tag}/@w:val" for tag in ("pStyle", "rStyle", "tblStyle", "basedOn", "next", "link")
    )
    found = []
    for name, root in parts.items():
        folder, file = posixpath.split(name)
        fields = (code.split() for code in values(name, "//w:instrText/text()"))
        missing = {
            "style": values(name, style_uses) - styles,
            "list": values(name, "//w:numId/@w:val") - lists,
            "abstract list": values(name, "//w:abstractNumId/@w:val") - abstract_lists,
            "bookmark": {words[1] for words in fields if words[0] in ("REF", "PAGEREF")} - bookmarks,
            "relationship": values(name, "//@r:*") - values(f"{folder}/_rels/{file}.rels", "*/@Id"),
        }
        if name.endswith(".rels"):
            targets = root.xpath("*[not(@TargetMode)]/@Target")
            paths = (posixpath.join("/", posixpath.dirname(folder), target) for target in targets)
            missing["part"] = {posixpath.normpath(path)[1:] for path in paths} - set(names)
        found += [f"{name}: {kind} {value}" for kind, absent in missing.items() for value in absent]
    return found
