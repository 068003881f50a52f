"""The ponds that the fixed heads of a seepage problem put on the ground."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely.ops import substring

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats, format_coordinate, format_point, linked_runs
from slopestab.model.seepage import FixedHead, Seepage

# In m: shallower water is the rounding of a level that is meant to be the ground's.
_SHALLOWEST = 1e-3
# Beyond its line a pond may cover dips of this share of its depth. A greater fall is a slope or a bank's far side.
_DIP = 0.1


class Pond(NamedTuple):
    """`bed` is the ground under it, and `head` the number of a head that feeds it.

    `spread` is the length of the bed beyond the head's line, in m. `open_ends` are where no ground holds the water.
    """

    head: int
    level: float
    bed: Floats
    spread: float
    open_ends: tuple[float, ...]


class _Contacts(NamedTuple):
    """Where a head's line is on the ground: the distance along the ground, and the depth of water there."""

    along: Floats
    depth: Floats


def ponds_of(seepage: Seepage, ground: Floats) -> list[Pond]:
    """A pond spreads from its head's line to its shores. Raises InputError if it would run down a slope."""
    profile = shapely.LineString(ground)
    contacts = [_contacts(head, profile) for head in seepage.heads]
    levels = [head.level for head in seepage.heads]
    ponds = []
    for level in dict.fromkeys(levels):
        others = np.concatenate([[], *(c.along for c, h in zip(contacts, levels, strict=True) if h != level)])
        for basin in _basins(ground, level):
            feeding = {
                number: _Contacts(along[inside], depth[inside])
                for number, (along, depth) in enumerate(contacts, 1)
                for inside in [(along >= basin[0] - _SHALLOWEST) & (along <= basin[1] + _SHALLOWEST)]
                if levels[number - 1] == level and (depth[inside] > _SHALLOWEST).any()
            }
            if feeding:
                named = _Contacts(*map(np.concatenate, zip(*feeding.values(), strict=True)))
                ponds.append(_pond(min(feeding), level, profile, basin, named, others))
    return [pond for pond in ponds if len(pond.bed) > 1]


def _contacts(head: FixedHead, profile: shapely.LineString) -> _Contacts:
    line, (left, _, right, _) = shapely.LineString(head.along), profile.bounds
    shores = profile & shapely.LineString([(left, head.level), (right, head.level)])
    shapely.prepare([line, profile])
    plain = line.simplify(MAX_OFFSET / 2, preserve_topology=False)
    points = np.asarray(shapely.points(shapely.get_coordinates([plain, plain & profile, shores])))
    points = points[shapely.dwithin(line, points, MAX_OFFSET) & shapely.dwithin(profile, points, MAX_OFFSET)]
    along, ground = shapely.line_locate_point(profile, points), shapely.get_coordinates(profile)
    y = np.maximum(np.interp(along, _distances(ground), ground[:, 1]), shapely.get_y(points))
    near = shapely.dwithin(line, shapely.points(ground), MAX_OFFSET)
    return _Contacts(np.append(along, _distances(ground)[near]), head.level - np.append(y, ground[near, 1]))


def _distances(line: Floats) -> Floats:
    return np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))


def _basins(ground: Floats, level: float) -> Iterator[tuple[float, float]]:
    """The stretches that lie under the level, as distances along the ground."""
    along, depth = _distances(ground), level - ground[:, 1]
    shore = np.flatnonzero(depth[:-1] * depth[1:] < 0)
    at = along[shore] + np.diff(along)[shore] * depth[shore] / (depth[shore] - depth[shore + 1])
    along, depth = np.insert(along, shore + 1, at), np.insert(depth, shore + 1, 0)
    wet = depth > 1e-9
    for run in linked_runs(wet[:-1] | wet[1:]):
        # A crest that is just at the level parts two basins.
        ends = [run.start, *(k for k in range(run.start + 1, run.stop - 1) if not wet[k]), run.stop - 1]
        yield from zip(along[ends[:-1]], along[ends[1:]], strict=True)


def _pond(
    head: int,
    level: float,
    profile: shapely.LineString,
    basin: tuple[float, float],
    named: _Contacts,
    others: Floats,
) -> Pond:
    ends, spread, open_ends = [], 0.0, []
    for outward, shore in zip((-1, 1), basin, strict=True):
        end = float(outward * np.max(outward * named.along))
        ahead = outward * (others - end)
        blocking = others[(ahead > -MAX_OFFSET) & (outward * (shore - others) > MAX_OFFSET)]
        stop = float(outward * np.min(outward * blocking)) if len(blocking) else shore
        path = shapely.get_coordinates(substring(profile, end, stop))
        falls = np.maximum.accumulate(path[:, 1]) - path[:, 1]
        spills = falls.max() > MAX_OFFSET + _DIP * named.depth.max()
        if named.depth.max() <= MAX_OFFSET and (spills or len(blocking)):
            stop = end
        elif spills:
            raise InputError(
                gettext(
                    "seepage.heads[{head}]: water at level {level} would run over the ground at {point} "
                    "and down to {point2}: lower the level; or lead the line along all the ground that "
                    "is under water; or, for an artesian head, end the line below the ground",
                    head=head,
                    level=format_coordinate(level),
                    point=format_point(path[np.argmax(path[: falls.argmax() + 1, 1])]),
                    point2=format_point(path[falls.argmax()]),
                )
            )
        elif len(blocking):
            stop = end
            open_ends.append(float(path[0, 0]))
        ends.append(stop)
        spread += abs(stop - end)
    bed = shapely.get_coordinates(substring(profile, ends[0], ends[1]))
    return Pond(head, level, bed, spread, tuple(open_ends))
