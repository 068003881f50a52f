"""The work on one project. It reads no file, so it can run on another computer."""

import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import slopestab
from slopestab.batch.outcome import Fault, Findings
from slopestab.model.project import Project
from slopestab.report.formats import Files, Layout, render
from slopestab.results.run import Results

# Matplotlib's settings are global, and a cluster's worker may run several tasks in threads.
_DRAWING = threading.Lock()


@dataclass(frozen=True)
class Job:
    """`index` and `source` come back with the answer. `template` is the content of the layout's."""

    index: int
    source: str
    path: str
    project: Project
    formats: tuple[str, ...]
    layout: Layout
    template: bytes | None


@dataclass(frozen=True)
class Answer:
    index: int
    source: str
    found: Findings | Fault
    files: Files


def do(job: Job, threads: int | None = 1, progress: Callable[[str, float], None] | None = None) -> Answer:
    try:
        results = slopestab.run(job.project, threads=threads, progress=progress)
        return Answer(job.index, job.source, Findings.of(results), _files(results, job))
    except Exception as error:
        return failed(job, error)


def failed(job: Job, error: Exception) -> Answer:
    return Answer(job.index, job.source, Fault.of(error, Path(job.path)), {})


def _files(results: Results, job: Job) -> Files:
    with _DRAWING:
        if job.template is None:
            return render(results, job.formats, job.layout)
        with tempfile.TemporaryDirectory() as folder:
            template = Path(folder, "template.docx")
            template.write_bytes(job.template)
            return render(results, job.formats, replace(job.layout, template=template))
