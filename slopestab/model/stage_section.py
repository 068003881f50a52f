"""The section of one stage."""

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.model.base import Line
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import MAX_OFFSET, format_coordinate, format_point
from slopestab.model.section import Section
from slopestab.model.stage import Stage, is_in_stage


def stage_section(section: Section, stage: Stage | None) -> Section:
    """The section with the stage's ground. The regions of other stages stay in the list, to keep the numbers."""
    if stage is None:
        return section
    regions = tuple(
        region.model_copy(update={"stages": None}) if is_in_stage(region, stage.name) else region
        for region in section.regions
    )
    ground = _whole_ground(stage.ground, section) if stage.ground else section.ground
    return section.model_copy(update={"regions": regions, "ground": ground})


def _whole_ground(drawn: Line, section: Section) -> Line:
    """A design profile is often drawn only where it differs. Beyond its ends the section's ground goes on."""
    own, old = (np.array(line, float) for line in (drawn, section.ground or geometry_of(section).ground))
    own, old = (line if line[0, 0] < line[-1, 0] else line[::-1] for line in (own, old))
    along = np.append(0, np.cumsum(np.hypot(*np.diff(old, axis=0).T)))
    existing, beyond = shapely.LineString(old), []
    for end, outward in ((0, -1), (-1, 1)):
        point = shapely.Point(own[end])
        if outward * (old[end, 0] - own[end, 0]) <= MAX_OFFSET:
            beyond.append(old[:0])
        elif (gap := existing.distance(point)) > MAX_OFFSET:
            raise InputError(
                gettext(
                    "section.ground: it stops at {point}, {gap} m from the section's ground: end it on "
                    "that ground, or lead it to the edge of the section",
                    point=format_point(own[end]),
                    gap=format_coordinate(gap),
                )
            )
        else:
            beyond.append(old[outward * (along - existing.project(point)) > 2 * gap + 1e-6])
    return tuple(map(tuple, np.vstack([beyond[0], own, beyond[1]]).tolist()))
