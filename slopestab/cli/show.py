"""`slopestab show`."""

from pathlib import Path
from typing import Annotated

import typer

import slopestab
from slopestab.cli.options import Lang, Out, formats_option
from slopestab.cli.status import PROBLEM_PICTURE, Status, run_guarded
from slopestab.i18n.language import Language
from slopestab.report.file_names import MODEL
from slopestab.report.formats import PICTURES


def show(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.toml", readable=False, help="The project file.")
    ],
    out: Out,
    formats: Annotated[str, typer.Option(metavar="LIST", help=f"Any of {','.join(PICTURES)}.")] = "png",
    lang: Lang = Language.EN,
) -> None:
    """Validate a project and draw its model, without analysis."""
    chosen = formats_option(formats, PICTURES)
    picture = out / PROBLEM_PICTURE
    raise typer.Exit(
        run_guarded(lambda: _show(project, out, chosen, lang), project, picture=picture, language=lang)
    )


def _show(path: Path, folder: Path, formats: list[str], language: Language) -> Status:
    from slopestab.cli.summary import print_files, print_preview
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.report.plate.export import plate_files
    from slopestab.report.plate.plates import model_plate
    from slopestab.report.preview import preview_of

    check_folder(folder)
    preview = preview_of(slopestab.load(path))
    print_preview(path, preview, language)
    plate = model_plate(preview, language)
    files = {f"{MODEL}.{kind}": plate_files([plate], kind)[0] for kind in formats}
    print_files(write_files(folder, files), language)
    return Status.PASSED
