"""Warnings. Each reaches the user's report, so it is stored in both languages."""

from dataclasses import dataclass
from typing import Self

from slopestab.i18n.language import Language, Message, Translatable
from slopestab.model.base import Frozen


class Notice(Frozen):
    """A warning. Programs should test `code`, because the wording may change."""

    code: str
    en: str
    it: str

    @classmethod
    def of(cls, code: str, message: Translatable) -> Self:
        return cls(code=code, en=message.text(Language.EN), it=message.text(Language.IT))

    def text(self, language: Language) -> str:
        return self.it if language is Language.IT else self.en

    def with_prefix(self, prefix: Message) -> Self:
        """The same warning, after a few words that say what it applies to."""
        return self.of(self.code, Message("{prefix}: {warning}", prefix=prefix, warning=self))


@dataclass(frozen=True)
class NoticeTemplate:
    """One kind of warning: its code, and its English text. Call it with the values of the placeholders."""

    code: str
    english: str

    def __call__(self, **values: object) -> Notice:
        return Notice(
            code=self.code,
            en=Language.EN.tr(self.english, context=None, **values),
            it=Language.IT.tr(self.english, context=None, **values),
        )
