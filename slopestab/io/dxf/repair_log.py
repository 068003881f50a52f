"""The list of what was assumed, repaired and left out in a drawing."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely

from slopestab.i18n.language import Language
from slopestab.io.dxf import notices
from slopestab.io.dxf.errors import XY, LocatedNotice
from slopestab.io.dxf.line_ends import LineEnd
from slopestab.io.dxf.network import Gap, xy
from slopestab.model.layers import lost_to_ground
from slopestab.model.lines import Floats, format_point
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.overhangs import Overhang
from slopestab.model.polygons import LocalOrigin

# A warning gives the coordinates of this many spots. The picture of `init` marks them all.
_LISTED = 8


class _PointList(NamedTuple):
    points: Sequence[XY]

    def text(self, language: Language) -> str:
        text = ", ".join(map(format_point, self.points[:_LISTED]))
        if language.decimal_mark == ",":
            text = text.replace(", ", "; ").replace(".", ",")
        return text + " …" * (len(self.points) > _LISTED)


@dataclass
class RepairLog:
    remarks: list[LocatedNotice] = field(default_factory=list)

    def add(self, notice: Notice, spots: Sequence[XY] = ()) -> None:
        self.remarks.append(LocatedNotice(notice, tuple(spots)))

    def at(self, wording: NoticeTemplate, layer: str, spots: Sequence[XY], **values: object) -> None:
        """One remark on all the spots, if there are any."""
        if spots:
            self.add(wording(layer=layer, count=len(spots), at=_PointList(spots), **values), spots)

    def above_ground(
        self, layer: str, faces: Sequence[shapely.Polygon], ground: Floats, overhangs: Sequence[Overhang] = ()
    ) -> None:
        """One remark on the faces that stand on the ground, unless they are only rounding."""
        frame = LocalOrigin(ground)
        local = [shapely.transform(face, frame.local) for face in faces]
        lost = [part for part in lost_to_ground(local, ground, overhangs, frame) if not part.is_empty]
        spots = [xy(frame.restored(part.point_on_surface().coords[0])) for part in lost]
        self.at(notices.ABOVE_GROUND, layer, spots, area=sum(part.area for part in lost))

    def gaps(self, layer: str, gaps: Sequence[Gap]) -> None:
        gaps = sorted(gaps, key=lambda gap: -gap.width)
        self.at(notices.GAPS, layer, [gap.at for gap in gaps], width=gaps[0].width * 1000 if gaps else 0)

    def end(self, layer: str, end: LineEnd, water: bool = False) -> None:
        along = notices.SPRING if water else notices.OUTCROP
        self.at(
            notices.EXTENDED if end.outcome == "extended" else along,
            layer,
            [end.at],
            length=float(end.length),
        )
