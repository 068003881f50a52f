"""The Fs of single samples: the part of the work that goes to other processes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from slopestab.analysis.evaluation import check_named
from slopestab.analysis.runner import check_fs, problems_of
from slopestab.equilibrium.problem import SlopeProblem
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.parameters import ParameterLocation, locate_parameter
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.model.variants import with_values
from slopestab.model.walls import with_wall_limits
from slopestab.results.studies import Source
from slopestab.search.warm_start import WarmStart
from slopestab.studies.refusals import RefusalReason, refusal_reason
from slopestab.studies.trials import characteristic_design

# A refusal starts with every value of the sample, which the results hold anyway.
_VALUES = re.compile(r"^\w+ (?:[^=]* = [-+.\de]+, )+")


class Sample(NamedTuple):
    """Its `row` seeds its search, so that the result does not depend on who runs it."""

    row: int
    values: tuple[float, ...]


class SampleResult(NamedTuple):
    """`fs` is NaN if there is none; for an invalid sample, `reason` says why. `gain` is that of a short search."""

    fs: float
    source: Source
    reason: RefusalReason = RefusalReason()
    gain: float = 0.0


class Variant(NamedTuple):
    project: Project
    check: Check
    design: Design

    @property
    def model(self) -> Project:
        return model_of(self.project, self.check.stage)

    @property
    def searched_check(self) -> Check:
        """With the limits that its wall sets, if it has one."""
        return with_wall_limits(self.model, self.check)

    def problems(self) -> list[SlopeProblem]:
        return problems_of(self.project, self.searched_check, self.design)

    def shares_ground_with(self, other: "Variant") -> bool:
        """Whether a tracker of one serves the other."""
        one, two = (
            (each.model.section, each.model.joints, each.searched_check.search) for each in (self, other)
        )
        return one == two


@dataclass(frozen=True)
class SampleRunner:
    """Runs a check with other values at `paths`: by short searches if it has a `warm_start`."""

    project: Project
    check: str
    paths: tuple[str, ...]
    warm_start: WarmStart | None = None

    @cached_property
    def _places(self) -> dict[str, list[ParameterLocation]]:
        return {path: locate_parameter(self.project, path) for path in self.paths}

    def variant(self, values: Sequence[float]) -> Variant:
        """Without partial factors. Raises InputError if the values are refused."""
        project = with_values(self.project, dict(zip(self.paths, values, strict=True)), self._places)
        check = check_named(project, self.check)
        return Variant(project, check, characteristic_design(project, check))

    def __call__(self, samples: Sequence[Sample]) -> list[SampleResult]:
        with ThreadPool(1) as thread_pool:
            return [self._one(sample, thread_pool) for sample in samples]

    def _one(self, sample: Sample, thread_pool: ThreadPool) -> SampleResult:
        try:
            variant = self.variant(sample.values)
        except InputError as error:
            reason = refusal_reason(error, partial(self.variant, sample.values))
            return SampleResult(
                math.nan, "invalid", RefusalReason(*(_VALUES.sub("", text) for text in reason))
            )
        try:
            if self.warm_start and (
                found := self.warm_start.minimum(variant.problems(), sample.row, thread_pool)
            ):
                return SampleResult(found.fs, "short-search", gain=found.gain)
            return SampleResult(
                check_fs(*variant, thread_pool), "given-surface" if variant.check.surface else "full-search"
            )
        except InputError:
            return SampleResult(math.nan, "no-surface")
