"""The [studies] of a project: a class for each kind of design question."""

from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Frozen, Name, Number, Whole
from slopestab.model.problems import quote
from slopestab.model.site_response import Accelerogram
from slopestab.model.supports import Length

# A number of the project, as `parameters` reads it: materials.clay.phi, piles[1].spacing, water.table.rise.
Parameter = Annotated[str, Field(min_length=1, max_length=400)]
Target = Annotated[Number, Field(gt=0, le=10, description="factor of safety")]

MAX_STEPS = 200
MAX_SWEEP_POINTS = 2500

Distribution = Literal["normal", "lognormal"]
Sampling = Literal["latin-hypercube", "sobol"]


class Study(Frozen):
    """A question about one check. `check` may be left out where the project has only one.

    `stage` picks among the checks of several stages.
    """

    name: Name | None = None
    check: Name | None = None
    stage: Name | None = None

    def varied(self) -> Iterator[tuple[str, str]]:
        """Each number that it varies: the place of its key inside the study, and its path."""
        return iter(())


def _lower_first(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] >= pair[1]:
        raise ValueError(
            gettext("{pair} is no range: write two different values, the lower first", pair=list(pair))
        )
    return pair


Between = Annotated[tuple[Number, Number], AfterValidator(_lower_first)]
Ordinal = Annotated[Whole, Field(ge=1, description="its number in the project, from 1")]


class SupportStudy(Study):
    """The force that a pile row, or each of some reinforcements, must give. `spacing` is theirs along the slope."""

    pile_row: Ordinal | None = None
    reinforcements: tuple[Ordinal, ...] = ()
    spacing: Length | None = None
    target: Target | None = None

    @model_validator(mode="after")
    def _one_support(self) -> Self:
        if (self.pile_row is None) == (not self.reinforcements):
            raise ValueError(
                gettext("give either pile_row = 1 or reinforcements = [1], with the support's number")
            )
        if self.pile_row and self.spacing:
            raise ValueError(gettext("spacing: a pile row has its own: remove this one"))
        if len(set(self.reinforcements)) < len(self.reinforcements):
            raise ValueError(gettext("reinforcements: a number is repeated: list each once"))
        return self


class SolveStudy(Study):
    """The value of one number at which Fs reaches `target`, by default the check's required Fs."""

    vary: Parameter
    between: Between
    target: Target | None = None

    def varied(self) -> Iterator[tuple[str, str]]:
        yield "vary", self.vary


class SweepAxis(Frozen):
    """A number and its values: `steps` of them (9 by default) spread over `between`, or a list."""

    vary: Parameter
    between: Between | None = None
    steps: Annotated[Whole, Field(ge=2, le=MAX_STEPS)] | None = None
    values: Annotated[tuple[Number, ...], Field(min_length=2, max_length=MAX_STEPS)] | None = None

    @property
    def points(self) -> tuple[float, ...]:
        """The values, rising."""
        if self.between is None:
            return tuple(sorted(self.values or ()))
        (low, high), last = self.between, (self.steps or 9) - 1
        return (low, *(float(f"{(low * (last - i) + high * i) / last:.12g}") for i in range(1, last)), high)

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.between is None) == (self.values is None) or (self.values and self.steps):
            raise ValueError(gettext("give either between (and optionally steps), or values"))
        if len(set(self.points)) < len(self.points):
            raise ValueError(gettext("a value is repeated: give each once"))
        return self


class SweepStudy(Study):
    """Fs over the values of one number, or of two."""

    x: SweepAxis
    y: SweepAxis | None = None

    def varied(self) -> Iterator[tuple[str, str]]:
        yield "x.vary", self.x.vary
        if self.y:
            yield "y.vary", self.y.vary

    @model_validator(mode="after")
    def _check_trial_count(self) -> Self:
        if self.y and (count := len(self.x.points) * len(self.y.points)) > MAX_SWEEP_POINTS:
            raise ValueError(
                gettext(
                    "it has {count:,} points, over the limit of {max_sweep_points:,}: use fewer steps",
                    count=count,
                    max_sweep_points=MAX_SWEEP_POINTS,
                )
            )
        return self


class RankedParameter(Frozen):
    """A number and its low and high values."""

    vary: Parameter
    between: Between | None = None


class RankingStudy(Study):
    """The influence of each number on Fs. Without `between`, one is lowered and raised by `share` of its value.

    Without `numbers`, they are the strengths and unit weights that the check uses, the surcharges, and kh.
    """

    numbers: tuple[RankedParameter, ...] = Field(default=(), max_length=MAX_STEPS)
    share: Annotated[Number, Field(gt=0, lt=1, description="share of the value")] = 0.1

    def varied(self) -> Iterator[tuple[str, str]]:
        return ((f"numbers[{n}].vary", swing.vary) for n, swing in enumerate(self.numbers, 1))


class DisplacementStudy(Study):
    """Newmark's rigid block, with the check's yield coefficient, under each record and its reverse.

    `natural` states that the records are of real earthquakes. `allowable` is in m.
    """

    records: Annotated[tuple[Accelerogram, ...], Field(min_length=1, max_length=200)]
    natural: bool = False
    scale_to_amax: bool = False
    shape_factor: Annotated[Number, Field(ge=0.5, le=3)] = 1
    allowable: Annotated[Number, Field(gt=0, le=1.5, description="displacement, in m")] | None = None


class Variable(Frozen):
    """A random parameter, with its standard deviation `std` or its coefficient of variation `cov`.

    Without `mean`, that is the project's value. `bounds` truncate the distribution.
    """

    vary: Parameter
    distribution: Distribution
    mean: Annotated[Number, Field(ge=-1e8, le=1e8)] | None = None
    std: Annotated[Number, Field(gt=0, le=1e8, description="standard deviation")] | None = None
    cov: Annotated[Number, Field(gt=0, le=2, description="std over mean, as 0.2 for 20%")] | None = None
    bounds: tuple[Number, Number] | None = None

    @model_validator(mode="after")
    def _one_spread(self) -> Self:
        if (self.std is None) == (self.cov is None):
            raise ValueError(gettext("give either std, in the parameter's unit, or cov, as 0.2 for 20%"))
        if self.bounds is not None and self.bounds[0] >= self.bounds[1]:
            raise ValueError(gettext("bounds: write [least, greatest], rising"))
        return self


class Correlation(Frozen):
    """Pearson's coefficient of two random parameters. With 1 they rise together, and with -1 one falls."""

    between: tuple[Parameter, Parameter]
    rho: Annotated[Number, Field(ge=-1, le=1, description="correlation coefficient")]


class ProbabilityStudy(Study):
    """The probability that the least Fs, without partial factors, is under 1."""

    variables: Annotated[tuple[Variable, ...], Field(min_length=1, max_length=200)]
    correlations: tuple[Correlation, ...] = ()
    sampling: Sampling = "latin-hypercube"
    samples: Annotated[Whole, Field(ge=10, le=2**17)] | None = None
    seed: Annotated[Whole, Field(ge=0, lt=2**63)] = 0
    full_searches: bool = False

    @property
    def size(self) -> int:
        return self.samples or (1024 if self.sampling == "sobol" else 1000)

    def varied(self) -> Iterator[tuple[str, str]]:
        return ((f"variables[{n}].vary", one.vary) for n, one in enumerate(self.variables, 1))

    @model_validator(mode="after")
    def _balanced(self) -> Self:
        if self.sampling == "sobol" and self.size.bit_count() > 1:
            above = 2 ** self.size.bit_length()
            raise ValueError(
                gettext("Sobol samples are even only in powers of 2: write samples = {above}", above=above)
            )
        return self

    @model_validator(mode="after")
    def _pairs_of_variables(self) -> Self:
        names, pairs = {one.vary for one in self.variables}, set()
        for number, correlation in enumerate(self.correlations, 1):
            pair, place = frozenset(correlation.between), f"correlations[{number}]"
            if unknown := pair - names:
                raise ValueError(
                    gettext(
                        "{place}: {unknown} is not among the variables: write it as there",
                        place=place,
                        unknown=quote(min(unknown)),
                    )
                )
            if len(pair) == 1 or pair in pairs:
                raise ValueError(
                    gettext("{place}: name two different variables, and each pair once", place=place)
                )
            pairs.add(pair)
        return self


class ListedStudy(NamedTuple):
    """A study with its kind, its place in the project, and its name or the default one."""

    kind: str
    place: str
    name: str
    study: Study


class Studies(Frozen):
    """Design questions, which `slopestab study` answers."""

    support: tuple[SupportStudy, ...] = ()
    solve: tuple[SolveStudy, ...] = ()
    sweep: tuple[SweepStudy, ...] = ()
    ranking: tuple[RankingStudy, ...] = ()
    displacement: tuple[DisplacementStudy, ...] = ()
    probability: tuple[ProbabilityStudy, ...] = ()

    def listed(self) -> Iterator[ListedStudy]:
        for kind, studies in self:
            for number, study in enumerate(studies, 1):
                yield ListedStudy(kind, f"studies.{kind}[{number}]", study.name or f"{kind}-{number}", study)
