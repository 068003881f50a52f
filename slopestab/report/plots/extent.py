"""The parts of a section that a picture has to show, in m."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slopestab.model.elements import elements_of
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import level_at
from slopestab.model.project import Project
from slopestab.report.plots.artist import Box
from slopestab.report.plots.seepage import seepage_extent, seepage_levels
from slopestab.report.plots.surfaces import crack_line
from slopestab.report.plots.water import water_across, water_lines
from slopestab.results.bounds import Rings, is_bound
from slopestab.results.check import CheckResult
from slopestab.results.surface import SurfaceResult


def bounding_box(*parts: ArrayLike) -> Box:
    points = np.vstack([np.reshape(part, (-1, 2)) for part in parts])
    return Box(*map(float, points.min(axis=0)), *map(float, points.max(axis=0)))


def whole_section(project: Project) -> Box:
    geometry = geometry_of(project.section)
    waters = (water_across(line, geometry) for line in water_lines(project))
    highest = [(geometry.x_range[0], line[:, 1].max()) for line in waters]
    highest += seepage_extent(project)
    return bounding_box(geometry.ground, geometry.base, highest, [row.head for row in project.piles])


def lowest_feature(project: Project, check: CheckResult, *, strata: bool = True) -> float:
    """The level under which there is only the lowest soil, on a level base; without `strata`, only soil."""
    geometry = geometry_of(project.section)
    levels = [geometry.ground[:, 1].min()]
    if strata:
        x, y = shapely.get_coordinates([zone.polygon for zone in geometry.zones]).T
        levels += [*y[y > level_at(geometry.base, x) + 1e-3]]
        levels += [geometry.base[:, 1].min()] if np.ptp(geometry.base[:, 1]) else []
    levels += [bounding_box(surface.points).bottom for surface in (*check.surfaces, *check.mechanisms)]
    levels += [bounding_box(ring).bottom for ring in _governing_mass(check)]
    levels += [row.head[1] - row.length for row in project.piles]
    levels += [item.tail[1] for item in elements_of(project)]
    levels += [load.level for load in project.surcharges if load.level is not None]
    levels += [bounding_box(joint.line).bottom for joint in project.joints]
    levels += [water_across(line, geometry)[:, 1].min() for line in water_lines(project)]
    levels += seepage_levels(project)
    if check.drawdown:
        levels.append(water_across(check.drawdown.table, geometry)[:, 1].min())
    if check.search:
        levels += [bounding_box(ring).bottom for ring in check.search.obstacles]
        levels += [] if check.search.lowest is None else [check.search.lowest]
    return float(min(levels))


def sliding_mass(surface: SurfaceResult) -> Box:
    slices = surface.slices
    # The ground between its ends may stand above them both.
    tops = np.add(slices.height, np.convolve(slices.y, (0.5, 0.5), "valid"))
    return bounding_box(surface.points, crack_line(surface), (slices.x[0], tops.max()))


def _governing_mass(check: CheckResult) -> Rings:
    """The mechanism of limit analysis, where the verdict rests on it."""
    mechanism = check.bounds.mechanism if check.bounds and is_bound(check.basis) else None
    return mechanism.mass if mechanism else ()


def around_slide(check: CheckResult) -> Box:
    """Around the critical surface, and the others that stay near it."""
    critical = sliding_mass(check.surfaces[0])
    reach = critical.grown(0.6 * critical.width)
    boxes = (bounding_box(surface.points) for surface in check.surfaces)
    near = bounding_box(
        critical, *_governing_mass(check), *(box for box in boxes if bounding_box(box, reach) == reach)
    )
    return near.grown(0.08 * max(near.width, near.height))
