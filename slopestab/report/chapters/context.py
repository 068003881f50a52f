"""What every chapter is given."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from slopestab.codes.design import checks_of
from slopestab.i18n.language import Language
from slopestab.model.check import Check
from slopestab.model.project import Project
from slopestab.report.flow_model import models_with_flow
from slopestab.report.tables.staged import ModelTable, over_stages
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.table import Table

if TYPE_CHECKING:
    from slopestab.report.plate.plates import Plate


@dataclass(frozen=True)
class ReportContext:
    """A run, the report's language, and the size of its plates."""

    results: Results
    language: Language
    paper: str

    @property
    def project(self) -> Project:
        return self.results.project

    @cached_property
    def models(self) -> dict[str | None, Project]:
        """By stage, each with its flow. A project with no stages is its own model, under None."""
        return models_with_flow(self.project, self.results.seepage)

    @cached_property
    def plates(self) -> list["Plate"]:
        """Every plate of the run, yet to be drawn."""
        # Imported here, because it loads Matplotlib.
        from slopestab.report.plate.plates import all_plates

        return all_plates(self.results, self.language, self.paper)

    def plate_reference(self, wanted: Callable[["Plate"], bool]) -> str:
        """The sentence that sends the reader to those plates."""
        numbers = [plate.number for plate in self.plates if wanted(plate)]
        if len(numbers) == 1:
            return self.language.tr("See plate {number}, in the annexes.", number=numbers[0])
        return self.language.tr("See plates {numbers}, in the annexes.", numbers=self.listed(numbers))

    def varies(self, part: Callable[[Project], object]) -> bool:
        """Whether that part of the model differs between stages."""
        first, *others = map(part, self.models.values())
        return any(other != first for other in others)

    def items(self, key: str) -> dict[int, Any]:
        """The joints, loads or supports that are in some analysed stage, by their numbers."""
        return dict(
            sorted({n: one for model in self.models.values() for n, one in model.numbered(key)}.items())
        )

    def table(self, make: ModelTable) -> Table:
        """That table of the model, for all the stages."""
        return over_stages(make, self.project, self.language)

    def number(self, value: float) -> str:
        """A figure of the input, with the decimals that it was given, up to three."""
        return self.language.number(value, 0, 3)

    def requested(self, check: CheckResult) -> Check:
        """The check as the project describes it."""
        return next(
            (one for one in checks_of(self.project) if one.name == check.name), Check(name=check.name)
        )

    def listed(self, words: Sequence[str]) -> str:
        """As in "a, b and c"."""
        *others, last = words
        return (
            self.language.tr("{others} and {last}", others=", ".join(others), last=last) if others else last
        )

    def quoted(self, names: Iterable[str]) -> str:
        return ", ".join(self.language.tr("“{name}”", name=name) for name in names)
