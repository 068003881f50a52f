"""Slips that are too small to take the verdict: which are listed, their causes in words, and their warnings."""

from collections.abc import Iterator, Sequence

import numpy as np

from slopestab.i18n.language import Message
from slopestab.model.check import Cause
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.project import Project
from slopestab.results.rounding import rounded_fs
from slopestab.results.surface import LocalSlip, SurfaceResult
from slopestab.search.local_slips import FoundSlip, SlipCause

# A slip within this share of a slide's Fs, or of the least size, is only a small copy of that slide.
_SAME_FS, _NEARLY_A_SLIDE = 0.01, 0.97

_CAUSES: dict[Cause, NoticeTemplate] = {
    "load-edge": NoticeTemplate(
        "local-load-edge", "The soil yields at the edge of surcharge {number}, where nothing confines it."
    ),
    "bearing": NoticeTemplate(
        "local-bearing", "Bearing failure under surcharge {number}: check it as a footing."
    ),
    "line-load": NoticeTemplate(
        "local-line-load",
        "Line load {number} has no width, so no bearing capacity.",
        advice=Message("spread it over its real width, as a surcharge."),
    ),
    "no-facing": NoticeTemplate(
        "local-no-facing", "The face slips between the reinforcements: it needs a facing."
    ),
    "facing": NoticeTemplate(
        "local-facing", "The face slips between the reinforcements: the facing must hold it."
    ),
    "face": NoticeTemplate("local-face", "A low step, or a shallow part of an unsupported face, slips."),
}
UNDER_REQUIRED = NoticeTemplate(
    "local-slip",
    "A local slip, too small to take the verdict, has Fs = {fs:.3f} (x = {left:.2f} to {right:.2f}, "
    "{depth:.2f} m deep). {cause}",
)


def worth_listing(slip: FoundSlip, mechanisms: Sequence[SurfaceResult], required: float | None) -> bool:
    """Whether a slip is lower than the critical slide; or fails, and is not just a small copy of a listed slide."""
    fs, x = slip.found.fs, slip.found.outline.points[:, 0]
    if fs < (1 - _SAME_FS) * mechanisms[0].fs:
        return True
    within = [one.fs for one in mechanisms if one.points[0][0] < x.mean() < one.points[-1][0]]
    repeats = slip.origin.load < 0 and min(within, default=np.inf) < (1 + _SAME_FS) * fs
    return fs < (required or 1) and slip.found.size < _NEARLY_A_SLIDE and not repeats


def with_cause(project: Project, surface: SurfaceResult, origin: SlipCause) -> LocalSlip:
    """The cause in words is its first notice."""
    numbers = [number for key in ("surcharges", "line_loads") for number, _ in project.numbered(key)]
    words = _CAUSES[origin.cause](number=numbers[origin.load] if origin.load >= 0 else 0)
    return LocalSlip(**dict(surface) | {"cause": origin.cause, "notices": (words, *surface.notices)})


def local_notices(slips: Sequence[LocalSlip], required: float | None) -> Iterator[Notice]:
    """The lowest slip of each cause that is under the required Fs, or under 1 where none is required."""
    warned_causes = set()
    for slip in slips:
        if slip.fs < (required or 1) and slip.cause not in warned_causes:
            warned_causes.add(slip.cause)
            left, right = slip.points[0][0], slip.points[-1][0]
            yield UNDER_REQUIRED(
                fs=rounded_fs(slip.fs, required),
                left=left,
                right=right,
                depth=slip.depth,
                cause=slip.notices[0],
            )
