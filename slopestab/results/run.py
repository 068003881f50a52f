"""The outcome of a whole run."""

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import computed_field

from slopestab.i18n.language import Language
from slopestab.model.project import Project
from slopestab.results.check import CheckResult
from slopestab.results.seepage import SeepageResult
from slopestab.results.studies import AnyStudyResult
from slopestab.results.summary import check_notices, grouped_warnings, summary_html
from slopestab.results.surface import WithNotices
from slopestab.seismic_action.action import SeismicAction


class Results(WithNotices):
    """Every check of a project, as results.json holds it. docs/results.md gives each key and its unit.

    Attributes:
        format: The version of the file format.
        version: The release of slopestab that made it.
        inputs: The SHA-256 of each file that was read.
        checks: The Fs, the verdict and the surfaces of each check.
        project: The project itself, so that reports need no other file.
        seismic: The seismic action, if the project has a site.
        seepage: The computed flow of each stage that has seepage and a check.
        studies: The answer to each study that was run.
        notices: The warnings about the project as a whole.
    """

    format: Literal[1] = 1
    version: str
    inputs: dict[str, str]
    checks: tuple[CheckResult, ...]
    project: Project
    seismic: SeismicAction | None = None
    seepage: tuple[SeepageResult, ...] = ()
    studies: tuple[AnyStudyResult, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> list[str]:
        """The project's warnings, then each check's and each study's, in English."""
        return [notice.en for notice in self.notices] + [
            f"{part.name}: {warning}"
            for parts in (self.checks, self.studies)
            for part in parts
            for warning in part.warnings
        ]

    @property
    def passed(self) -> bool:
        """Whether no check fails, nor a study that has a verdict of its own."""
        return all(getattr(part, "passed", None) is not False for part in (*self.checks, *self.studies))

    def to_dict(self) -> dict[str, Any]:
        """What results.json holds."""
        return self.model_dump(mode="json", by_alias=True)

    def __repr_args__(self) -> Iterator[tuple[str, object]]:
        yield "title", self.project.title
        yield "passed", self.passed
        yield "checks", self.checks
        if self.studies:
            yield "studies", self.studies
        yield from self._warning_codes()

    def _repr_html_(self) -> str:
        title = " – ".join(filter(None, (self.project.title, self.project.code)))
        return summary_html(title, self.checks, run_warnings(self, Language.EN))


def run_warnings(results: Results, language: Language) -> list[str]:
    named = [(check.name, check_notices(check)) for check in results.checks]
    named += [(study.name, study.notices) for study in results.studies]
    return grouped_warnings(results.notices, named, language)
