"""`slopestab init`."""

import os
import re
import tomllib
from functools import partial
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from slopestab.cli.options import Lang
from slopestab.cli.status import Status, run_guarded
from slopestab.i18n.language import Language, gettext

if TYPE_CHECKING:
    from slopestab.io.document import SoilReading
    from slopestab.io.dxf.keys import DrawingKeys
    from slopestab.report.preview import Preview

_Text = str | None
_GIS = (".shp", ".gpkg", ".geojson", ".json")
_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")


def init(
    sources: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="[SOURCE]...",
            readable=False,
            help="A DXF drawing, an SSAP .MOD, or GIS files: .shp, .gpkg, .geojson. With none, a starter project.",
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option("--out", metavar="PROJECT.toml", readable=False, help="The project file to write.")
    ] = Path("project.toml"),
    force: Annotated[bool, typer.Option("--force", help="Replace the file and its picture.")] = False,
    lang: Lang = Language.EN,
    materials: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", readable=False, help="A CSV or xlsx table of soils, one to a row."),
    ] = None,
    units: Annotated[_Text, typer.Option(metavar="m|cm|mm", help="The drawing's units.")] = None,
    ground: Annotated[_Text, typer.Option(metavar="LAYER", help="The layer of the existing ground.")] = None,
    design: Annotated[
        _Text, typer.Option(metavar="LAYER", help="The layer of the ground after the works.")
    ] = None,
    no_stages: Annotated[
        bool, typer.Option("--no-stages", help="Read the drawing as one state, with no before and after.")
    ] = False,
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
    unroll: Annotated[
        bool | None,
        typer.Option("--unroll/--no-unroll", help="Whether the levels are in z, in place of the guess."),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=FIELD", help="The GIS field that holds a key, as in c=COES. May be repeated."
        ),
    ] = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="FIELD", help="A GIS field that is not to be read. May be repeated."),
    ] = None,
) -> None:
    """Write a project file from a drawing, GIS files or an SSAP model, or a starter project.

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
        "design": design,
        "no_stages": no_stages or None,
        "unroll": unroll,
        "column": _pairs(column),
        "ignore": ignore or None,
        "materials": materials,
    }
    options = {key: value for key, value in given.items() if value is not None}
    if design is not None and no_stages:
        raise typer.BadParameter(
            gettext("a design profile needs a stage: remove one of the two"),
            param_hint="--design, --no-stages",
        )
    if out.suffix.lower() != ".toml":
        raise typer.BadParameter(gettext("name a file that ends in .toml"), param_hint="--out")
    picture = out.with_name(f"{out.stem}-problem.png")
    work = partial(_init, sources or [], out, options, force, lang)
    raise typer.Exit(run_guarded(work, sources[0] if sources else None, picture=picture, language=lang))


def _pairs(texts: list[str] | None) -> dict[str, str] | None:
    pairs = [text.partition("=") for text in texts or ()]
    if not all(key and field for key, _, field in pairs):
        raise typer.BadParameter(gettext("write a key, = and a field, as in c=COES"), param_hint="--column")
    return {key.strip(): field.strip() for key, _, field in pairs} or None


def _numbers(text: str | None, count: int, option: str) -> list[float] | None:
    if text is None:
        return None
    try:
        numbers = [float(word) for word in text.replace(",", " ").split()]
    except ValueError:
        numbers = []
    if len(numbers) != count:
        raise typer.BadParameter(
            gettext("give {count} numbers with decimal points, between commas", count=count),
            param_hint=option,
        )
    return numbers


def _init(sources: list[Path], out: Path, options: dict[str, Any], force: bool, language: Language) -> Status:
    from slopestab.cli.summary import print_files
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.model.errors import InputError

    picture = out.with_suffix(".png")
    for path in () if force else (out, picture):
        if os.path.lexists(path):
            raise InputError(
                gettext(
                    "{path} exists already: choose another --out, or add --force to replace it", path=path
                )
            )
    check_folder(out.parent)
    for source in sources:
        if source.suffix.lower() in _SHAPEFILE_PARTS:
            raise InputError(
                gettext(
                    "{source} is a part of a shapefile: name {source2}",
                    source=source,
                    source2=source.with_suffix(".shp"),
                )
            )
        if len(sources) > 1 and source.suffix.lower() not in _GIS:
            raise InputError(
                gettext(
                    "{source} is no GIS file, and only those can be read together: name one source",
                    source=source,
                )
            )
    if sources and sources[0].suffix.lower() != ".mod":
        text, png = _from_drawing(sources, out, options, language)
    elif options:
        raise InputError(
            gettext(
                "--{options} applies to a drawing only: remove it",
                options=next(iter(options)).replace("_", "-"),
            )
        )
    else:
        text, png = _from_ssap(sources[0], language) if sources else _starter(out, language)
    print_files(write_files(out.parent, {out.name: text.encode(), picture.name: png}), language)
    return Status.PASSED


def _from_drawing(
    sources: list[Path], out: Path, options: dict[str, Any], language: Language
) -> tuple[str, bytes]:
    from slopestab.cli.soil_values import print_soil_values
    from slopestab.cli.terminal import Terminal
    from slopestab.io.init.draft import draft_of
    from slopestab.io.init.plan import StagePair
    from slopestab.io.init.project_text import project_text
    from slopestab.io.init.soil_table import with_soil_table
    from slopestab.model.errors import InputError
    from slopestab.report.drawing_pictures.dxf_preview import draft_picture, notes_of, part_lines

    layers = options.pop("ground", None), options.pop("water", None), options.pop("design", None)
    names = StagePair("attuale", "progetto") if language is Language.IT else StagePair()
    stages = None if options.pop("no_stages", False) else names
    table = options.pop("materials", None)
    try:
        draft = draft_of(sources, _drawing_keys(sources, out, options), *layers, stages)
    except InputError as error:
        error.args = (_in_terms_of_options(str(error)),)
        raise
    if table:
        draft = with_soil_table(draft, table)
    notes = notes_of(draft, language)
    terminal = Terminal()
    terminal.lines(", ".join(map(str, sources)), "bold")
    terminal.items(part_lines(draft, language), mark=" ")
    print_soil_values(draft.soils, draft.readings, language)
    for heading, group in notes.items():
        terminal.heading(heading, "bold yellow" if group[0].doubt else "bold")
        terminal.items(map(str, group), mark=" ")
    if all(part.material in draft.soils for part in draft.plan.parts):
        terminal.heading(language.tr("Compare the picture and the soil values with your files."), "")
    else:
        terminal.heading(
            language.tr("Compare the picture with the drawing, then fill in the soil values."), ""
        )
    comments = [line for heading, group in notes.items() for line in (f"{heading}:", *map(str, group))]
    frame = draft.project.provenance.drawing
    in_doubt = any(guess.notice.code == "dxf-units-in-doubt" for guess in draft.guesses)
    units = frame.units if frame and in_doubt else None
    text = project_text(
        draft.plan,
        sources[0].stem,
        draft.loads_and_supports,
        comments,
        units,
        draft.soils,
        table and _path_from(out.parent, table),
    )
    return text, draft_picture(draft, ", ".join(source.name for source in sources), language)


def _drawing_keys(sources: list[Path], out: Path, options: dict[str, Any]) -> "DrawingKeys":
    from slopestab.io.dxf.keys import DrawingKeys
    from slopestab.model.errors import InputError

    files = [_path_from(out.parent, source) for source in sources]
    attributes = {"columns": options.pop("column", {}), "ignore": options.pop("ignore", ())}
    if sources[0].suffix.lower() in _GIS:
        options["gis"] = files if len(files) > 1 else files[0]
        options["attributes"] = attributes if any(attributes.values()) else None
    elif any(attributes.values()):
        raise InputError(gettext("--column and --ignore apply to GIS files only: remove them"))
    else:
        options["dxf"] = files[0]
    try:
        return DrawingKeys(**options)
    except InputError as error:
        raise InputError(str(error).replace("DrawingKeys: ", "--")) from None


def _in_terms_of_options(message: str) -> str:
    """There is no project file yet to write the cure in."""
    column = r'in section\.attributes, [^=]* columns = \{ (\w+) = (".*?") \}'
    message = re.sub(column, gettext("with --column") + r" \1=\2", message)
    message = re.sub(r'ignore = \[(".*?")\]', r"--ignore \1", message)
    return message.replace(gettext("set unroll = true"), gettext("give --unroll"))


def _path_from(folder: Path, source: Path) -> str:
    try:
        return Path(os.path.relpath(source.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return source.resolve().as_posix()


def _from_ssap(source: Path, language: Language) -> tuple[str, bytes]:
    from slopestab.cli.summary import print_preview
    from slopestab.io.ssap import init_ssap
    from slopestab.report.preview import preview_of

    readings: dict[tuple[str, str], SoilReading] = {}
    text, project = init_ssap(source, readings)
    preview = preview_of(project)
    print_preview(source, preview, readings, language)
    return text, _model_picture(preview, language)


def _starter(out: Path, language: Language) -> tuple[str, bytes]:
    from slopestab.cli.terminal import Terminal
    from slopestab.model.project import Project
    from slopestab.report.preview import preview_of

    text = resources.files("slopestab.io.init").joinpath("starter.toml").read_text(encoding="utf-8")
    Terminal().lines(
        language.tr(
            "A starter project, with made-up values. Edit it, then: slopestab run {file} --out results",
            file=out,
        )
    )
    return text, _model_picture(preview_of(Project(**tomllib.loads(text))), language)


def _model_picture(preview: "Preview", language: Language) -> bytes:
    from slopestab.report.plate.export import plate_files
    from slopestab.report.plate.plates import model_plate

    return plate_files([model_plate(preview, language)], "png")[0]
