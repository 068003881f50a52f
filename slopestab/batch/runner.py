"""Runs the projects that need it. Only this process reads and writes the user's files."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Literal

import slopestab
from slopestab.batch.folder import OutputFolder, digest
from slopestab.batch.job import (
    Failure,
    JobResult,
    Outcome,
    ProjectJob,
    ProjectSummary,
    failed_result,
    run_project,
)
from slopestab.batch.paths import NO_MATCH, SUMMARY, folder_names, is_pattern, project_files
from slopestab.batch.summary import summary_files
from slopestab.batch.table import sections_table
from slopestab.codes.design import with_bounds
from slopestab.i18n.language import Language, gettext, refusals_in
from slopestab.io.atomic import check_folder, write_files
from slopestab.model.check import BoundsOption
from slopestab.model.errors import InputError
from slopestab.parallel import Executor
from slopestab.parallel.build import build
from slopestab.report.formats import REPORT, OutputOptions, check_template, chosen_formats
from slopestab.results.rounding import UNROUNDED
from slopestab.results.table import Cell

PROBLEM_PICTURE = "drawing-problem.png"


def run_batch(
    projects: str | PathLike[str] | Iterable[str | PathLike[str]],
    folder: str | PathLike[str],
    formats: str | Iterable[str] = ("json", "csv", "png"),
    *,
    lang: str = "en",
    template: str | PathLike[str] | None = None,
    paper: Literal["A4", "A3"] | None = None,
    diagrams: bool = False,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[str, float], None] | None = None,
    bounds: BoundsOption | None = None,
) -> list[dict[str, Cell]]:
    """Run many project files, each into its own subfolder, and write a summary of them all.

    Only what is missing or has changed is done again. Returns the summary's rows, at full precision. A bad
    project raises nothing: its row has None for "fs", and the reason in "notes".

    Args:
        projects: Paths, or patterns such as "sections/*.toml".
        folder: The folder for the outputs.
        formats: Any of json, csv, png, svg, pdf, dxf, xlsx, docx and html.
        lang: "en" or "it".
        template: A .docx or .dotx file for the Word report to start from.
        paper: "A4" or "A3". By default plates are A3 as files, and A4 in the Word report.
        diagrams: With png and svg, also write the plates of mechanisms, stresses and piles.
        threads: How many cores to use; by default all. The results do not depend on it.
        scheduler: The address of a Dask cluster, such as tcp://HOST:8786; by default this computer is used.
        progress: Called with a name and the share of the work that is done, from 0 to 1.
        bounds: Replaces `bounds` in every check: "auto", True or False.
    """
    paths = project_files([projects] if isinstance(projects, str | PathLike) else projects)
    if not paths:
        raise InputError(
            gettext("no project is given: name the files, or a pattern such as 'sections/*.toml'")
        )
    if paper not in ("A4", "A3", None):
        raise InputError(f"there is no paper {paper!r}: choose A4 or A3")
    if str(lang).lower() not in list(Language):
        raise InputError(f"there is no language {lang!r}: choose en or it")
    try:
        chosen = chosen_formats(formats)
    except ValueError as error:
        raise InputError(str(error)) from None
    layout = OutputOptions(
        Language(lang.lower()), None if template is None else Path(template), paper, diagrams
    )
    # The summary quotes each refusal.
    with refusals_in(layout.language):
        batch = Batch(
            paths, Path(folder), chosen, layout, progress or (lambda name, share: None), bounds=bounds
        )
        outcomes = batch.run(threads, scheduler)
    batch.summarise(outcomes)
    table = sections_table(outcomes, layout.language, UNROUNDED)
    return [{column.key: cell for column, cell in zip(table.columns, row, strict=True)} for row in table.rows]


@dataclass
class Batch:
    """`progress` is called as `run` calls it, with a project's name; `on_outcome`, with each outcome as it is known."""

    paths: Sequence[Path]
    out: Path
    formats: Sequence[str]
    layout: OutputOptions
    progress: Callable[[str, float], None] = lambda name, share: None
    on_outcome: Callable[[Outcome], None] = lambda outcome: None
    bounds: BoundsOption | None = None
    _outcomes: dict[int, Outcome] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self._names = folder_names(self.paths)
        self._top = OutputFolder(self.out)
        check_folder(self.out)
        self._template = self._read_template()
        look = replace(self.layout, template=None)
        self._options = digest(repr((sorted(self.formats), look)), self._template or b"")

    def run(self, threads: int | None, scheduler: str | None) -> list[Outcome]:
        """Bring each project's folder up to date."""
        here = partial(run_project, threads=threads, progress=self._advance)
        with Executor(scheduler, threads) as executor:
            for answer in executor.map(run_project, self._jobs(), lost=failed_result, here=here):
                self._store(answer)
        return [self._outcomes[index] for index in range(len(self.paths))]

    def summarise(self, outcomes: Sequence[Outcome]) -> list[Path]:
        """Bring the summary up to date, and return its files."""
        source = digest(build(), *(repr((one.name, one.path, one.found)) for one in outcomes))
        if record := self._top.current(source, self._options):
            return [self.out / name for name in record.files]
        self._top.move_outdated(unless=source)
        return self._top.write(summary_files(outcomes, self.formats, self.layout), source, self._options)

    def _read_template(self) -> bytes | None:
        template = self.layout.template
        if template is None:
            return None
        check_template(template, self.out, self.formats)
        reports = [self.out / f"{SUMMARY}.docx", *(self.out / name / REPORT for name in self._names)]
        if any(report.exists() and report.samefile(template) for report in reports):
            raise InputError(
                gettext(
                    "{template}: a report would replace its template: rename the template", template=template
                )
            )
        return template.read_bytes()

    def _jobs(self) -> Iterator[ProjectJob]:
        """The work that is left. Projects that are refused or up to date are settled on the way."""
        for index, path in enumerate(self.paths):
            try:
                if is_pattern(path):
                    raise InputError(str(NO_MATCH))
                # Reading it again is what finds a change in any file that it names.
                project = with_bounds(slopestab.load(path), self.bounds)
            except Exception as error:
                self._fail(index, Failure.of(error, path), error)
                continue
            folder, source = self._folder(index), digest(build(), project.model_dump_json())
            if (record := folder.current(source, self._options)) and record.findings:
                self._finish(index, record.findings, kept=True)
                continue
            # If the batch is killed, it must not leave a summary of results that have since changed.
            self._top.move_outdated()
            try:
                check_folder(folder.path)
                folder.move_outdated(unless=source, also=folder.run_file_names())
                (folder.path / PROBLEM_PICTURE).unlink(missing_ok=True)
            except OSError as error:
                self._finish(index, Failure.of(error, path))
                continue
            look = replace(self.layout, template=None)
            yield ProjectJob(index, source, str(path), project, tuple(self.formats), look, self._template)

    def _store(self, answer: JobResult) -> None:
        found = answer.found
        if isinstance(found, ProjectSummary):
            try:
                self._folder(answer.index).write(answer.files, answer.source, self._options, found)
            except OSError as error:
                found = Failure.of(error, self.paths[answer.index])
        self._finish(answer.index, found)

    def _fail(self, index: int, fault: Failure, error: Exception) -> None:
        """Settle a project that cannot be read."""
        self._top.move_outdated()
        folder, more = self._folder(index), ""
        try:
            folder.move_outdated(also=folder.run_file_names())
        except OSError as move_error:
            more = gettext(
                "\nThe outputs in {path} are out of date: {move_error}",
                path=folder.path,
                move_error=move_error,
            )
        # The message stands without the picture.
        with suppress(OSError):
            if picture := _picture(error, self.layout):
                more += gettext(
                    "\nThe spot is marked in {picture}",
                    picture=write_files(folder.path, {PROBLEM_PICTURE: picture})[0],
                )
        self._finish(index, fault.model_copy(update={"message": fault.message + more}))

    def _finish(self, index: int, found: ProjectSummary | Failure, kept: bool = False) -> None:
        outcome = Outcome(name=self._names[index], path=str(self.paths[index]), found=found, kept=kept)
        self._outcomes[index] = outcome
        self.on_outcome(outcome)
        self.progress(outcome.name, len(self._outcomes) / len(self.paths))

    def _advance(self, check: str, share: float) -> None:
        if not check:
            self.progress("", len(self._outcomes) / len(self.paths))

    def _folder(self, index: int) -> OutputFolder:
        return OutputFolder(self.out / self._names[index])


def _picture(error: Exception, layout: OutputOptions) -> bytes | None:
    from slopestab.io.dxf.errors import DrawingError

    if not (isinstance(error, DrawingError) and error.spots):
        return None
    from slopestab.report.drawing_pictures.refusal import refusal_picture

    return refusal_picture(error, layout.language)
