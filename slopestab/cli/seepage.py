"""`slopestab seepage`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import slopestab
from slopestab.cli.options import DEFAULT_OUT, Lang, Out, PaperSize, formats_option, layout_of
from slopestab.cli.status import PROBLEM_PICTURE, Status, run_guarded
from slopestab.i18n.language import Language, gettext
from slopestab.report.formats import PICTURES, OutputOptions

if TYPE_CHECKING:
    from slopestab.model.project import Project

SEEPAGE_FORMATS = ("json", *PICTURES, "dxf")


def seepage(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.toml", readable=False, help="A project file with [seepage].")
    ],
    out: Out = DEFAULT_OUT,
    stage: Annotated[
        str | None, typer.Option(metavar="NAME", help="Just this stage; by default, each that has seepage.")
    ] = None,
    formats: Annotated[
        str, typer.Option(metavar="LIST", help=f"Any of {','.join(SEEPAGE_FORMATS)}.")
    ] = "json,png",
    lang: Lang = Language.EN,
    paper: Annotated[
        PaperSize, typer.Option(case_sensitive=False, metavar="A4|A3", help="The size of the plates.")
    ] = PaperSize.A3,
) -> None:
    """Compute the seepage alone: discharge and flow net."""
    chosen, layout = formats_option(formats, SEEPAGE_FORMATS), layout_of(lang, None, paper, False)
    work = partial(_run, project, out, stage, chosen, layout)
    raise typer.Exit(run_guarded(work, project, picture=out / PROBLEM_PICTURE, language=lang))


def _run(path: Path, folder: Path, stage: str | None, formats: list[str], layout: OutputOptions) -> Status:
    from slopestab.analysis.seepage_result import seepage_results
    from slopestab.cli.seepage_summary import print_seepage
    from slopestab.cli.summary import print_files
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.io.project_file import read_project
    from slopestab.model.stage_notices import project_notices
    from slopestab.report.seepage_files import render_seepage

    check_folder(folder)
    # The flow needs neither the hazard grid nor the records that these may name.
    project, _ = read_project(path, without=("seismic", "studies"))
    flows = seepage_results(project, _stages(project, stage))
    notices = (*project.provenance.notices, *project_notices(project))
    print_seepage(path, project, flows, notices, layout.language)
    files = render_seepage(project, flows, notices, formats, layout)
    print_files(write_files(folder, files), layout.language)
    return Status.PASSED


def _stages(project: "Project", wanted: str | None) -> list[str | None]:
    """Those to solve, whether or not they have a check. Raises InputError if there are none."""
    from slopestab.model.stage_model import analysed_stages, model_of

    stages = dict.fromkeys((*analysed_stages(project), *(one.name for one in project.stages)))
    stages_with_seepage = [stage for stage in stages if model_of(project, stage).seepage]
    if not stages_with_seepage:
        raise slopestab.InputError(
            gettext(
                "seepage: the project has none to compute: give each soil its permeability k and, in place "
                "of water.table, add a [seepage] table such as heads = [{{ along = [[0, 0], [0, 10]], level "
                "= 10 }}]"
            )
        )
    if wanted is None:
        return stages_with_seepage
    if wanted not in stages_with_seepage:
        fault = gettext("has no seepage") if wanted in stages else gettext("is not a stage of this project")
        names = ", ".join(filter(None, stages_with_seepage))
        cure = gettext("use one of {names}", names=names) if names else gettext("remove it")
        raise slopestab.InputError(f"--stage: {wanted!r} {fault}: {cure}")
    return [wanted]
