"""`slopestab init`."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

from slopestab.cli.options import Lang
from slopestab.cli.status import Status, run_guarded
from slopestab.i18n.language import Language

_Text = str | None


def init(
    source: Annotated[
        Path, typer.Argument(metavar="SOURCE", readable=False, help="A DXF drawing, or an SSAP .MOD.")
    ],
    out: Annotated[
        Path, typer.Option("--out", metavar="PROJECT.toml", readable=False, help="The project file to write.")
    ],
    force: Annotated[bool, typer.Option("--force", help="Replace the file and its picture.")] = False,
    lang: Lang = Language.EN,
    units: Annotated[_Text, typer.Option(metavar="m|cm|mm", help="The drawing's units.")] = None,
    ground: Annotated[_Text, typer.Option(metavar="LAYER", help="The layer of the ground.")] = None,
    water: Annotated[_Text, typer.Option(metavar="LAYER", help="The layer of the water table.")] = None,
    leave_out: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A layer, a kind of entity (ARC) or a #handle. May be repeated."),
    ] = None,
    window: Annotated[
        _Text, typer.Option(metavar="X1,Y1,X2,Y2", help="The part of the sheet to read, in its coordinates.")
    ] = None,
    exaggeration: Annotated[
        float | None, typer.Option(metavar="N", help="The drawing's vertical over its horizontal scale.")
    ] = None,
    shift: Annotated[_Text, typer.Option(metavar="DX,DY", help="Added to every point, in metres.")] = None,
    tolerance: Annotated[
        float | None, typer.Option(metavar="M", help="The widest gap to close, in metres; 0.02 by default.")
    ] = None,
) -> None:
    """Write a project file from a drawing or an SSAP model.

    A picture of what was read goes beside it.
    """
    corners = _numbers(window, 4, "--window")
    given = {
        "units": units and units.lower(),
        "exaggeration": exaggeration,
        "shift": _numbers(shift, 2, "--shift"),
        "window": corners and (corners[:2], corners[2:]),
        "tolerance": tolerance,
        "leave_out": leave_out or None,
        "ground": ground,
        "water": water,
    }
    options = {key: value for key, value in given.items() if value is not None}
    if out.suffix.lower() != ".toml":
        raise typer.BadParameter("name a file that ends in .toml", param_hint="--out")
    picture = out.with_name(f"{out.stem}-problem.png")
    raise typer.Exit(
        run_guarded(lambda: _init(source, out, options, force, lang), source, picture=picture, language=lang)
    )


def _numbers(text: str | None, count: int, option: str) -> list[float] | None:
    if text is None:
        return None
    try:
        numbers = [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        numbers = []
    if len(numbers) != count:
        raise typer.BadParameter(
            f"give {count} numbers with decimal points, between commas", param_hint=option
        )
    return numbers


def _init(source: Path, out: Path, options: dict[str, Any], force: bool, language: Language) -> Status:
    from slopestab.cli.summary import print_files
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.model.errors import InputError

    picture = out.with_suffix(".png")
    for path in () if force else (out, picture):
        if os.path.lexists(path):
            raise InputError(f"{path} exists already: choose another --out, or add --force to replace it")
    check_folder(out.parent)
    if source.suffix.lower() != ".mod":
        text, png = _from_drawing(source, out, options, language)
    elif options:
        raise InputError(f"--{next(iter(options)).replace('_', '-')} applies to a drawing only: remove it")
    else:
        text, png = _from_ssap(source, language)
    print_files(write_files(out.parent, {out.name: text.encode(), picture.name: png}), language)
    return Status.PASSED


def _from_drawing(source: Path, out: Path, options: dict[str, Any], language: Language) -> tuple[str, bytes]:
    from slopestab.cli.terminal import Terminal
    from slopestab.io.dxf.keys import DrawingKeys
    from slopestab.io.init.draft import draft_of
    from slopestab.io.init.project_text import project_text
    from slopestab.model.errors import InputError
    from slopestab.report.drawing_pictures.dxf_preview import draft_picture, notes_of, part_lines

    layers = options.pop("ground", None), options.pop("water", None)
    try:
        keys = DrawingKeys(dxf=_path_from(out.parent, source), **options)
    except InputError as error:
        raise InputError(str(error).replace("DrawingKeys: ", "--")) from None
    draft = draft_of(source, keys, *layers)
    notes = notes_of(draft, language)
    terminal = Terminal()
    terminal.lines(str(source), "bold")
    terminal.items(part_lines(draft, language), mark=" ")
    for heading, group in notes.items():
        terminal.heading(heading, "bold yellow" if group[0].doubt else "bold")
        terminal.items(map(str, group), mark=" ")
    terminal.heading(language.tr("Compare the picture with the drawing, then fill in the soil values."), "")
    comments = [line for heading, group in notes.items() for line in (f"{heading}:", *map(str, group))]
    frame = draft.project.provenance.drawing
    text = project_text(
        draft.plan, source.stem, draft.loads_and_supports, comments, frame.units if frame else "m"
    )
    return text, draft_picture(draft, source.name, language)


def _path_from(folder: Path, source: Path) -> str:
    try:
        return Path(os.path.relpath(source.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return source.resolve().as_posix()


def _from_ssap(source: Path, language: Language) -> tuple[str, bytes]:
    from slopestab.cli.summary import print_preview
    from slopestab.io.ssap import init_ssap
    from slopestab.report.plate.export import plate_files
    from slopestab.report.plate.plates import model_plate
    from slopestab.report.preview import preview_of

    text, project = init_ssap(source)
    preview = preview_of(project)
    print_preview(source, preview, language)
    return text, plate_files([model_plate(preview, language)], "png")[0]
