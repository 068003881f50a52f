"""A test problem, and its cases: the values that the program must find on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from slopestab.i18n.language import Language, Message
from slopestab.results.check import CheckResult
from slopestab.results.run import Results

# A plain string is the same in both languages.
Wording = str | Message
# Keys of a project file, with their values.
ProjectKeys = Mapping[str, Any]


def in_language(wording: Wording, language: Language) -> str:
    return wording if isinstance(wording, str) else wording.text(language)


def check_of(results: Results) -> CheckResult:
    """Each check is run alone."""
    return results.checks[0]


def fs_of(results: Results) -> float:
    return check_of(results).fs


class AllowedRange(NamedTuple):
    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True)
class VerificationCase:
    """One value to compare.

    Attributes:
        name: Names the case within its problem.
        label: Tells a reader what is compared.
        check: The check that gives the value. Cases may share one. None if the flow alone gives it.
        expected: The published or the exact value.
        allowed: Where the computed value must lie.
        read: Takes the computed value from the results of the check.
        by: Who published the value; empty for a closed form.
        independent: The values that other programs find on the same input.
        known_miss: Why the published value is not reached. `allowed` is then about the independent value.
    """

    name: str
    label: Wording
    check: ProjectKeys | None
    expected: float
    allowed: AllowedRange
    read: Callable[[Results], float | None] = fs_of
    by: Wording = ""
    independent: tuple[float, ...] = ()
    known_miss: Message | None = None


@dataclass(frozen=True)
class VerificationProblem:
    """A model with its cases.

    Attributes:
        name: Names the problem in `--only`, in the record and in its project file.
        title: What it is, in a few words.
        sources: Where it comes from.
        model: A project without its checks.
        cases: The values to compare.
        formulas: The lines of a closed form.
        note: What a reader must know to follow it.
    """

    name: str
    title: Message
    sources: tuple[Wording, ...]
    model: ProjectKeys
    cases: tuple[VerificationCase, ...]
    formulas: tuple[str, ...] = ()
    note: Message | None = None

    @property
    def checks(self) -> list[ProjectKeys]:
        """Those of the cases, each once."""
        return list({case.check["name"]: case.check for case in self.cases if case.check}.values())

    def project_keys(self, language: Language) -> dict[str, Any]:
        """All that its project file holds."""
        checks = {"checks": self.checks} if self.checks else {}
        return {"format": 1, "title": self.title.text(language), **self.model, **checks}


@dataclass(frozen=True)
class ProblemGroup:
    """Problems on one subject. They are all published, or all closed forms."""

    name: str
    title: Message
    problems: tuple[VerificationProblem, ...]
    published: bool = True
