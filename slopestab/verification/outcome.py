"""What a verification found."""

from dataclasses import dataclass
from typing import Literal

from slopestab.results.run import Results
from slopestab.verification.problem import ProblemGroup, VerificationCase, VerificationProblem

# "known-miss": off the published value for a stated reason, and within the limits of an independent calculation.
CaseVerdict = Literal["within", "known-miss", "outside"]


@dataclass(frozen=True)
class CaseOutcome:
    """`computed` is None if the program gave no value. `refusal` then has its message, if it refused the input."""

    case: VerificationCase
    computed: float | None
    results: Results | None = None
    refusal: str | None = None

    @property
    def difference(self) -> float | None:
        """As a share of the published or exact value."""
        return None if self.computed is None else self.computed / self.case.expected - 1

    @property
    def verdict(self) -> CaseVerdict:
        if self.computed is None or not self.case.allowed.holds(self.computed):
            return "outside"
        return "known-miss" if self.case.known_miss else "within"


@dataclass(frozen=True)
class ProblemOutcome:
    group: ProblemGroup
    problem: VerificationProblem
    cases: tuple[CaseOutcome, ...]


@dataclass(frozen=True)
class Verification:
    """The problems that were run. `available` counts the cases of all, whether or not they were run."""

    problems: tuple[ProblemOutcome, ...]
    available: int

    @property
    def cases(self) -> list[CaseOutcome]:
        return [case for problem in self.problems for case in problem.cases]

    @property
    def partial(self) -> bool:
        return len(self.cases) < self.available

    @property
    def passed(self) -> bool:
        return not self.count("outside")

    def count(self, verdict: CaseVerdict) -> int:
        return sum(case.verdict == verdict for case in self.cases)

    def by_group(self) -> list[tuple[ProblemGroup, list[ProblemOutcome]]]:
        groups = {one.group.name: one.group for one in self.problems}
        return [
            (group, [one for one in self.problems if one.group.name == name])
            for name, group in groups.items()
        ]
