"""From the bytes of a DXF file to ezdxf's document. The limits are tested first, because parsing is slow."""

import codecs
import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import AnyStr

from ezdxf.document import Drawing as DxfDocument
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from slopestab.i18n.language import Message, gettext
from slopestab.io.dxf import limits
from slopestab.io.text import decode
from slopestab.model.errors import InputError

_HEADER = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n0\nENDSEC\n"
_OTHER_FILES = {
    b"AC1": Message(
        "a DWG file: in the CAD program, use Save As and choose DXF (the free ODA File Converter does it too)"
    ),
    b"%PDF": Message("a PDF file: in the CAD program, use Save As and choose DXF"),
    b"PK\x03\x04": Message("a zip archive: take the DXF out of it"),
}
# These records are parts of the entity before them.
_NOT_A_PART = "(?!VERTEX|SEQEND|ATTRIB)"
# The group codes of free text.
_TEXT_CODES = ("1", "3", "4", "304", "999", "1000")


@contextmanager
def refusing_damage(name: str) -> Iterator[None]:
    """Keep ezdxf's log off the terminal, and turn whatever it raises into a refusal."""
    log = logging.getLogger("ezdxf")
    level = log.level
    log.setLevel(logging.CRITICAL + 1)
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except MemoryError:
        raise InputError(
            gettext("{name} does not fit in memory: {cure}", name=name, cure=limits.CURE)
        ) from None
    # On a damaged file ezdxf raises built-in exceptions of many kinds besides its own.
    except Exception as error:
        reason = " ".join(str(error).split())[:120].rstrip(".") or gettext("it ends too early")
        if re.search(r"\d,\d|floating point", reason):
            reason += gettext("; numbers in a DXF take a decimal point")
        raise InputError(
            gettext(
                "{name} is not a DXF file, or is damaged ({reason}): save it again as DXF from the CAD program",
                name=name,
                reason=reason,
            )
        ) from None
    finally:
        log.setLevel(level)


def check_kind_and_size(name: str, content: bytes) -> None:
    for start, what in _OTHER_FILES.items():
        if content.startswith(start):
            raise InputError(gettext("{name} is {what}", name=name, what=what))
    if len(content) > limits.BYTES:
        raise InputError(
            gettext(
                "{name} is larger than {bytes} MB: {cure}",
                name=name,
                bytes=limits.BYTES // 10**6,
                cure=limits.CURE,
            )
        )
    if not content.strip():
        raise InputError(gettext("{name} is empty: save it again as DXF from the CAD program", name=name))


def parse(content: bytes) -> DxfDocument:
    # Not ezdxf.recover: it reads a damaged number or a truncated file as far as it can, and goes on.
    if content.startswith(b"AutoCAD Binary DXF"):
        _check_count(re.finditer(rb"\0[A-Z]{3,}(?=\0)", content), limits.RECORDS, gettext("records"))
        # The name of each entity is followed by its handle, which has the group code 5.
        kinds = re.finditer(
            rf"\0{_NOT_A_PART}[A-Z3][A-Z]+\0\x05".encode(), _between(content, b"\0ENTITIES\0", b"\0ENDSEC\0")
        )
        _check_count(kinds, limits.ENTITIES, gettext("entities"))
        return DxfDocument.load(binary_tags_loader(content))
    text = _text(content).strip()
    if " \n" in text or "\t\n" in text:
        text = "\n".join(line.rstrip(" \t") for line in text.split("\n"))
    entities = _between(text, "\nENTITIES", "\nENDSEC\n")
    on_paper = len(re.findall(r"\n *67\n *1\n", entities))
    _check_count(re.finditer(r"\n *0\n[A-Z3][A-Z]", text), limits.RECORDS, gettext("records"))
    _check_count(re.finditer(r"\n *10\n.*\n *20\n", text), limits.VERTICES, gettext("vertices"))
    _check_count(
        islice(re.finditer(rf"\n *0\n{_NOT_A_PART}[A-Z3][A-Z]", entities), on_paper, None),
        limits.ENTITIES,
        gettext("entities"),
    )
    if "\nHEADER\n" not in text and "\nAcDbEntity\n" in text:
        # Scripts write such files. ezdxf would take them for R12, and put their polylines on layer 0.
        text = _HEADER + text
    return DxfDocument.read(io.StringIO("\n".join(_with_whole_texts(text.split("\n"))) + "\n"))


def _between(content: AnyStr, start: AnyStr, end: AnyStr) -> AnyStr:
    return content.partition(start)[2].partition(end)[0]


def _with_whole_texts(lines: list[str]) -> list[str]:
    """Lines alternate between a group code and its value. Converters break a text over more, which CAD accepts."""
    if all(code.strip().isdigit() for code in set(lines[::2])):
        return lines
    mended: list[str] = []
    for line in lines:
        after_text = len(mended) % 2 == 0 and bool(mended) and mended[-2].strip() in _TEXT_CODES
        if after_text and not line.strip().isdigit():
            mended[-1] = f"{mended[-1]} {line}".rstrip()
        else:
            mended.append(line)
    return mended


def _check_count(found: Iterator[object], most: int, what: str) -> None:
    if next(islice(found, most, None), None):
        raise InputError(
            gettext("it has more than {most:,} {what}: {cure}", most=most, what=what, cure=limits.CURE)
        )


def _text(content: bytes) -> str:
    """Files before 2007 are in the code page that they declare, unless an editor has saved them again."""
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", content[:10_000])
    if page and not content.startswith(codecs.BOM_UTF8):
        try:
            content.decode("utf-8")
        except UnicodeDecodeError:
            content = content.decode(toencoding(page[1].decode()), "replace").encode()
    return decode(content).text
