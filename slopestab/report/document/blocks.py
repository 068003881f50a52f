"""What a document is made of, whatever its format. A chapter is a function that yields blocks.

No text is markup. Headings, tables and pictures are numbered by the writer.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from slopestab.results.table import Table


@dataclass(frozen=True)
class Title:
    """The document's title. It also goes into the footer."""

    text: str
    subtitle: str = ""


@dataclass(frozen=True)
class CoverPage:
    """The title and the facts of the job, on a page of their own. After a template's own cover, they head a page."""

    title: Title
    facts: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Contents:
    """The list of the headings of levels 1 and 2. What follows starts on a new page."""


@dataclass(frozen=True)
class Heading:
    """Levels run from 1 to 3. Annexes are lettered, as are the headings under them. The first starts a page."""

    text: str
    level: int = 1
    annex: bool = False


@dataclass(frozen=True)
class Paragraph:
    """Running text; a small note under a table; a centred formula; or a finding, in bold."""

    text: str
    kind: Literal["body", "note", "formula", "finding"] = "body"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class KeyValueTable:
    """Names and values in two columns, with a numbered caption if there is a title."""

    pairs: Sequence[tuple[str, str]]
    title: str = ""


@dataclass(frozen=True)
class Picture:
    """A figure in the text, at the size that its PNG states or, if that is more, the text's width."""

    png: bytes
    caption: str


@dataclass(frozen=True)
class FullPagePicture:
    """A page of its own, of the size that its PNG states, so that the scale holds.

    The caption and the page number are written over its top 8 mm. One with a `number` is a plate of that number;
    any other is numbered among the figures.
    """

    png: bytes
    caption: str
    number: str = ""


@dataclass(frozen=True)
class Signature:
    """Two labels, with room under them to write and stamp. The signer's name goes under the right one."""

    left: str
    right: str
    signer: str = ""


@dataclass(frozen=True)
class Landscape:
    """Blocks on pages turned sideways, for wide tables."""

    blocks: Sequence["Block"]


Block = (
    Title
    | CoverPage
    | Contents
    | Heading
    | Paragraph
    | Bullets
    | KeyValueTable
    | Table
    | Picture
    | FullPagePicture
    | Signature
    | Landscape
)
