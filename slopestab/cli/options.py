"""The options that commands share."""

from collections.abc import Collection
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from slopestab.i18n.language import Language, refusals_in
from slopestab.report import formats
from slopestab.report.formats import FORMATS, OutputOptions


class PaperSize(StrEnum):
    A4 = "A4"
    A3 = "A3"


DEFAULT_OUT = Path("out")


def _use_language(context: typer.Context, language: Language) -> Language:
    context.with_resource(refusals_in(Language(language)))
    return language


Out = Annotated[
    Path,
    typer.Option("--out", metavar="DIR", readable=False, help="The folder for the outputs; made if absent."),
]
Lang = Annotated[
    Language,
    typer.Option(
        "--lang", case_sensitive=False, callback=_use_language, help="The language of the outputs and errors."
    ),
]
Formats = Annotated[str, typer.Option("--formats", metavar="LIST", help=f"Any of {','.join(FORMATS)}.")]
Template = Annotated[
    Path | None,
    typer.Option("--template", metavar="FILE", readable=False, help="A .docx or .dotx for the Word report."),
]
PaperOption = Annotated[
    PaperSize | None,
    typer.Option(
        "--paper",
        case_sensitive=False,
        metavar="A4|A3",
        help="The size of the plates; by default A3, and A4 in the Word report.",
    ),
]
Diagrams = Annotated[
    bool,
    typer.Option("--diagrams", help="With png and svg, also the plates of mechanisms, stresses and piles."),
]
NoBounds = Annotated[
    bool,
    typer.Option("--no-bounds", help="Do not check the slices by limit analysis: faster, and not proved."),
]
Threads = Annotated[
    int | None, typer.Option("--threads", min=1, metavar="N", help="The cores to use; by default, all.")
]
Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Work on a Dask cluster, such as tcp://HOST:8786."),
]


def formats_option(text: str, known: Collection[str] = FORMATS) -> list[str]:
    """The formats of a comma-separated list, each once."""
    try:
        return formats.chosen_formats(text, known)
    except ValueError as error:
        raise typer.BadParameter(str(error), param_hint="--formats") from None


def layout_of(
    language: Language, template: Path | None, paper: PaperSize | None, diagrams: bool
) -> OutputOptions:
    return OutputOptions(language, template, paper.value if paper else None, diagrams)
