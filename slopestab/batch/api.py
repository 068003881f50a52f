"""A batch from Python."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path
from typing import Literal

from slopestab.batch.paths import project_files
from slopestab.batch.runner import Batch
from slopestab.batch.table import sections_table
from slopestab.i18n.language import Language
from slopestab.model.check import Bounding
from slopestab.model.errors import InputError
from slopestab.report.formats import Layout, chosen_formats
from slopestab.results.rounding import UNROUNDED
from slopestab.results.table import Cell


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
    bounds: Bounding | None = None,
) -> list[dict[str, Cell]]:
    """Run many project files, each into its own subfolder, and write a summary of them all.

    Only what is missing or has changed is done again. Returns the summary's rows, at full precision. A bad
    project raises nothing: its row has None for "fs", and the reason in "notes".

    Args:
        projects: Paths, or patterns such as "sections/*.toml".
        folder: The folder for the outputs.
        formats: Any of json, csv, png, svg, pdf, dxf, xlsx and docx.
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
        raise InputError("no project is given: name the files, or a pattern such as 'sections/*.toml'")
    if paper not in ("A4", "A3", None):
        raise InputError(f"there is no paper {paper!r}: choose A4 or A3")
    if str(lang).lower() not in list(Language):
        raise InputError(f"there is no language {lang!r}: choose en or it")
    try:
        chosen = chosen_formats(formats)
    except ValueError as error:
        raise InputError(str(error)) from None
    layout = Layout(Language(lang.lower()), None if template is None else Path(template), paper, diagrams)
    batch = Batch(paths, Path(folder), chosen, layout, progress or (lambda name, share: None), bounds=bounds)
    outcomes = batch.run(threads, scheduler)
    batch.summarise(outcomes)
    table = sections_table(outcomes, layout.language, UNROUNDED)
    return [{column.key: cell for column, cell in zip(table.columns, row, strict=True)} for row in table.rows]
