"""What bounds the surfaces: search windows, obstacles, the lowest level and the depth of the crack."""

from collections.abc import Iterator

import numpy as np

from slopestab.codes.design import checks_of
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check, Search
from slopestab.model.geometry import Geometry
from slopestab.model.project import Project
from slopestab.model.stage_model import StageModel
from slopestab.report.plots import styles
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.view import LabelStyle, View, points_along
from slopestab.results.check import CheckResult

# In mm: the band of each window, at the top of the view.
_BAND = 3.2
_MAX_BANDS = 6
_TAG = LabelStyle(Font(6, colour=styles.GREY))


def searches(project: Project, check: CheckResult | None) -> list[Search]:
    """The search of a check; without a check, every search of the model."""
    return [one.search for one in ([check] if check else _own_checks(project)) if one.search]


def _own_checks(model: Project) -> list[Check]:
    """A stage's model keeps the checks of the whole project. The default ones are in every stage."""
    stage = model.stage if isinstance(model, StageModel) and model.checks else None
    return [check for check in checks_of(model) if check.stage == stage]


def _bands(project: Project, check: CheckResult | None) -> list[tuple[str, tuple[float, float]]]:
    ends = ((end, getattr(search, end)) for search in searches(project, check) for end in ("toe", "head"))
    return list(dict.fromkeys(band for band in ends if band[1]))[:_MAX_BANDS]


def window_bands_height(project: Project, check: CheckResult | None) -> float:
    """The height that the windows take above the section, in mm."""
    return _BAND * len(_bands(project, check))


def draw_limits(view: View, project: Project, geometry: Geometry, check: CheckResult | None) -> None:
    found = searches(project, check)
    rings = dict.fromkeys(ring for search in found for ring in search.obstacles)
    if rings:
        view.artist.rings((view.mm(ring) for ring in rings), styles.OBSTACLE)
        view.key["obstacle"] = styles.OBSTACLE
    for level in {search.lowest for search in found if search.lowest is not None}:
        view.artist.lines([view.mm([(x, level) for x in geometry.x_range])], styles.LOWEST)
        view.key["lowest"] = styles.LOWEST
    if check is None:
        if project.tension_crack and project.tension_crack.depth != "auto":
            foot = geometry.ground - (0, project.tension_crack.depth)
            view.artist.lines([view.mm(foot)], styles.CRACK_DEPTH)
            view.key["crack-depth"] = styles.CRACK_DEPTH
        if given := list(_given_surfaces(project, geometry)):
            view.artist.lines(map(view.mm, given), styles.GIVEN)
            view.key["given"] = styles.GIVEN


def draw_windows(
    view: View, project: Project, geometry: Geometry, check: CheckResult | None, language: Language
) -> None:
    """A dimension line for the x range of each end of the surfaces, over a view of the whole section."""
    if not view.window.holds(geometry.ground):
        return
    for index, (end, window) in enumerate(_bands(project, check)):
        y = view.frame.top - (index + 0.7) * _BAND
        left, right = np.clip(view.mm([(x, 0) for x in window])[:, 0], 0, view.frame.right)
        view.artist.lines(
            [[(left, y), (right, y)], *([(x, y - 1), (x, y + 1)] for x in (left, right))], styles.WINDOW
        )
        text = term(language, "window", end)
        beside = _TAG.size(text)[0] / 2 + 0.6
        inside = [((left + right) / 2, y)] * int(right - left > 2 * beside + 3)
        view.label(text, [*inside, (right + beside, y), (left - beside, y)], _TAG)
        view.reserve([left, y - 0.5, right, y + 0.5])


def _given_surfaces(project: Project, geometry: Geometry) -> Iterator[np.ndarray]:
    """Their parts under the ground."""
    for surface in dict.fromkeys(check.surface for check in _own_checks(project) if check.surface):
        if surface.centre and surface.radius:
            angles = np.linspace(np.pi, 2 * np.pi, 721)
            line = surface.centre + surface.radius * np.column_stack([np.cos(angles), np.sin(angles)])
        else:
            line = points_along(surface.points or (), np.ptp(geometry.x_range) / 2000)
        (under,) = np.nonzero(line[:, 1] <= geometry.ground_at(line[:, 0]))
        if len(under) > 1:
            yield line[under[0] : under[-1] + 1]
