"""Translation through the gettext catalogue, and numbers as each language writes them.

Every text must be a string literal in `tr`, `gettext`, `Message` or `NoticeTemplate`, so that
`tools/translations.py` finds it. Placeholders are those of `str.format`.

Outputs and warnings are given their language. Refusals, which arise anywhere, take the current one.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from enum import StrEnum
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any, Protocol, TypeVar, runtime_checkable


class Language(StrEnum):
    """A language of the reports."""

    EN = "en"
    IT = "it"

    def tr(self, english: str, /, *, context: str | None = None, **values: object) -> str:
        """The text in this language, with its placeholders filled in.

        `context` is gettext's msgctxt. It tells apart equal English texts whose Italian differs.
        """
        return _LanguageFormatter(self).format(self.look_up(english, context), **values)

    def look_up(self, english: str, context: str | None = None) -> str:
        """The catalogue's text, with its placeholders still open."""
        return _italian().get((context, english), english) if self is Language.IT else english

    def number(self, value: float, digits: int = 0, max_digits: int = 0) -> str:
        """`value` with at least `digits` decimals, and up to `max_digits` if it needs them."""
        whole, _, decimals = f"{value:z.{max(digits, max_digits)}f}".partition(".")
        decimals = decimals.rstrip("0").ljust(digits, "0")
        return whole + self.decimal_mark + decimals if decimals else whole

    def scientific(self, value: float, digits: int = 2) -> str:
        """Such as 5.56·10⁻⁵, with `digits` decimals."""
        if not value:
            return "0"
        mantissa, _, power = f"{value:.{digits}e}".partition("e")
        raised = str(int(power)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return self.number(float(mantissa), digits) + f"·10{raised}" * bool(int(power))

    @property
    def decimal_mark(self) -> str:
        return "," if self is Language.IT else "."


@runtime_checkable
class Translatable(Protocol):
    """A value that can write itself in either language. In a placeholder, it takes that of the sentence."""

    def text(self, language: Language) -> str: ...


class Message:
    """A text whose language is not known yet, such as one in a module's constant. It takes `tr`'s arguments."""

    def __init__(self, english: str, /, *, context: str | None = None, **values: object) -> None:
        self._english, self._context, self._values = english, context, values

    def text(self, language: Language, **values: object) -> str:
        """`values` fill the placeholders that were left open."""
        return language.tr(self._english, context=self._context, **self._values, **values)

    def __str__(self) -> str:
        return self.text(current_language())


_CURRENT = ContextVar("language", default=Language.EN)
Result = TypeVar("Result")


def current_language() -> Language:
    """The language of refusals: English, but inside `refusals_in`."""
    return _CURRENT.get()


@contextmanager
def refusals_in(language: Language) -> Iterator[None]:
    token = _CURRENT.set(language)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def call_in_language(
    language: Language, function: Callable[..., Result], *args: Any, **kwargs: Any
) -> Result:
    """For work on another thread or process, which does not inherit the current language."""
    with refusals_in(language):
        return function(*args, **kwargs)


def gettext(english: str, /, **values: object) -> str:
    """The text in the current language. Numbers keep their decimal point, as a project file has them."""
    return current_language().look_up(english).format(**values)


class _LanguageFormatter(Formatter):
    def __init__(self, language: Language) -> None:
        self._language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Translatable):
            return value.text(self._language)
        text = format(value, format_spec)
        return text.replace(".", self._language.decimal_mark) if isinstance(value, float) else text


@cache
def _italian() -> Mapping[tuple[str | None, str], str]:
    # The .po file is read as it is, so a proofreader's change needs no compiling.
    import polib

    catalogue = polib.pofile(files("slopestab.i18n").joinpath("it.po").read_text(encoding="utf-8"))
    return {(entry.msgctxt, entry.msgid): entry.msgstr for entry in catalogue.translated_entries()}
