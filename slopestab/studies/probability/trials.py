"""The Fs of single samples: the part of the work that goes to other processes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from slopestab.analysis.evaluation import check_named
from slopestab.analysis.runner import least_fs, problems_of
from slopestab.equilibrium.crew import Crew
from slopestab.equilibrium.problem import Problem
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.parameters import Place, places_of
from slopestab.model.project import Project
from slopestab.model.shifts import with_values
from slopestab.results.probability import Source
from slopestab.search.tracker import Tracker
from slopestab.studies.characteristic import characteristic_design

# A refusal starts with every value of the sample, which the results hold anyway.
_VALUES = re.compile(r"^with (?:[^=]* = [-+.\de]+, )+")


class Sample(NamedTuple):
    """Its `row` seeds its search, so that the result does not depend on who runs it."""

    row: int
    values: tuple[float, ...]


class Trial(NamedTuple):
    """`fs` is NaN if there is none; for an invalid sample, `reason` says why."""

    fs: float
    source: Source
    reason: str = ""


class Variant(NamedTuple):
    project: Project
    check: Check
    design: Design

    def problems(self) -> list[Problem]:
        return problems_of(*self)

    def shares_ground_with(self, other: "Variant") -> bool:
        """Whether a tracker of one serves the other."""
        return self.project.section == other.project.section and self.check.search == other.check.search


@dataclass(frozen=True)
class Trials:
    """Runs a check with other values at `paths`: by short searches if it has a `tracker`."""

    project: Project
    check: str
    paths: tuple[str, ...]
    tracker: Tracker | None = None

    @cached_property
    def _places(self) -> dict[str, list[Place]]:
        return {path: places_of(self.project, path) for path in self.paths}

    def variant(self, values: Sequence[float]) -> Variant:
        """Without partial factors. Raises InputError if the values are refused."""
        project = with_values(self.project, dict(zip(self.paths, values, strict=True)), self._places)
        check = check_named(project, self.check)
        return Variant(project, check, characteristic_design(project, check))

    def __call__(self, samples: Sequence[Sample]) -> list[Trial]:
        with Crew(1) as crew:
            return [self._one(sample, crew) for sample in samples]

    def _one(self, sample: Sample, crew: Crew) -> Trial:
        try:
            variant = self.variant(sample.values)
        except InputError as error:
            return Trial(math.nan, "invalid", _VALUES.sub("", str(error)))
        try:
            if self.tracker and (found := self.tracker.minimum(variant.problems(), sample.row, crew)):
                return Trial(found.fs, "short-search")
            return Trial(
                least_fs(*variant, crew), "given-surface" if variant.check.surface else "full-search"
            )
        except InputError:
            return Trial(math.nan, "no-surface")
