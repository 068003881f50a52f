"""Warnings. Each reaches the user's report, so it is stored in both languages."""

from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import Language, Message, Translatable, gettext
from slopestab.model.base import Frozen

_Text = Annotated[str, Field(max_length=2000)]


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
        return Notice.of(self.code, Message(self.english, context=None, **values))


class StatedWarning(Frozen):
    """A warning in English, in Italian or in both. A report shows the other where its own is missing."""

    en: _Text = ""
    it: _Text = ""

    @model_validator(mode="after")
    def _has_text(self) -> Self:
        if not (self.en.strip() or self.it.strip()):
            raise ValueError(gettext('has no text: write it as en = "..." or it = "..."'))
        return self

    @property
    def notice(self) -> Notice:
        en, it = self.en.strip(), self.it.strip()
        return Notice(code="stated-in-project", en=en or it, it=it or en)
