"""Runs the projects that need it. Only this process reads and writes the user's files."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import slopestab
from slopestab.batch.folder import Folder, digest
from slopestab.batch.job import Answer, Job, do, failed
from slopestab.batch.outcome import Fault, Findings, Outcome
from slopestab.batch.paths import NO_MATCH, SUMMARY, folder_names, is_pattern
from slopestab.batch.summary import summary_files
from slopestab.codes.design import with_bounds
from slopestab.io.atomic import check_folder, write_files
from slopestab.model.check import Bounding
from slopestab.model.errors import InputError
from slopestab.parallel import Executor
from slopestab.parallel.build import build
from slopestab.report.formats import REPORT, Layout, check_template

PROBLEM_PICTURE = "drawing-problem.png"


@dataclass
class Batch:
    """`progress` is called as `run` calls it, with a project's name; `told`, with each outcome as it is known."""

    paths: Sequence[Path]
    out: Path
    formats: Sequence[str]
    layout: Layout
    progress: Callable[[str, float], None] = lambda name, share: None
    told: Callable[[Outcome], None] = lambda outcome: None
    bounds: Bounding | None = None
    _outcomes: dict[int, Outcome] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self._names = folder_names(self.paths)
        self._top = Folder(self.out)
        check_folder(self.out)
        self._template = self._read_template()
        look = replace(self.layout, template=None)
        self._options = digest(repr((sorted(self.formats), look)), self._template or b"")

    def run(self, threads: int | None, scheduler: str | None) -> list[Outcome]:
        """Bring each project's folder up to date."""
        here = partial(do, threads=threads, progress=self._advance)
        with Executor(scheduler, threads) as executor:
            for answer in executor.map(do, self._jobs(), lost=failed, here=here):
                self._store(answer)
        return [self._outcomes[index] for index in range(len(self.paths))]

    def summarise(self, outcomes: Sequence[Outcome]) -> list[Path]:
        """Bring the summary up to date, and return its files."""
        source = digest(build(), *(repr((one.name, one.path, one.found)) for one in outcomes))
        if record := self._top.current(source, self._options):
            return [self.out / name for name in record.files]
        self._top.set_aside(unless=source)
        return self._top.write(summary_files(outcomes, self.formats, self.layout), source, self._options)

    def _read_template(self) -> bytes | None:
        template = self.layout.template
        if template is None:
            return None
        check_template(template, self.out, self.formats)
        reports = [self.out / f"{SUMMARY}.docx", *(self.out / name / REPORT for name in self._names)]
        if any(report.exists() and report.samefile(template) for report in reports):
            raise InputError(f"{template}: a report would replace its template: rename the template")
        return template.read_bytes()

    def _jobs(self) -> Iterator[Job]:
        """The work that is left. Projects that are refused or up to date are settled on the way."""
        for index, path in enumerate(self.paths):
            try:
                if is_pattern(path):
                    raise InputError(NO_MATCH)
                # Reading it again is what finds a change in any file that it names.
                project = with_bounds(slopestab.load(path), self.bounds)
            except Exception as error:
                self._fail(index, Fault.of(error, path), error)
                continue
            folder, source = self._folder(index), digest(build(), project.model_dump_json())
            if (record := folder.current(source, self._options)) and record.findings:
                self._settle(index, record.findings, kept=True)
                continue
            # If the batch is killed, it must not leave a summary of results that have since changed.
            self._top.set_aside()
            try:
                check_folder(folder.path)
                folder.set_aside(unless=source, also=folder.of_a_run())
                (folder.path / PROBLEM_PICTURE).unlink(missing_ok=True)
            except OSError as error:
                self._settle(index, Fault.of(error, path))
                continue
            look = replace(self.layout, template=None)
            yield Job(index, source, str(path), project, tuple(self.formats), look, self._template)

    def _store(self, answer: Answer) -> None:
        found = answer.found
        if isinstance(found, Findings):
            try:
                self._folder(answer.index).write(answer.files, answer.source, self._options, found)
            except OSError as error:
                found = Fault.of(error, self.paths[answer.index])
        self._settle(answer.index, found)

    def _fail(self, index: int, fault: Fault, error: Exception) -> None:
        """Settle a project that cannot be read."""
        self._top.set_aside()
        folder, more = self._folder(index), ""
        try:
            folder.set_aside(also=folder.of_a_run())
        except OSError as stuck:
            more = f"\nThe outputs in {folder.path} are out of date: {stuck}"
        # The message stands without the picture.
        with suppress(OSError):
            if picture := _picture(error, self.layout):
                more += f"\nThe spot is marked in {write_files(folder.path, {PROBLEM_PICTURE: picture})[0]}"
        self._settle(index, fault.model_copy(update={"message": fault.message + more}))

    def _settle(self, index: int, found: Findings | Fault, kept: bool = False) -> None:
        outcome = Outcome(name=self._names[index], path=str(self.paths[index]), found=found, kept=kept)
        self._outcomes[index] = outcome
        self.told(outcome)
        self.progress(outcome.name, len(self._outcomes) / len(self.paths))

    def _advance(self, check: str, share: float) -> None:
        if not check:
            self.progress("", len(self._outcomes) / len(self.paths))

    def _folder(self, index: int) -> Folder:
        return Folder(self.out / self._names[index])


def _picture(error: Exception, layout: Layout) -> bytes | None:
    from slopestab.io.dxf.sketch import DrawingError

    if not (isinstance(error, DrawingError) and error.spots):
        return None
    from slopestab.report.reading.refusal import refusal_picture

    return refusal_picture(error, layout.language)
