"""A section resolved into its ground, its hard base and the zones between them."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slopestab.i18n.language import gettext
from slopestab.model import notices
from slopestab.model.errors import InputError
from slopestab.model.fills import raised_ground
from slopestab.model.layers import loose_ends, lost_to_ground, region_area, stratum_area
from slopestab.model.lines import Floats, format_coordinate, level_at, monotone_line
from slopestab.model.notice import Notice
from slopestab.model.outline import level_base, outline_of_regions, without_side_walls
from slopestab.model.overhangs import Overhang, ground_line
from slopestab.model.overlay import overlay
from slopestab.model.polygons import LocalOrigin
from slopestab.model.section import Section
from slopestab.model.wall_overhangs import attach_to_walls

# In metres. No slope is larger, and the noding grid needs the remaining digits.
_LARGEST = 1e6


@dataclass(frozen=True)
class Zone:
    """One connected piece of a stratum or region. It may have holes."""

    material: str
    polygon: shapely.Polygon


@dataclass(frozen=True, eq=False)
class Geometry:
    """Zones that fill the section between two rising lines, in the section's own coordinates."""

    ground: Floats
    base: Floats
    zones: tuple[Zone, ...]
    notices: tuple[Notice, ...]
    # Cut off the ground, and in no zone.
    overhangs: tuple[Overhang, ...] = ()
    # Those of the notices which say that a stratum or a region is lost, wholly or in part; by its place.
    losses: dict[str, Notice] = field(default_factory=dict)

    @property
    def x_range(self) -> tuple[float, float]:
        return float(self.ground[0, 0]), float(self.ground[-1, 0])

    def ground_at(self, x: ArrayLike, side: Literal["left", "right"] = "right") -> Floats:
        """The level of the ground; at a vertical step, just to `side` of it."""
        return level_at(self.ground, x, side)

    def height_above_ground(self, point: tuple[float, float]) -> float:
        """The least distance from a point in the air to the ground, which may be a face; 0 in the soil."""
        if point[1] <= self.ground_at(point[0]):
            return 0.0
        return float(shapely.distance(shapely.LineString(self.ground), shapely.Point(point)))


@lru_cache(maxsize=16)
def geometry_of(section: Section) -> Geometry:
    """Resolve a section. Raises InputError, with one problem a line, if it describes no single body."""
    frame, ground, tops, by_place, overhangs = _parts(section)
    present, regions = section.present_regions.values(), list(by_place.values())
    fills = {place: by_place[place] for place, region in zip(by_place, present, strict=True) if region.fill}
    if fills and ground is not None:
        ground, of_fills = raised_ground(ground, fills, frame)
        overhangs += of_fills
    ground, base, of_regions, found = _ground_and_base(section, ground, by_place, frame)
    overhangs += of_regions
    overhangs, with_strips = attach_to_walls(overhangs, regions, [r.material for r in present], ground, frame)
    found += [overhang.notice for overhang in overhangs]
    outline = shapely.Polygon(frame.local(np.vstack([ground, base[::-1]])))
    areas: list[shapely.Geometry] = [outline] if section.strata else []
    areas += [stratum_area(top, base, frame) for top in tops] + with_strips
    places = [f"section.strata[{index + 1}]" for index in range(len(section.strata))]
    places += by_place
    materials = [stratum.material for stratum in section.strata] + [r.material for r in present]

    pieces, filled = overlay(outline, areas, places, frame)
    found += filled + loose_ends(tops, areas[1:], ground, base, frame)
    # A stratum is meant to be clipped to the ground.
    losses = [shapely.MultiPolygon()] * len(section.strata) + lost_to_ground(
        regions, ground, overhangs, frame
    )
    zones, loss_notices = [], {}
    for place, material, area, polygons, lost in zip(places, materials, areas, pieces, losses, strict=True):
        restored = shapely.normalize(frame.restored_polygons(polygons))
        zones += [Zone(material, polygon) for polygon in sorted(restored, key=lambda part: part.bounds)]
        names = {"place": place.removesuffix(".polygon"), "material": material}
        if not lost.is_empty:
            loss_notices[place] = _loss_notice(lost, shapely.area(area), bool(len(polygons)), frame, names)
        elif not len(polygons):
            loss_notices[place] = notices.NO_AREA(**names)
    if not zones:
        raise InputError(gettext("section: it has no area: check its coordinates, which are in metres"))
    ground.flags.writeable = base.flags.writeable = False
    return Geometry(
        ground, base, tuple(zones), (*found, *loss_notices.values()), tuple(overhangs), loss_notices
    )


def _loss_notice(
    lost: shapely.MultiPolygon, whole: float, partly: bool, frame: LocalOrigin, names: dict[str, str]
) -> Notice:
    if not partly:
        return notices.ALL_ABOVE_GROUND(area=lost.area, **names)
    largest = max(lost.geoms, key=lambda piece: piece.area)
    x, y = frame.restored(largest.point_on_surface().coords[0]).tolist()
    return notices.ABOVE_GROUND(area=lost.area, whole=whole, x=x, y=y, **names)


def _missing_parts(section: Section) -> list[str]:
    problems = []
    if not section.strata and not section.present_regions:
        problems.append(gettext("section: it has no soil: give ground, bottom and strata, or regions"))
    if section.strata and section.ground is None:
        problems.append(gettext("section.ground: strata need it: give its points"))
    if section.strata and section.bottom is None:
        problems.append(
            gettext("section.bottom: strata need it: give the level of the hard base, below the ground")
        )
    for index, stratum in enumerate(section.strata, 1):
        if index == 1 and stratum.top is not None:
            problems.append(
                gettext(
                    "section.strata[1].top: the first stratum starts at the ground: remove its top, or put "
                    "before it the stratum that lies above"
                )
            )
        if index > 1 and stratum.top is None:
            problems.append(
                gettext(
                    "section.strata[{index}].top: every stratum after the first needs it: add it", index=index
                )
            )
    return problems


def _parts(
    section: Section,
) -> tuple[LocalOrigin, Floats | None, list[Floats], dict[str, shapely.Geometry], list[Overhang]]:
    """The frame, the ground, the tops after the first, the regions in the frame, and the ground's overhangs."""
    problems = _missing_parts(section)
    given = {"section.ground": section.ground}
    given |= {f"section.strata[{i}].top": stratum.top for i, stratum in enumerate(section.strata, 1)}
    lines = {place: np.array(points, dtype=float) for place, points in given.items() if points}
    rings = {
        f"section.regions[{index}].polygon": np.array(region.polygon, dtype=float)
        for index, region in section.present_regions.items()
    }
    if not lines and not rings:
        raise InputError("\n".join(problems))
    points = np.vstack([*lines.values(), *rings.values()])
    if section.bottom is not None:
        points = np.vstack([points, [points[0, 0], section.bottom]])
    if (size := np.ptp(points, axis=0).max()) > _LARGEST:
        raise InputError(
            gettext(
                "section: its parts lie {size} m apart: give them all in metres, from one origin",
                size=format_coordinate(size),
            )
        )
    frame = LocalOrigin(points)
    regions = {}
    overhangs: list[Overhang] = []
    for place, corners in (lines | rings).items():
        try:
            if place == "section.ground":
                lines[place], overhangs = ground_line(corners, place)
            elif place in lines:
                lines[place] = monotone_line(corners, place)
            else:
                regions[place] = region_area(corners, place, frame)
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    return frame, lines.pop("section.ground", None), list(lines.values()), regions, overhangs


def _ground_and_base(
    section: Section, ground: Floats | None, regions: dict[str, shapely.Geometry], frame: LocalOrigin
) -> tuple[Floats, Floats, list[Overhang], list[Notice]]:
    found: list[Notice] = []
    if ground is not None:
        ground, found = without_side_walls(ground)
        if section.bottom is not None:
            return ground, level_base(ground, section.bottom), [], found
    ground, base, overhangs = outline_of_regions(regions, ground, section.bottom, frame)
    if section.bottom is not None and base[:, 1].min() > section.bottom:
        found.append(notices.BOTTOM_UNUSED(bottom=float(section.bottom)))
    return ground, base, overhangs, found
