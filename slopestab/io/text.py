"""Users' files as bytes, and as text whatever program saved them."""

import codecs
from pathlib import Path
from typing import NamedTuple

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.problems import did_you_mean

MAX_BYTES = 100_000_000
# UTF-32 comes first: its little-endian mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


class Decoded(NamedTuple):
    """`guessed` is true for Windows-1252, which nothing in a file tells from other code pages."""

    text: str
    guessed: bool


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    """The content of a file of up to `limit` bytes. A refusal starts with its path."""
    try:
        if path.is_dir():
            raise InputError(gettext("{path} is a folder: name a file in it", path=path))
        if (size := path.stat().st_size) > limit:
            raise InputError(
                gettext(
                    "{path} has {size:.1f} MB, and the limit is {limit:g} MB: check that it is the right "
                    "file, and keep in it only what this section needs",
                    path=path,
                    size=size / 1000000.0,
                    limit=limit / 1000000.0,
                )
            )
        if not path.is_file():
            raise InputError(
                gettext("{path} is a device or a pipe: save its content in a file, and name that", path=path)
            )
        return path.read_bytes()
    except InputError:
        raise
    except (FileNotFoundError, NotADirectoryError):
        cure = did_you_mean(path.name, _neighbours(path)) or gettext("check the name and the folder")
        raise InputError(gettext("{path} does not exist: {cure}", path=path, cure=cure)) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            gettext(
                "{path} cannot be read ({reason}): check its name and permissions", path=path, reason=reason
            )
        ) from None


def decode(content: bytes) -> Decoded:
    """The text of UTF-8, UTF-16, UTF-32 or Windows-1252 bytes, with plain newlines."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # Ctrl-Z is the end-of-file mark of DOS programs.
            text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
            return Decoded(text, guessed=encoding == "cp1252")
    raise InputError(gettext("it is not text in a known encoding: save it as plain text, in UTF-8"))


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    # Without a mark, UTF-16 shows in the zero byte of each Latin letter.
    head = content[:400]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if head[offset::2].count(0) > len(head) / 4:
            return (encoding,)
    return ("utf-8", "cp1252")


def _neighbours(path: Path) -> list[str]:
    try:
        return sorted(entry.name for entry in path.parent.iterdir())
    except OSError:
        return []
