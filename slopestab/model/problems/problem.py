"""One problem in the input, its place, and how a message quotes values."""

import difflib
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from slopestab.i18n.language import gettext

_LONGEST = 60


# Keys and list indices from the top of the input. Indices count from 0 here, and from 1 in messages.
KeyPath = tuple[str | int, ...]

_BARE = r"[\w-]+"
_STEP = rf'\.({_BARE})|\."([^"]*)"|\[(\d+)\]'


def quote(value: Any) -> str:
    """A value much as a project file spells it, cut short if it is long."""
    if isinstance(value, bool | str):
        text = json.dumps(value, ensure_ascii=not str(value).isprintable())
    elif isinstance(value, list | tuple):
        text = f"[{', '.join(quote(item) for item in value[:_LONGEST])}]"
    elif isinstance(value, dict):
        text = gettext("a table")
    else:
        text = " ".join(str(value).split())
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 3]}..."


def join_with_or(options: Sequence[str]) -> str:
    return gettext(" or ").join(filter(None, [", ".join(options[:-1]), options[-1]]))


def closest_match(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` is a likely slip for, whatever its letter case."""
    folded, word = {name.casefold(): name for name in known}, word.casefold()
    close = difflib.get_close_matches(word, folded, n=10, cutoff=0.66)
    return next((folded[name] for name in close if _is_likely_slip(word, name)), None)


def _is_likely_slip(word: str, name: str) -> bool:
    """Words that merely rhyme, such as "spacing" and "facing", share many letters too."""
    if sorted(word) == sorted(name) or word in name or name in word:
        return True
    edits = difflib.SequenceMatcher(None, word, name).get_opcodes()
    wrong = sum(max(i2 - i1, j2 - j1) for kind, i1, i2, j1, j2 in edits if kind != "equal")
    length = max(len(word), len(name))
    # A slip seldom changes the first letter of a word. Files often differ in nothing else.
    alike = word[0] == name[0] or "." in name
    return wrong <= (max(1, length * 3 // 10) if alike else length // 7)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A did-you-mean, or nothing if no known word is close."""
    match = closest_match(word, known)
    return gettext("did you mean {match}?", match=quote(match)) if match else ""


@dataclass(frozen=True)
class InputProblem:
    """`owner` names the list item that holds the place, such as `check "valley"`."""

    path: KeyPath
    message: str
    owner: str = ""

    @classmethod
    def at(cls, path: KeyPath, message: str, data: Any) -> Self:
        """A problem whose owner is looked up in the input `data`."""
        return cls(path, message, _owner(path, data))

    def __str__(self) -> str:
        place = format_path(self.path) + (f" ({self.owner})" if self.owner else "")
        return f"{place}: {self.message}" if place else self.message


def format_path(path: KeyPath) -> str:
    steps = (
        f"[{step + 1}]" if isinstance(step, int) else f".{step if re.fullmatch(_BARE, step) else quote(step)}"
        for step in path
    )
    return "".join(steps).removeprefix(".")


def split_key_path(message: str) -> tuple[KeyPath, str]:
    """The place that a message starts with, as in `strata[2].top: ...`, and the rest of it."""
    place, colon, rest = message.partition(": ")
    if not (colon and re.fullmatch(f"(?:{_STEP})+", f".{place}")):
        return (), message
    steps = re.findall(_STEP, f".{place}")
    return tuple(int(index) - 1 if index else bare or quoted for bare, quoted, index in steps), rest


def _owner(path: KeyPath, data: Any) -> str:
    for n, step in enumerate(path):
        try:
            data = data[step]
        except (LookupError, TypeError):
            break
        if isinstance(step, int) and isinstance(data, dict):
            named = gettext("check") if path[n - 1] == "checks" else gettext("name")
            for key, noun in (("name", named), ("material", gettext("material"))):
                if isinstance(data.get(key), str) and path[n + 1 :] != (key,):
                    return f"{noun} {quote(data[key])}"
    return ""
