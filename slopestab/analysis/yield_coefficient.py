"""The yield coefficient: the kh at which the least Fs of a check is 1."""

import math
from collections.abc import Callable
from typing import NamedTuple

from slopestab.analysis.root_finding import JUMP, FsPoint, find_crossing
from slopestab.i18n.language import Message
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.results.check import CheckResult
from slopestab.results.surface import SurfaceResult
from slopestab.seismic_action.pseudostatic import KV_OVER_KH

MAX_KH = 1.5
_STEP = 0.3

UNSTABLE = NoticeTemplate(
    "ky-unstable",
    "Fs is {fs:.3f} with kh = 0: the slope slides without an earthquake, so ky is given as 0 and no "
    "displacement can be worked out from it.",
)
NEVER_YIELDS = NoticeTemplate(
    "ky-not-reached", "Fs is still {fs:.3f} at kh = {kh:.1f}, the greatest tried: there is no ky."
)
KY_JUMPS = NoticeTemplate(
    "ky-jump",
    "Fs does not pass smoothly through 1: it is {fs:.3f} at ky = {ky:.4f}, and just above that it is under 1 or "
    "the method has no solution. Compare with another method.",
)
FACTORED = NoticeTemplate(
    "ky-factored",
    "ky is that of the check’s design strengths, which are reduced by partial factors.",
    advice=Message("For displacements, use a check with characteristic strengths."),
)


class YieldCoefficient(NamedTuple):
    """ky, the surface that is critical there, and the warnings about both."""

    ky: float | None
    surface: SurfaceResult | None
    notices: tuple[Notice, ...]


def find_yield_coefficient(
    check: Check,
    design: Design,
    done: CheckResult,
    analyse: Callable[[Design], CheckResult],
    confirm: Callable[[Design, CheckResult], tuple[Notice, ...]],
) -> YieldCoefficient:
    """`done` is the check's result, and `analyse` makes it again for other design values.

    `confirm` gives the warnings of the bounds on the result at ky.
    A kv that the check gives stays as it is; otherwise kv is ±0.5·kh throughout. ky is never above the
    kh at which Fs is 1.
    """
    tried: dict[float, CheckResult | None] = {design.kh: done}

    def shaken(kh: float) -> Design:
        signs = (KV_OVER_KH * kh, -KV_OVER_KH * kh) if kh else (0.0,)
        return design.replace(kh=kh, kv=signs if check.kv is None else (check.kv,), notices=())

    def fs_at(kh: float) -> float:
        if kh not in tried:
            try:
                tried[kh] = analyse(shaken(kh))
            except InputError:
                tried[kh] = None
        result = tried[kh]
        # Level ground has no slide until it is shaken.
        return result.fs if result else math.nan if kh else math.inf

    found = [FACTORED()] if done.strengths_factored else []
    safe = unsafe = FsPoint(design.kh, done.fs)
    if done.fs < 1:
        safe = FsPoint(0.0, fs_at(0.0))
    while unsafe.fs >= 1:
        safe = unsafe
        if safe.value >= MAX_KH:
            return YieldCoefficient(None, None, (*found, NEVER_YIELDS(fs=safe.fs, kh=MAX_KH)))
        kh = min(safe.value + min(max(0.6 * (1 - 1 / safe.fs), 0.02), _STEP), MAX_KH)
        unsafe = FsPoint(kh, fs_at(kh))
    if safe.fs < 1:
        found.append(UNSTABLE(fs=safe.fs))
    else:
        safe, _ = find_crossing(fs_at, 1.0, safe, unsafe, 4)
        if safe.fs > 1 + JUMP:
            found.append(KY_JUMPS(fs=safe.fs, ky=safe.value))
    there = tried[safe.value]
    warnings = there.notices if there else ()
    if there and safe.value:
        warnings = (*confirm(shaken(safe.value).replace(required=None), there), *warnings)
    found += [notice.with_prefix(Message("At ky")) for notice in warnings if notice not in done.notices]
    return YieldCoefficient(safe.value, there.surfaces[0] if there else None, tuple(found))
