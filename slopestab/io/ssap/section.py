"""The section of a .DAT file, the water table of a .FLD and the materials of a .GEO."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import Message, gettext
from slopestab.io.document import SoilReading
from slopestab.io.ssap import notices
from slopestab.io.ssap.mod_file import SsapModel
from slopestab.io.ssap.parsing import Points, SsapSurface, number_rows, points_in, surfaces_in
from slopestab.io.ssap.project_writer import ProjectWriter
from slopestab.model.base import MAX_PARTS, MAX_VERTICES
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_GAP, MAX_OFFSET, Floats, level_at, monotone_line
from slopestab.model.strength import without_placeholders

# In m². Less is the rounding of a shared edge.
_OVERLAP = 0.01
_MAX_OVERLAPS = 20

_COLUMNS = ("phi", "c", "cu", "gamma", "gamma_sat", "sigma_ci", "gsi", "mi", "disturbance")
_ROW_FORMAT = Message("φ′ c′ cu γ γsat, and for rock also σci GSI mi D")


def read_surfaces(folder: SsapModel) -> list[SsapSurface]:
    path = folder.path("dat")
    surfaces = surfaces_in(str(path), folder.lines(path))
    if len(surfaces) != folder.layers:
        raise InputError(
            gettext(
                "{path} has {count} surfaces, but {name} declares {layers} layers: correct one of the two",
                path=path,
                count=len(surfaces),
                name=folder.mod.name,
                layers=folder.layers,
            )
        )
    if len(surfaces) > MAX_PARTS or sum(len(surface.points) for surface in surfaces) > MAX_VERTICES:
        raise InputError(
            gettext(
                "{path} has more than {max_parts} surfaces or {max_vertices:,} points: simplify it",
                path=path,
                max_parts=MAX_PARTS,
                max_vertices=MAX_VERTICES,
            )
        )
    if _is_lens(surfaces[0]):
        raise InputError(
            gettext(
                "{place}: it is closed, but the first surface is the ground: open it", place=surfaces[0].place
            )
        )
    return surfaces


def add_section(draft: ProjectWriter, surfaces: list[SsapSurface], slips: list[SsapSurface]) -> Floats:
    """Returns the ground, with rising x."""
    numbered = dict(enumerate(surfaces, 1))
    tops = {n: monotone_line(s.points, s.place) for n, s in numbered.items() if not _is_lens(s)}
    ground = tops[1]
    # SSAP has no base, so ours lies where it should stop no surface.
    lowest = min(y for surface in surfaces + slips for _, y in surface.points)
    width, relief = np.ptp(ground, axis=0)
    bottom = math.floor(lowest - max(relief, width / 4))
    draft.notices.append(notices.BOTTOM(bottom=bottom))
    draft.table("section", {"bottom": bottom, "ground": surfaces[0].points}, surfaces[0].place)
    for n in tops:
        keys = {"material": material_name(n)} | ({"top": numbered[n].points} if n > 1 else {})
        note = (
            gettext("From the top down: each stratum replaces the earlier ones below its top.")
            if n == 1
            else ""
        )
        draft.item("section.strata", keys, numbered[n].place, note)
    lenses = {n: surface.points[:-1] for n, surface in numbered.items() if n not in tops}
    for n, corners in lenses.items():
        keys = {"material": material_name(n), "polygon": corners}
        draft.item(
            "section.regions", keys, numbered[n].place, gettext("A lens, over the strata and earlier lenses.")
        )
    _note_overlaps(draft, tops, lenses, bottom)
    return ground


def _is_lens(surface: SsapSurface) -> bool:
    return len(surface.points) > 3 and math.dist(surface.points[0], surface.points[-1]) <= MAX_GAP


def _note_overlaps(
    draft: ProjectWriter, tops: dict[int, Floats], lenses: dict[int, Points], bottom: float
) -> None:
    """Wherever the order of two layers decides which one is there."""
    under = {n: _area([*top, (top[-1, 0], bottom), (top[0, 0], bottom)]) for n, top in tops.items()}
    soil = under.pop(1)
    under = {n: _in_soil(area, soil) for n, area in under.items()}
    rings = {n: _in_soil(_area(corners), soil) for n, corners in lenses.items()}
    found = []
    for n, ring in rings.items():
        for later, other in (rings | under).items():
            if later > n and (area := ring.intersection(other).area) > _OVERLAP:
                kept = later if later in rings else n
                found.append(notices.OVERLAP(first=n, second=later, area=area, kept=kept))
    for n, earlier in under.items():
        span = shapely.box(tops[n][0, 0], bottom, tops[n][-1, 0], tops[1][:, 1].max())
        for later, other in under.items():
            if later > n and (area := other.intersection(span).difference(earlier).area) > _OVERLAP:
                found.append(notices.CROSSING(first=n, second=later, area=area))
    draft.notices += found[:_MAX_OVERLAPS]
    if len(found) > _MAX_OVERLAPS:
        draft.notices.append(notices.MORE_OVERLAPS(count=len(found) - _MAX_OVERLAPS))


def _area(corners: Points) -> BaseGeometry:
    return shapely.make_valid(shapely.Polygon(corners), method="structure", keep_collapsed=False)


def _in_soil(area: BaseGeometry, soil: BaseGeometry) -> BaseGeometry:
    # Where two outlines only touch, the intersection also holds lines.
    return shapely.MultiPolygon([part for part in shapely.get_parts(area.intersection(soil)) if part.area])


def add_water(draft: ProjectWriter, folder: SsapModel, ground: Floats) -> None:
    path = folder.path("fld")
    table = monotone_line(points_in(str(path), folder.lines(path)), str(path))
    (start, _), (end, _) = table[0], table[-1]
    if end <= ground[0, 0] or start >= ground[-1, 0]:
        raise InputError(
            gettext("{path}: the water table lies wholly beside the section: correct its x", path=path)
        )
    before = _level_run(table[0], ground[ground[:, 0] < start][::-1], ground)[::-1]
    after = _level_run(table[-1], ground[ground[:, 0] > end], ground)
    if before or after:
        draft.notices.append(notices.WATER_EXTENDED(file=path.name, start=float(start), end=float(end)))
    note = gettext("Above the ground the table is ponded water.")
    draft.table("water", {"table": [*before, *table.tolist(), *after]}, str(path), note)


def _level_run(end: Floats, beyond: Floats, ground: Floats) -> Points:
    """The table from its end to the edge: level, but along the ground where that would make a new pond."""
    x, level = end.tolist()
    if not len(beyond) or abs(beyond[-1, 0] - x) <= MAX_OFFSET:
        return []
    last = (x, float(level_at(ground, x, "right" if beyond[-1, 0] > x else "left")))
    if level > last[1] + MAX_OFFSET:
        return [(beyond[-1, 0], level)]
    run = []
    for x, y in beyond.tolist():
        if (last[1] - level) * (y - level) < 0:
            run.append((round(last[0] + (x - last[0]) * (level - last[1]) / (y - last[1]), 4), level))
        if y <= level:
            run.append((x, y))
        last = x, y
    return run if last[1] <= level else [*run, (last[0], level)]


def material_name(layer: int) -> str:
    return f"layer_{layer}"


def add_materials(draft: ProjectWriter, folder: SsapModel) -> bool:
    """Returns whether any has both a drained and an undrained strength."""
    path = folder.path("geo")
    rows = number_rows(folder.lines(path), (5, 9), str(_ROW_FORMAT))
    if len(rows) < folder.layers:
        raise InputError(
            gettext(
                "{path} has {count} rows, but {name} declares {layers} layers: give a row for each",
                path=path,
                count=len(rows),
                name=folder.mod.name,
                layers=folder.layers,
            )
        )
    if len(rows) > folder.layers:
        draft.notices.append(notices.SPARE_ROWS(file=path.name, layers=folder.layers))
    both = []
    for layer, (place, values) in enumerate(rows[: folder.layers], 1):
        keys = without_placeholders(dict(zip(_COLUMNS, values, strict=False)))
        if "sigma_ci" in keys and (soil := [key for key in ("phi", "c", "cu") if key in keys]):
            draft.notices.append(notices.ROCK_AND_SOIL(layer=layer, keys=", ".join(soil)))
            keys = {key: value for key, value in keys.items() if key not in soil}
        if keys["gamma_sat"] == 0:
            draft.notices.append(notices.NO_GAMMA_SAT(layer=layer))
            del keys["gamma_sat"]
        if "phi" in keys and "cu" in keys:
            both.append(str(layer))
        keys = dict(sorted(keys.items(), key=lambda item: not item[0].startswith("gamma")))
        draft.table(f"materials.{material_name(layer)}", keys, place)
        for key in keys:
            cell = Message(
                "line {number}, value {column}",
                number=place.rpartition(" ")[2],
                column=_COLUMNS.index(key) + 1,
            )
            draft.readings[material_name(layer), key] = SoilReading(path.name, cell)
    if both:
        draft.notices.append(notices.BOTH_STRENGTHS(layers=", ".join(both)))
    return bool(both)
