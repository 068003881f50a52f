"""What the summary keeps of a project: a few figures, so that a long batch stays small in memory."""

import traceback
from pathlib import Path
from typing import Self

from pydantic import BaseModel

from slopestab.model.check import Method, Situation
from slopestab.model.errors import InputError, message_of
from slopestab.model.notice import Notice
from slopestab.results.bounds import Basis
from slopestab.results.run import Results
from slopestab.results.summary import check_notices


class Verdict(BaseModel, frozen=True):
    """One check."""

    name: str
    situation: Situation
    method: Method
    kh: float
    fs: float
    basis: Basis = "slices"
    lower: float | None = None
    upper: float | None = None
    required: float | None
    passed: bool | None
    ky: float | None
    searched: bool
    notices: tuple[Notice, ...]


class Findings(BaseModel, frozen=True):
    """A project that was run."""

    title: str
    code: str
    inputs: dict[str, str]
    checks: tuple[Verdict, ...]
    notices: tuple[Notice, ...]

    @classmethod
    def of(cls, results: Results) -> Self:
        same = Verdict.model_fields.keys() - {"searched", "notices", "lower", "upper"}
        checks = tuple(
            Verdict(
                **{key: getattr(check, key) for key in same},
                lower=check.bounds and check.bounds.lower,
                upper=check.bounds and check.bounds.upper,
                searched=check.search is not None,
                notices=tuple(dict.fromkeys(check_notices(check))),
            )
            for check in results.checks
        )
        title, code = results.project.title, results.project.code
        return cls(title=title, code=code, inputs=results.inputs, checks=checks, notices=results.notices)


class Fault(BaseModel, frozen=True):
    """Why a project has no results: its input is `refused`, or something else went wrong."""

    message: str
    refused: bool
    trace: str = ""

    @classmethod
    def of(cls, error: Exception, source: Path) -> Self:
        trace = "".join(traceback.format_exception(error))
        return cls(message=message_of(error, source), refused=isinstance(error, InputError), trace=trace)


class Outcome(BaseModel, frozen=True):
    """A project of the batch. `name` is its folder's, and `kept` says that an earlier run had done it."""

    name: str
    path: str
    found: Findings | Fault
    kept: bool = False

    @property
    def passed(self) -> bool:
        """Whether it was run, and no check fails."""
        return isinstance(self.found, Findings) and all(c.passed is not False for c in self.found.checks)
