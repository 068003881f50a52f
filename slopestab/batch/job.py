"""The work on one project, and the few figures that the summary keeps of it. It reads no file."""

import tempfile
import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from pydantic import BaseModel

import slopestab
from slopestab.i18n.language import refusals_in
from slopestab.model.check import Method, Situation
from slopestab.model.errors import InputError, message_of
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.report.formats import Files, OutputOptions, render
from slopestab.results.bounds import Basis
from slopestab.results.run import Results
from slopestab.results.summary import check_notices

# Matplotlib's settings are global, and a cluster's worker may run several tasks in threads.
_DRAWING = threading.Lock()


class CheckSummary(BaseModel, frozen=True):
    """One check."""

    name: str
    stage: str | None = None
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


class ProjectSummary(BaseModel, frozen=True):
    """A project that was run."""

    title: str
    code: str
    inputs: dict[str, str]
    checks: tuple[CheckSummary, ...]
    notices: tuple[Notice, ...]

    @classmethod
    def of(cls, results: Results) -> Self:
        same = CheckSummary.model_fields.keys() - {"searched", "notices", "lower", "upper"}
        checks = tuple(
            CheckSummary(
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


class Failure(BaseModel, frozen=True):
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
    found: ProjectSummary | Failure
    kept: bool = False

    @property
    def passed(self) -> bool:
        """Whether it was run, and no check fails."""
        return isinstance(self.found, ProjectSummary) and all(
            c.passed is not False for c in self.found.checks
        )


@dataclass(frozen=True)
class ProjectJob:
    """`index` and `source` come back with the answer. `template` is the content of the layout's."""

    index: int
    source: str
    path: str
    project: Project
    formats: tuple[str, ...]
    layout: OutputOptions
    template: bytes | None


@dataclass(frozen=True)
class JobResult:
    index: int
    source: str
    found: ProjectSummary | Failure
    files: Files


def run_project(
    job: ProjectJob, threads: int | None = 1, progress: Callable[[str, float], None] | None = None
) -> JobResult:
    with refusals_in(job.layout.language):
        try:
            results = slopestab.run(job.project, threads=threads, progress=progress)
            return JobResult(job.index, job.source, ProjectSummary.of(results), _files(results, job))
        except Exception as error:
            return failed_result(job, error)


def failed_result(job: ProjectJob, error: Exception) -> JobResult:
    return JobResult(job.index, job.source, Failure.of(error, Path(job.path)), {})


def _files(results: Results, job: ProjectJob) -> Files:
    with _DRAWING:
        if job.template is None:
            return render(results, job.formats, job.layout)
        with tempfile.TemporaryDirectory() as folder:
            template = Path(folder, "template.docx")
            template.write_bytes(job.template)
            return render(results, job.formats, replace(job.layout, template=template))
