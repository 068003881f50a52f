"""What every chapter is given."""

from collections.abc import Iterable
from dataclasses import dataclass

from slopestab.codes.design import checks_of
from slopestab.i18n.language import Language
from slopestab.model.check import Check
from slopestab.model.project import Project
from slopestab.results.check import CheckResult
from slopestab.results.run import Results


@dataclass(frozen=True)
class ReportContext:
    """A run, the report's language, and the size of its plates."""

    results: Results
    language: Language
    paper: str

    @property
    def project(self) -> Project:
        return self.results.project

    def number(self, value: float) -> str:
        """A figure of the input, with the decimals that it was given, up to three."""
        return self.language.number(value, 0, 3)

    def requested(self, check: CheckResult) -> Check:
        """The check as the project describes it."""
        return next(
            (one for one in checks_of(self.project) if one.name == check.name), Check(name=check.name)
        )

    def quoted(self, names: Iterable[str]) -> str:
        return ", ".join(self.language.tr("“{name}”", name=name) for name in names)
