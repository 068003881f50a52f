"""The surcharges of a .SVR file, and the anchors of a .TIR."""

import math
from typing import Any

from slopestab.i18n.language import gettext
from slopestab.io.ssap import notices
from slopestab.io.ssap.mod_file import SsapModel
from slopestab.io.ssap.parsing import NumberRow, number_rows
from slopestab.io.ssap.project_writer import ProjectWriter
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, level_at


def add_surcharges(draft: ProjectWriter, folder: SsapModel, ground: Floats) -> None:
    rows = _rows(folder, "svr", (3, 5), gettext("x1 x2 q, or x1 x2 q1 q2 angle"))
    draft.notices.append(notices.PERMANENT(file=folder.path("svr").name))
    for index, (place, (x1, x2, q1, *rest)) in enumerate(rows, 1):
        q2, angle = rest or (q1, 90)
        if x1 > x2:
            x1, x2, q1, q2 = x2, x1, q2, q1
        keys: dict[str, Any] = {"x": (x1, x2), "q": q1 if q1 == q2 else (q1, q2), "action": "permanent"}
        if not 0 <= angle <= 180:
            raise InputError(
                gettext(
                    "{place}: the angle {angle:g} is not from 0 to 180: write 90 for a vertical load",
                    place=place,
                    angle=angle,
                )
            )
        if angle != 90:
            keys["inclination"] = round(-_uphill(ground) * abs(90 - angle), 6)
            draft.notices.append(notices.INCLINED(index=index, angle=angle, inclination=keys["inclination"]))
        draft.item("surcharges", keys, place)


def add_anchors(draft: ProjectWriter, folder: SsapModel, ground: Floats) -> None:
    rows = _rows(folder, "tir", (6, 7), gettext("x y angle length force grouted%"))
    name = folder.path("tir").name
    draft.notices.append(notices.ANCHORS(file=name))
    if any(row.values[6:] not in ((), (1,)) for row in rows):
        draft.warn_always(notices.HEAD_FACTOR(file=name))
    for index, (place, (x, y, angle, length, force, grouted, *_)) in enumerate(rows, 1):
        if not (-90 <= angle <= 90 and length > 0 and 0 < grouted <= 100):
            raise InputError(
                gettext(
                    "{place}: give an angle from -90 to 90, a length over 0 and a grouted share over 0 and "
                    "up to 100, not {angle:g}, {length:g} and {grouted:g}",
                    place=place,
                    angle=angle,
                    length=length,
                    grouted=grouted,
                )
            )
        if force == 0:
            draft.notices.append(notices.IDLE_ANCHOR(index=index, file=name))
            continue
        run, rise = length * math.cos(math.radians(angle)), length * math.sin(math.radians(angle))
        left, right = level_at(ground, [x - run, x + run])
        side = _uphill(ground) if left == right else math.copysign(1, right - left)
        bonded = length * grouted / 100
        tail = round(x + side * run, 4), round(y + rise, 4)
        keys: dict[str, Any] = {"kind": "anchor", "head": (x, y), "tail": tail}
        keys |= {"tensile": force, "bond": float(f"{force / bonded:.6g}"), "bonded_length": round(bonded, 4)}
        draft.item("reinforcements", keys | {"application": "passive"}, place)


def _rows(folder: SsapModel, kind: str, counts: tuple[int, ...], layout: str) -> list[NumberRow]:
    path = folder.path(kind)
    if rows := number_rows(folder.lines(path), counts, layout):
        return rows
    raise InputError(
        gettext(
            "{path} has no rows: write {layout}, or take the file out of {name}",
            path=path,
            layout=layout,
            name=folder.mod.name,
        )
    )


def _uphill(ground: Floats) -> int:
    return 1 if ground[-1, 1] >= ground[0, 1] else -1
