"""The columns that a caller wants, and the many ways in which a header spells them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Literal

from slopestab.i18n.language import Message, gettext
from slopestab.io.tables.units import unit_key
from slopestab.io.tables.words import normalise
from slopestab.model.problems import join_with_or, quote

_LINKS = ("di", "del", "della", "dell", "al", "of", "the", "valore", "valori", "value", "values")


class Rank(IntEnum):
    """How well a header names a column. Of several headers, that with the lowest rank is read."""

    NAME = 0
    VARIANT = 1
    FALLBACK = 2
    # It would be a name, but for something in brackets that is no unit.
    UNKNOWN_UNIT = 3


@dataclass(frozen=True, eq=False)
class ColumnSpec:
    """A column. Its headers match in any case, with any accents and punctuation.

    Attributes:
        key: Its name in the program, which is also a header.
        by_key: False if the key is not a header, because it usually means something else.
        names: Its other headers. Several may stand together, as in "Peso di volume γ".
        units: The size of each allowed unit in the first, which holds where none is stated. Any other unit is
            refused. Without `units`, what is in brackets is passed over.
        required: A row is the header only if it has this column.
        preferring: Of several headers, that with the earliest name is read. Otherwise they are refused.
        text: It holds words, not numbers.
        beside: Words that may stand beside a name, and change nothing.
        variants: Words that pick one of several values, such as peak and residual.
        fallbacks: Vague headers. One is read only if no other column may be this one.
        hints: A pattern of words. A column that has them may be this one, so it is never just passed over.
        excludes: A pattern of words that, in a row above a name, make it another quantity.
        cells: A pattern for its cells. It is a hint too.
        usual: The range of ordinary values, in the first unit. It tells 1.950 from 1950.
        unnamed: What is read if no header names it: the first column of text, or the only other column.
        advice: What a refusal adds, when a column may be this one.
    """

    key: str
    names: tuple[str, ...] = ()
    units: Mapping[str, float] = field(default_factory=dict)
    required: bool = True
    preferring: bool = False
    text: bool = False
    beside: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    fallbacks: tuple[str, ...] = ()
    hints: str = ""
    excludes: str = ""
    cells: str = ""
    usual: tuple[float, float] | None = None
    unnamed: Literal["first-text", "only-other"] | None = None
    advice: str | Message = ""
    by_key: bool = True

    @cached_property
    def _vocabulary(self) -> dict[str, Rank | None]:
        names = {normalise(name) for name in (*[self.key] * self.by_key, *self.names)}
        joined = {words + symbol for words in names for symbol in names if len(words) > 5 >= len(symbol)}
        return (
            dict.fromkeys(map(normalise, (*_LINKS, *self.beside)))
            | dict.fromkeys(names | joined, Rank.NAME)
            | dict.fromkeys(map(normalise, self.variants), Rank.VARIANT)
            | dict.fromkeys(map(normalise, self.fallbacks), Rank.FALLBACK)
        )

    @cached_property
    def _beginnings(self) -> set[str]:
        return {text[:end] for text in self._vocabulary for end in range(1, len(text) + 1)}

    @cached_property
    def _sizes(self) -> dict[str, float]:
        return {unit_key(name): size for name, size in self.units.items()}

    @property
    def own_unit(self) -> str:
        """The unit that its values are converted to."""
        return next(iter(self.units))

    def knows(self, text: str) -> bool:
        """Whether the text is one of its names, or one of the words that go with them."""
        return normalise(text) in self._vocabulary

    def rank(self, words: Sequence[str]) -> Rank | None:
        """None unless the words hold one of its names, and nothing foreign to it."""
        if not words or words[0] not in self._beginnings:
            return None
        # The ranks of the phrases that make up the first n words, for each way of dividing them.
        ways: list[set[frozenset[Rank | None]]] = [{frozenset()}]
        for end in range(1, len(words) + 1):
            phrases = ((start, "".join(words[start:end])) for start in range(end) if ways[start])
            known = [(start, self._vocabulary[text]) for start, text in phrases if text in self._vocabulary]
            ways.append({way | {rank} for start, rank in known for way in ways[start]})
        named = [Rank.VARIANT if Rank.VARIANT in way else Rank.NAME for way in ways[-1] if Rank.NAME in way]
        return min(named + [Rank.FALLBACK for way in ways[-1] if Rank.FALLBACK in way], default=None)

    def preference(self, header: str) -> int:
        """How early in its names the header comes."""
        names = [normalise(name) for name in (self.key, *self.names)]
        return names.index(normalise(header)) if normalise(header) in names else len(names)

    def size(self, unit: str) -> float | None:
        """What a value in this unit is multiplied by; None if the unit is not one of the column's."""
        return self._sizes.get(unit_key(unit)) if normalise(unit) else 1.0

    def wrong_unit(self, unit: str) -> str:
        """The refusal of a unit that has no `size`."""
        return gettext(
            "{unit} is not a unit of {key}: use {units}",
            unit=quote(unit),
            key=self.key,
            units=join_with_or(list(self.units)),
        )
