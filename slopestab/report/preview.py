"""A project as a run would see it, without the analysis."""

from dataclasses import dataclass

from slopestab.codes.design import checks_of, design_values
from slopestab.i18n.language import Language
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.model.project import Project
from slopestab.model.stage_notices import project_notices
from slopestab.results.summary import grouped_warnings


@dataclass(frozen=True)
class Preview:
    """A valid project, and each of its checks with its design values."""

    project: Project
    checks: tuple[tuple[Check, Design], ...]

    def warnings(self, language: Language) -> list[str]:
        general = (*self.project.provenance.notices, *project_notices(self.project))
        return grouped_warnings(general, ((c.name, design.notices) for c, design in self.checks), language)


def preview_of(project: Project) -> Preview:
    """Raises InputError for whatever a run would refuse before it starts to search."""
    return Preview(project, tuple((check, design_values(project, check)) for check in checks_of(project)))
