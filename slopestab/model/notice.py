"""Warnings. Each reaches the user's report, so it is stored in both languages."""

from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import Language, Message, Translatable, gettext
from slopestab.model.base import Frozen

_Text = Annotated[str, Field(max_length=2000)]


class ReportWording(Frozen):
    """A warning as a signed report states it: the finding, without advice on the program's keys."""

    en: str
    it: str


class Notice(Frozen):
    """A warning. Programs should test `code`, because the wording may change."""

    code: str
    en: str
    it: str
    # None where the report prints `en` and `it` themselves.
    report: ReportWording | None = None

    @classmethod
    def of(cls, code: str, message: Translatable, report: Translatable | None = None) -> Self:
        texts, reported = (
            {language.value: one.text(language) for language in Language}
            for one in (message, report or message)
        )
        return cls(code=code, **texts, report=None if reported == texts else ReportWording(**reported))

    def text(self, language: Language) -> str:
        return self.it if language is Language.IT else self.en

    def for_report(self) -> Self:
        """The same warning, with the report's wording as its text."""
        return self if self.report is None else type(self)(code=self.code, **dict(self.report))

    def with_prefix(self, prefix: Message) -> Self:
        """The same warning, after a few words that say what it applies to."""
        whole, reported = (
            Message("{prefix}: {warning}", prefix=prefix, warning=one) for one in (self, self.for_report())
        )
        return self.of(self.code, whole, reported)


@dataclass(frozen=True)
class NoticeTemplate:
    """One kind of warning: its code, and its English text. Call it with the values of the placeholders.

    A report is read by people who do not have the program. `advice` tells the user what to change in the input,
    and reports leave it out. Where the finding itself names a key, `report` words it without.
    """

    code: str
    english: str
    advice: Message | None = None
    report: Message | None = None

    def __call__(self, **values: object) -> Notice:
        finding = Message(self.english, context=None)
        nested = {name: one.for_report() for name, one in values.items() if isinstance(one, Notice)}
        reported = _Filled(self.report or finding, None, values | nested)
        return Notice.of(self.code, _Filled(finding, self.advice, values), reported)


@dataclass(frozen=True)
class _Filled:
    """A finding and its advice, with their values. Advice in lower case continues the finding after a colon."""

    finding: Message
    advice: Message | None
    values: dict[str, object]

    def text(self, language: Language) -> str:
        finding = self.finding.text(language, **self.values)
        if self.advice is None:
            return finding
        advice = self.advice.text(language, **self.values)
        return f"{finding.removesuffix('.')}: {advice}" if advice[0].islower() else f"{finding} {advice}"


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
