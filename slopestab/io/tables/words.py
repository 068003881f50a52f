"""Headers and notes reduced to plain words, so that case, accents and punctuation do not matter."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

_GREEK = str.maketrans(
    {
        "γ": "gamma",
        "ɣ": "gamma",
        "φ": "phi",
        "ϕ": "phi",
        "ɸ": "phi",
        "ø": "phi",
        "σ": "sigma",
        "ν": "nu",
        "ρ": "rho",
    }
)


@lru_cache(maxsize=4096)
def split_words(text: str) -> tuple[str, ...]:
    """Lower-case words without accents, and with Greek letters spelt out."""
    folded = unicodedata.normalize("NFKD", text).casefold().translate(_GREEK)
    # The prime of c′ and φ′ says nothing new, but γ′ is the buoyant weight.
    folded = re.sub(r"gamma\s*['′’`\u0301]", "gammaprime", folded)
    return tuple(re.findall(r"[^\W_]+|[°%]", "".join(c for c in folded if not unicodedata.combining(c))))


def normalise(text: str) -> str:
    """The words, run together."""
    return "".join(split_words(text))


def both_orders(firsts: Sequence[str], seconds: Sequence[str]) -> tuple[str, ...]:
    """Each pair of words, both ways: "quota falda" and "falda quota"."""
    return tuple(pair for one in firsts for other in seconds for pair in (f"{one} {other}", f"{other} {one}"))


def has_words(pattern: str, text: str) -> bool:
    """Whether a regular expression matches some whole words of the text. An empty one matches nothing."""
    return bool(pattern) and re.search(rf"\b(?:{pattern})\b", " ".join(split_words(text))) is not None
