"""SSAP's text files, as rows of numbers."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from slopestab.i18n.language import gettext
from slopestab.io.text import decode
from slopestab.model.errors import InputError
from slopestab.model.problems import quote

MAX_BYTES = 2_000_000
_MAX_PROBLEMS = 10
_NUMBER = re.compile(r"[-+]?(?:\d{1,15}(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?0*\d{1,2})?", re.ASCII)
_COMMENT = re.compile(r"[#|!]|//")
_SURFACE = re.compile(r"##\s*(\d{1,4})(?!\d)", re.ASCII)

Points = list[tuple[float, float]]


class TextLine(NamedTuple):
    file: str
    number: int
    text: str

    @property
    def place(self) -> str:
        return gettext("{file}, line {number}", file=self.file, number=self.number)


class NumberRow(NamedTuple):
    place: str
    values: tuple[float, ...]


class SsapSurface(NamedTuple):
    place: str
    points: Points


def lines_of(file: str, content: bytes) -> list[TextLine]:
    """The lines that are not blank."""
    try:
        text = decode(content).text
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    return [TextLine(file, n, line.strip()) for n, line in enumerate(text.split("\n"), 1) if line.strip()]


def numbers_in(line: TextLine) -> tuple[float, ...]:
    """The numbers that a line starts with. Words may follow them, but no more numbers."""
    text = _COMMENT.split(line.text.replace("−", "-"), maxsplit=1)[0].replace("@", " ")
    # Beside decimal points, a comma can only separate.
    words = re.split(r"[\s;,]+" if "." in text else r"(?:[\s;]|,(?=\s))+", text)
    values: list[float] = []
    for word in filter(None, words):
        if _NUMBER.fullmatch(word):
            values.append(float(word.replace(",", ".")))
        elif re.match(r"\(?[^\W\d_]{2}", word):
            break
        else:
            raise InputError(
                gettext("{place}: {word} is not a number: correct it", place=line.place, word=quote(word))
            )
    return tuple(values)


def number_rows(
    lines: Iterable[TextLine], counts: Collection[int], layout: str, titled: bool = True
) -> list[NumberRow]:
    """The rows, each with one of the `counts` of numbers. If `titled`, lines of text may stand above them."""
    found: list[NumberRow] = []
    problems: list[str] = []
    for line in lines:
        words = _COMMENT.split(line.text, maxsplit=1)[0].replace("@", " ").split()
        if not words or (titled and not found and not problems and _is_title(words)):
            continue
        try:
            values = numbers_in(line)
            if len(values) not in counts:
                raise InputError(
                    gettext(
                        "{place}: {text} has {count} numbers: write {layout}",
                        place=line.place,
                        text=quote(line.text),
                        count=len(values),
                        layout=layout,
                    )
                )
            found.append(NumberRow(line.place, values))
        except InputError as error:
            problems.append(str(error))
        if len(problems) == _MAX_PROBLEMS:
            break
    if problems:
        raise InputError("\n".join(problems))
    return found


def _is_title(words: list[str]) -> bool:
    # A first row with a mistyped number is no title.
    text = "".join(words)
    return sum(map(str.isalpha, text)) > sum(map(str.isdigit, text)) and not _NUMBER.fullmatch(words[0])


def points_in(place: str, lines: Iterable[TextLine], titled: bool = True) -> Points:
    """A line of a .FLD or .SIN file, or one surface of a .DAT."""
    points = [(row.values[0], row.values[1]) for row in number_rows(lines, (2,), "x y", titled)]
    if len(points) < 2:
        raise InputError(gettext("{place}: it has fewer than two points: write one x y a line", place=place))
    return points


def surfaces_in(file: str, lines: list[TextLine]) -> list[SsapSurface]:
    """The surfaces of a .DAT file, in the order of their numbers."""
    starts = [(n, int(match[1])) for n, line in enumerate(lines) if (match := _SURFACE.match(line.text))]
    numbers = [number for _, number in starts]
    if not starts:
        raise InputError(
            gettext("{file} has no surface: each opens with ## and its number, as in ##1---", file=file)
        )
    if sorted(numbers) != list(range(1, len(numbers) + 1)):
        raise InputError(
            gettext(
                "{file}: its surfaces are numbered {numbers}: number them 1, 2, 3, ...",
                file=file,
                numbers=quote(numbers),
            )
        )
    surfaces = {}
    for (start, number), end in zip(starts, [*(n for n, _ in starts[1:]), len(lines)], strict=True):
        place = gettext("{place} (surface {number})", place=lines[start].place, number=number)
        surfaces[number] = SsapSurface(place, points_in(place, lines[start + 1 : end], titled=False))
    return [surfaces[number] for number in sorted(surfaces)]
