"""`slopestab seismic`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from slopestab.cli.options import Lang, Out, Template, chosen_formats
from slopestab.cli.status import Status, guarded
from slopestab.i18n.language import Language
from slopestab.report.formats import Layout, check_template

FORMATS = ("json", "csv", "png", "svg", "pdf", "xlsx", "docx")


def seismic(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.toml", readable=False, help="A file with a [seismic] table.")
    ],
    out: Out,
    formats: Annotated[
        str, typer.Option(metavar="LIST", help=f"Any of {','.join(FORMATS)}.")
    ] = "json,csv,png",
    lang: Lang = Language.EN,
    template: Template = None,
) -> None:
    """Work out the seismic action alone: hazard, spectra and kh."""
    chosen = chosen_formats(formats, FORMATS)
    raise typer.Exit(guarded(partial(_work_out, project, out, chosen, Layout(lang, template)), project))


def _work_out(path: Path, folder: Path, formats: list[str], layout: Layout) -> Status:
    from slopestab.cli.seismic_summary import print_action
    from slopestab.cli.summary import print_files
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.io.seismic.action_file import load_action
    from slopestab.model.errors import InputError
    from slopestab.report.seismic.files import render

    check_folder(folder)
    check_template(layout.template, folder, formats)
    action = load_action(path)
    files = render(action, formats, layout)
    read = [path.parent / name.replace("\\", "/") for name in action.inputs] + [layout.template or path]
    for target in (folder / name for name in files):
        if target.exists() and any(source.exists() and source.samefile(target) for source in read):
            raise InputError(f"{target} is an input, and an output would replace it: choose another folder")
    print_action(path, action, layout.language)
    print_files(write_files(folder, files), layout.language)
    return Status.PASSED
