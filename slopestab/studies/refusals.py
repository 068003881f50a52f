"""A trial's refusal in both languages, as the warning that quotes it is stored in both."""

from collections.abc import Callable
from typing import NamedTuple

from slopestab.i18n.language import Language, call_in_language, current_language
from slopestab.model.errors import InputError


class RefusalReason(NamedTuple):
    en: str = ""
    it: str = ""

    def text(self, language: Language) -> str:
        return self.it if language is Language.IT else self.en


def refusal_reason(error: InputError, attempt: Callable[[], object]) -> RefusalReason:
    """`attempt` raised `error` in the current language. It is made again for the other."""
    texts = dict.fromkeys(Language, str(error))
    for language in set(Language) - {current_language()}:
        try:
            call_in_language(language, attempt)
        except InputError as translated:
            texts[language] = str(translated)
    return RefusalReason(*texts.values())
