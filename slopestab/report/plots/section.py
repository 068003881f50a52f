"""The pictures of a section: the model with a check's surfaces, its mechanisms, and the sliding mass."""

from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.project import Project
from slopestab.report.plots import seepage, surfaces
from slopestab.report.plots.artist import Box
from slopestab.report.plots.collapse import draw_collapse, label_collapse
from slopestab.report.plots.drawdown import draw_low_water, with_acting_pond
from slopestab.report.plots.fs_map import draw_fs_map
from slopestab.report.plots.joints import draw_joints, label_joints
from slopestab.report.plots.loads_and_supports import draw_loads, draw_supports, label_loads, label_supports
from slopestab.report.plots.search_limits import draw_limits, draw_windows
from slopestab.report.plots.slices import draw_slices, draw_thrust
from slopestab.report.plots.strata import draw_outline, draw_strata, label_strata
from slopestab.report.plots.styles import material_swatches
from slopestab.report.plots.view import View
from slopestab.report.plots.water import draw_pond, draw_water, label_water
from slopestab.results.check import CheckResult


def plot_section(
    view: View,
    project: Project,
    language: Language,
    check: CheckResult | None = None,
    *,
    detail: Box | None = None,
) -> None:
    """Draw everything, then label it, what matters most first.

    The surfaces within `detail`, the window of another view, are left for that view to name.
    """
    geometry, fills = geometry_of(project.section), material_swatches(project.materials)
    checks = [check] if check else []
    draw_pond(view, with_acting_pond(project, checks), geometry)
    draw_strata(view, geometry, fills)
    seepage.draw_equipotentials(view, project)
    if check:
        draw_collapse(view, check)
    draw_model(view, project, geometry, checks)
    draw_limits(view, project, geometry, check)
    draw_windows(view, project, geometry, check, language)
    if check:
        surfaces.draw_mechanisms(view, check)
        surfaces.draw_surfaces(view, check)
        label_collapse(view, check, language)
        surfaces.label_critical(view, check, language)
    label_loads(view, project, geometry, check.surfaces[0] if check else None, language)
    if check:
        with view.keeping_off(view.mm(surface.points) for surface in check.surfaces[1:]):
            surfaces.label_mechanisms(view, check, language, detail)
        surfaces.label_ranks(view, check, detail)
    label_supports(view, project, language)
    label_joints(view, project, fills)
    label_water(view, project, geometry, fills)
    seepage.label_seepage(view, project, language)
    label_strata(view, geometry, fills)
    seepage.label_equipotentials(view, project, language)


def plot_flow_net(view: View, model: Project, language: Language) -> None:
    """The model's stored flow, without the loads and supports, which play no part in it."""
    geometry, fills = geometry_of(model.section), seepage.plain_swatches(model)
    draw_pond(view, model, geometry)
    draw_strata(view, geometry, fills)
    view.reserve_line(view.mm(geometry.ground), 0.1)
    seepage.draw_equipotentials(view, model, seepage.EQUIPOTENTIAL)
    seepage.draw_flow_lines(view, model)
    seepage.draw_seepage(view, model)
    seepage.mark_hydraulic_failure(view, model, language)
    seepage.label_seepage(view, model, language)
    seepage.label_equipotentials(view, model, language, seepage.EQUIPOTENTIAL)
    label_strata(view, geometry, fills)


def plot_mechanisms(
    view: View, project: Project, language: Language, check: CheckResult, *, detail: Box | None = None
) -> None:
    """The lowest surface of each valley, over the map of the least Fs."""
    geometry = geometry_of(project.section)
    draw_fs_map(view, geometry, check, language)
    draw_pond(view, with_acting_pond(project, [check]), geometry)
    draw_outline(view, geometry)
    draw_model(view, project, geometry, [check])
    draw_limits(view, project, geometry, check)
    draw_windows(view, project, geometry, check, language)
    surfaces.draw_mechanisms(view, check)
    surfaces.draw_surfaces(view, check, alone=True)
    surfaces.label_critical(view, check, language, "M1  ")
    surfaces.label_mechanisms(view, check, language, detail)


def plot_mass(
    view: View, project: Project, language: Language, check: CheckResult, *, sliced: bool = True
) -> None:
    """The critical surface alone; if `sliced`, with its slices and its line of thrust."""
    geometry, fills, critical = (
        geometry_of(project.section),
        material_swatches(project.materials),
        check.surfaces[0],
    )
    draw_pond(view, with_acting_pond(project, [check]), geometry)
    draw_strata(view, geometry, fills)
    if sliced:
        draw_slices(view, geometry, critical)
    draw_model(view, project, geometry, [check])
    surfaces.draw_surfaces(view, check, alone=True)
    if sliced:
        draw_thrust(view, critical)
    surfaces.label_critical(view, check, language)
    label_loads(view, project, geometry, critical, language)
    label_supports(view, project, language)
    label_joints(view, project, fills)
    label_strata(view, geometry, fills)


def draw_model(view: View, project: Project, geometry: Geometry, checks: Sequence[CheckResult]) -> None:
    """What lies over the strata: joints, supports, loads and water."""
    view.reserve_line(view.mm(geometry.ground), 0.1)
    draw_joints(view, project)
    draw_supports(view, project)
    draw_loads(view, project, geometry)
    draw_water(view, project, geometry)
    draw_low_water(view, project, geometry, checks)
