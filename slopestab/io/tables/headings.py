"""What the heading of one column says, over however many rows it takes: which quantity, and in what unit."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from slopestab.io.tables.columns import ColumnSpec, Rank
from slopestab.io.tables.units import declared_units, is_unit
from slopestab.io.tables.words import has_words, normalise, split_words

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_FOOTNOTE = re.compile(r"[(\[]\s*(?:\*+|\d|[ab])\s*[)\]]|(?<![mM])[¹²³⁴]|[⁽⁾†‡]")
# As in "period_s", "Vs m/s", "quota in cm" and "phi°".
_BEFORE_UNIT = re.compile(r"[\s_,/:]+(?:in\s+)?|(?=°)", re.IGNORECASE)
_MULTIPLIER = re.compile(r"(?i)(?:^|[\s(\[])(?:[x×*·]\s?10|10\^?[-⁻³²])|migliaia|thousands")
_LONGEST = 100

# What tables often hold and no analysis here takes. A heading must match as a whole, without its unit.
_HARMLESS = re.compile(
    r"(?:n|no|nr|num|numero|number|id|fid|gid|objectid|cod|codice|code|sigla|simbolo|symbol)(?: \w+)?"
    r"|punt[oi]|points?|picchett[oi]|vertice|strat[oi]|layer|sismostrato|orizzonte|litotipo|litologia|lithology"
    r"|nome|name|label|tipo|type|comune|provincia|regione|data|date|autore|sondaggio|borehole|campione|sample"
    r"|(?:not[ae]|notes?|commenti?|comments?|remarks?|osservazioni|descr\w*|colou?re?|retino|font[ei]|source)\b.*"
    r"|spessore|thickness|profondita|depth|h|area|perimet\w+|lunghezza|length|shape \w+"
    r"|(?:(?:dist\w*|progr\w*) )?(?:parz\w*|partial)(?: dist\w*)?"
    r"|v[sp]|vp vs|nspt|spt|qc|rqd|ocr|cc|cv|ip|w|wl|wp|e0|dr|sr|k0|(?:grado di )?saturazione|porosita|phi ?u"
    r"|e|eu|em|e ?ed|g0|gmax|nu|k|(?:modul\w+|young\w*|permeabilit\w+)\b.*|.*\bpoisson\b.*"
    r"|gamma ?d|gammadry|(?:gamma|peso)\b.* secco|dry\b.*|log stdev|s \d+ m\b.*"
)


class Match(NamedTuple):
    """The column that a heading names, and each unit that it states, with the row of the header that has it."""

    spec: ColumnSpec
    rank: Rank
    units: tuple[tuple[str, int], ...]


class _Phrase(NamedTuple):
    """One cell of a heading. `asides` are what it has in brackets that is no unit."""

    words: tuple[str, ...]
    asides: tuple[str, ...]
    units: tuple[str, ...]


class ColumnHeading(NamedTuple):
    """The cells over one column, from the top down; "" where a row has none."""

    cells: tuple[str, ...]

    def __str__(self) -> str:
        return " ".join(" ".join(dict.fromkeys(self.cells)).split())

    def match(self, specs: Sequence[ColumnSpec]) -> Match | None:
        """The upper cells may be a title or a group's name, so they are let go one by one until the rest fit."""
        if any(len(cell) > _LONGEST for cell in self.cells[-1:]):
            return None
        phrases = [_phrase(cell[:_LONGEST], specs) for cell in self.cells]
        for start in range(len(phrases)):
            found = [match for spec in specs if (match := self._match_from(start, phrases, spec, specs))]
            if found:
                return min(found, key=lambda match: match.rank)
        return None

    def stated_units(self) -> tuple[tuple[str, int], ...]:
        """Its units, whatever it names."""
        return tuple((unit, row) for row, cell in enumerate(self.cells) for unit in _phrase(cell, ()).units)

    def without_units(self) -> str:
        phrases = [_phrase(cell, ()) for cell in dict.fromkeys(self.cells)]
        words = [word for phrase in phrases for word in (*phrase.words, *phrase.asides)]
        # The g of a γ that has lost its font is a unit too.
        return " ".join(words) or next(filter(None, self.cells), "")

    def is_harmless(self) -> bool:
        """Whether it is known to name something that has no bearing on a result."""
        names = {self.without_units(), *(" ".join(_phrase(cell, ()).words) for cell in self.cells[-1:])} - {
            ""
        }
        return any(_HARMLESS.fullmatch(" ".join(split_words(name)).removesuffix(" °")) for name in names)

    def _match_from(
        self, start: int, phrases: list[_Phrase], spec: ColumnSpec, specs: Sequence[ColumnSpec]
    ) -> Match | None:
        above, kept = " ".join(self.cells[:start]), phrases[start:]
        units = [(unit, row) for row, phrase in enumerate(kept, start) for unit in phrase.units]
        words = [word for one in kept for word in (*one.words, *split_words(" ".join(one.asides)))]
        if (rank := spec.rank(words)) is None:
            if (rank := spec.rank([word for one in kept for word in one.words])) is None:
                return None
            asides = [(aside, row) for row, one in enumerate(kept, start) for aside in one.asides]
            units += [(aside, row) for aside, row in asides if not spec.knows(aside)]
            rank = Rank.UNKNOWN_UNIT if spec.units else rank
        if has_words(spec.excludes, above):
            return None
        if has_words("|".join(word for word in spec.variants if len(word) > 1), above):
            rank = max(rank, Rank.VARIANT)
        for row, phrase in enumerate(phrases[:start]):
            units += [(self.cells[row], row)] * bool(_MULTIPLIER.search(self.cells[row]))
            # A group may span several quantities, and give the unit of one.
            units += [
                (unit, row)
                for unit in (*phrase.units, *declared_units(self.cells[row]))
                if spec.size(unit) or not any(other.size(unit) for other in specs)
            ]
        return Match(spec, rank, tuple(units))


def is_unit_cell(cell: str) -> bool:
    """Whether a cell of a header holds a unit and nothing else."""
    return is_unit(re.sub(r"(?i)^\W*in\s+", "", _FOOTNOTE.sub("", cell)))


def _phrase(cell: str, specs: Sequence[ColumnSpec]) -> _Phrase:
    if any(spec.knows(cell) for spec in specs):
        return _Phrase(split_words(cell), (), ())
    cell = _FOOTNOTE.sub(" ", cell)
    brackets = [
        re.sub(r"(?i)^in\s+", "", text.strip()) for text in _BRACKETS.findall(cell) if normalise(text)
    ]
    name, units = _BRACKETS.sub(" ", cell).strip(), [text for text in brackets if is_unit(text)]
    if not any(spec.knows(name) for spec in specs):
        gaps = (gap for gap in _BEFORE_UNIT.finditer(f" {name}") if is_unit(name[gap.end() - 1 :]))
        if gap := next(gaps, None):
            name, units = name[: max(gap.start() - 1, 0)], [name[gap.end() - 1 :], *units]
    return _Phrase(split_words(name), tuple(text for text in brackets if not is_unit(text)), tuple(units))
