"""The result of each kind of study. Displacements are in m, and accelerations in g."""

from typing import Annotated, Literal

from pydantic import Field

from slopestab.model.studies import Correlation, Distribution, Sampling
from slopestab.results.check import CheckResult
from slopestab.results.surface import ResultModel, Series, SurfaceResult, WithNotices

# How a sample's Fs was found, or why it has none.
Source = Literal["short-search", "full-search", "given-surface", "invalid", "no-surface"]


class StudyResult(WithNotices):
    """The answer to one study. `kind` is its key under [studies]."""

    kind: str
    name: str
    check: str


class StudyTrial(WithNotices):
    """The check with other values. `fs` is None where it was refused; `toe` and `head` are the x of the ends."""

    values: tuple[float, ...]
    fs: float | None
    toe: float | None = None
    head: float | None = None
    depth: float | None = None


class SupportResult(StudyResult):
    """Forces are in kN per metre run, for each of the supports."""

    kind: Literal["support"] = "support"
    pile_row: int | None
    reinforcements: tuple[int, ...]
    spacing: float | None
    target: float
    # "other-mechanism": a slide that the support does not hold stays under the target.
    outcome: Literal["found", "not-needed", "other-mechanism", "not-reached"]
    # None where no force is enough.
    force: float | None = None
    force_each: float | None = None
    # What the support, as designed, gives on the governing surface (of several, the mean); and that, less `force`.
    available: float | None = None
    surplus: float | None = None
    # With another mechanism: the force beyond which Fs rises no more.
    useful_force: float | None = None
    trials: tuple[StudyTrial, ...]
    # The check at `force`; where none is enough, with the mechanism that is left.
    governing: CheckResult


class SolveResult(StudyResult):
    """`value` reaches the target, and is next to values that do not. It is None if there is no such pair."""

    kind: Literal["solve"] = "solve"
    vary: str
    present: float | None
    target: float
    outcome: Literal["found", "always-reached", "never-reached"]
    value: float | None = None
    fs: float | None = None
    # The side of `value` on which the target is reached, and how far that holds among the values tried.
    safe_side: Literal["above", "below"] | None = None
    safe_until: float | None = None
    trials: tuple[StudyTrial, ...]
    governing: CheckResult | None = None


class SweepResult(StudyResult):
    """With two numbers, the first changes fastest along `trials`."""

    kind: Literal["sweep"] = "sweep"
    vary: tuple[str, ...]
    present: tuple[float | None, ...]
    axes: tuple[tuple[float, ...], ...]
    trials: tuple[StudyTrial, ...]


class Influence(ResultModel):
    """The check with one number at its low and its high value."""

    vary: str
    present: float | None
    low: StudyTrial
    high: StudyTrial
    # The greatest Fs less the least, among those two and the check's own.
    swing: float


class RankingResult(StudyResult):
    """The greatest influence comes first."""

    kind: Literal["ranking"] = "ranking"
    influences: tuple[Influence, ...]


class RecordDisplacement(ResultModel):
    """One record, after scaling. Without a ky above 0 it has no displacements."""

    name: str
    scale: float
    pga: float
    duration: float
    # m/s.
    arias: float
    # With the positive accelerations driving the slide, and with the negative ones.
    direct: float | None = None
    reverse: float | None = None
    # The growth of the greater one, at equal steps from 0 to `duration`.
    history: Series = ()

    @property
    def greater(self) -> float | None:
        return None if self.direct is None or self.reverse is None else max(self.direct, self.reverse)


class DisplacementResult(StudyResult):
    """`greatest` and `mean` are of each record's greater displacement; None if the slope slides unshaken."""

    kind: Literal["displacement"] = "displacement"
    # Without partial factors; `surface` is critical there.
    ky: float
    surface: SurfaceResult | None
    # The check's own kv, or None for ±0.5·kh.
    kv: float | None
    amax: float | None
    shape_factor: float
    records: tuple[RecordDisplacement, ...]
    greatest: float | None
    mean: float | None
    allowable: float | None
    passed: bool | None
    # Rows of another ky, and the greatest and mean displacement that it would give.
    curve: tuple[tuple[float, float, float], ...]


class VariableResult(ResultModel):
    """A random parameter: its distribution, its value in each sample, and their rank correlation with Fs."""

    vary: str
    distribution: Distribution
    mean: float
    std: float
    bounds: tuple[float, float] | None
    values: Series
    influence: float | None


class SearchComparison(ResultModel):
    """One sample, counted from 1, by a short and by a full search. `full` is None if that found nothing."""

    sample: int
    short: float
    full: float | None

    @property
    def excess(self) -> float:
        """By what share the short search is higher."""
        return self.short / self.full - 1 if self.full else 0.0


class ProbabilityResult(StudyResult):
    """`probability` counts the samples that `failed`, and the `undecided` ones, which have no Fs."""

    kind: Literal["probability"] = "probability"
    sampling: Sampling
    seed: int
    variables: tuple[VariableResult, ...]
    correlations: tuple[Correlation, ...]
    kh: float
    fs_at_means: float
    # One for each sample.
    fs: tuple[float | None, ...]
    sources: tuple[Source, ...]
    failed: int
    undecided: int
    # Samples that would fail if their short search were too high by `excess`.
    marginal: int
    probability: float
    # At 95%. Its upper end counts the marginal samples too.
    interval: tuple[float, float]
    # −Φ⁻¹ of the probability and of its interval, rising; None where infinite.
    beta: float | None
    beta_interval: tuple[float | None, float | None]
    mean: float
    std: float
    # From `mean` and `std`, if Fs were normal or lognormal.
    beta_normal: float | None
    beta_lognormal: float | None
    # The last comparison, and how often an earlier one had the short searches taught and run again.
    comparisons: tuple[SearchComparison, ...]
    repeats: int
    # The greatest share by which a short search was too high, in any comparison.
    excess: float


AnyStudyResult = Annotated[
    SupportResult | SolveResult | SweepResult | RankingResult | DisplacementResult | ProbabilityResult,
    Field(discriminator="kind"),
]
