"""The columns that a caller wants, and the many ways in which a header spells them."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

_GREEK = str.maketrans(
    {"γ": "gamma", "φ": "phi", "ϕ": "phi", "ø": "phi", "σ": "sigma", "ν": "nu", "ρ": "rho"}
)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
# Spellings of one unit, once `normalise` has been through them.
_SAME_UNIT = {
    "°": "deg", "gradi": "deg", "degrees": "deg", "grad": "deg", "o": "deg",
    "metri": "m", "metres": "m", "meters": "m", "mslm": "m", "masl": "m",
    "sec": "s", "msec": "ms", "anni": "years",
    "knmc": "knm3", "knmq": "kpa", "knm2": "kpa", "tmc": "tm3", "tmq": "tm2",
    "kgmc": "kgm3", "kgcmq": "kgcm2", "dancmq": "dancm2", "gcmc": "gcm3",
}  # fmt: skip


def normalise(text: str) -> str:
    """Lower-case letters and digits alone, without accents, and with Greek letters spelt out."""
    folded = unicodedata.normalize("NFKD", text).casefold().translate(_GREEK)
    # The prime of c′ and φ′ says nothing new, but γ′ is the buoyant weight.
    folded = re.sub(r"gamma\s*['′’`\u0301]", "gammaprime", folded)
    return "".join(c for c in folded if c.isalnum() or c in "°%")


def _unit(text: str) -> str:
    return _SAME_UNIT.get(normalise(text), normalise(text))


@dataclass(frozen=True)
class ColumnSpec:
    """`key` and `names` are its headers, in any case, with any accents and punctuation.

    `units` gives the size of each allowed unit in the first, which holds where the header states none.
    A header with any other unit is refused. Without `units`, what is in brackets is passed over.
    If several headers match, they are refused; a `preferring` column takes that of its earliest name.
    """

    key: str
    names: tuple[str, ...] = ()
    units: Mapping[str, float] = field(default_factory=dict)
    required: bool = True
    preferring: bool = False

    @cached_property
    def _spellings(self) -> set[str]:
        names = {normalise(name) for name in (self.key, *self.names)}
        # As in "Peso di volume γ".
        return names | {
            words + symbol for words in names for symbol in names if len(words) > 5 >= len(symbol)
        }

    def rank(self, header: str) -> int:
        """How early in its names the header comes."""
        names = [normalise(name) for name in (self.key, *self.names)]
        return names.index(normalise(header)) if normalise(header) in names else len(names)

    def unit_in(self, header: str) -> str | None:
        """The unit that the header states, which may be ""; None if it is another column's header."""
        if normalise(header) in self._spellings:
            return ""
        name = _BRACKETS.sub(" ", header)
        brackets: list[str] = _BRACKETS.findall(header)
        if normalise(name) in self._spellings:
            # As in "Coesione (c') [kPa]".
            return next((unit for unit in reversed(brackets) if normalise(unit) not in self._spellings), "")
        # As in "period_s", "Vs m/s" and "phi°".
        for gap in re.finditer(r"[\s_,/]+(?:in\s+)?|(?=°)", header):
            unit = header[gap.end() :]
            if normalise(header[: gap.start()]) in self._spellings and normalise(unit) and self.size(unit):
                return unit
        return None

    def size(self, unit: str) -> float | None:
        """What a value in this unit is multiplied by; None if the unit is not one of the column's."""
        sizes = {_unit(name): size for name, size in self.units.items()}
        return sizes.get(_unit(unit)) if normalise(unit) else 1.0
