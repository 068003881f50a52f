"""Markup in which any text is escaped, unless it is itself the result of `tag`."""

from collections.abc import Callable, Iterable, Iterator
from html import escape
from typing import TypeAlias

from slopestab.i18n.language import Language
from slopestab.results.table import one_line

Content: TypeAlias = str | Iterable["Content"] | None
_VOID = ("meta", "input")


class Html(str):
    """Finished markup."""


def tag(element: str, /, *content: Content, **attributes: str | int | bool | None) -> Html:
    """An element. `data_when` gives the attribute data-when, `class_` gives class, and None or False gives none."""
    start = element
    for key, value in attributes.items():
        if value is not None and value is not False:
            start += f" {key.rstrip('_').replace('_', '-')}"
            start += "" if value is True else f'="{escape(one_line(str(value)))}"'
    return Html(f"<{start}>" if element in _VOID else f"<{start}>{''.join(_flat(content))}</{element}>")


def in_each_language(make: Callable[[Language], Content], element: str = "div") -> list[Html]:
    """The style sheet shows only the one in the page's language."""
    return [tag(element, make(language), lang=language, class_="language") for language in Language]


def _flat(content: Content) -> Iterator[str]:
    if isinstance(content, str):
        yield content if isinstance(content, Html) else escape(one_line(content))
    elif content is not None:
        for part in content:
            yield from _flat(part)
