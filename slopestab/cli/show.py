"""`slopestab show`."""

from pathlib import Path
from typing import Annotated

import typer

from slopestab.cli.options import DEFAULT_OUT, Lang, Out, formats_option
from slopestab.cli.status import PROBLEM_PICTURE, Status, run_guarded
from slopestab.i18n.language import Language
from slopestab.report.formats import PICTURES


def show(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.toml", readable=False, help="The project file.")
    ],
    out: Out = DEFAULT_OUT,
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
    from slopestab.io.project_file import read_project, soil_readings
    from slopestab.report.plate.export import plate_files
    from slopestab.report.plate.plates import model_plates
    from slopestab.report.preview import preview_of

    check_folder(folder)
    project, document = read_project(path)
    preview = preview_of(project)
    print_preview(path, preview, soil_readings(project, document), language)
    plates = model_plates(preview, language)
    files = {
        f"{stem}.{kind}": plate_files([plate], kind)[0] for kind in formats for stem, plate in plates.items()
    }
    print_files(write_files(folder, files), language)
    return Status.PASSED
