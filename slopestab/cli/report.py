"""`slopestab report`."""

from pathlib import Path
from typing import Annotated

import typer

import slopestab
from slopestab.cli.options import (
    DEFAULT_OUT,
    Diagrams,
    Formats,
    Lang,
    Out,
    PaperOption,
    Template,
    formats_option,
    layout_of,
)
from slopestab.cli.status import Status
from slopestab.i18n.language import Language
from slopestab.report.formats import check_template


def report(
    stored: Annotated[
        Path, typer.Argument(metavar="results.json", readable=False, help="What run or study stored.")
    ],
    out: Out = DEFAULT_OUT,
    formats: Formats = "docx,xlsx,pdf",
    lang: Lang = Language.EN,
    template: Template = None,
    paper: PaperOption = None,
    diagrams: Diagrams = False,
) -> None:
    """Write the outputs of a stored run again, without analysis."""
    from slopestab.cli.summary import print_and_write
    from slopestab.io.atomic import check_folder

    chosen = formats_option(formats)
    check_folder(out)
    check_template(template, out, chosen)
    results = slopestab.load_results(stored)
    print_and_write(stored, results, out, chosen, layout_of(lang, template, paper, diagrams))
    raise typer.Exit(Status.PASSED if results.passed else Status.FAILED)
