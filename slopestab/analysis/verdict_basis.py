"""What a check's verdict rests on, once its slices have been compared with the bounds."""

from collections.abc import Callable, Iterable

from slopestab.analysis import bounds_notices, notices
from slopestab.analysis.bounds_comparison import MAX_OVER_BOUND, MIN_UNDER_BOUND, BoundsComparison
from slopestab.analysis.search_result import BISHOP_MARGIN
from slopestab.limit_analysis.goal import TIGHT_RATIO
from slopestab.model.check import Check, Method, Search
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.results.bounds import Basis, is_bound
from slopestab.results.check import CheckResult
from slopestab.results.rounding import rounded_fs

_ON_CIRCLES: dict[Method, str] = {"bishop": "Bishop", "morgenstern-price": "Morgenstern-Price"}
# These warnings say that Fs may be too high. They are dropped when a lower bound shows that it is not.
_SETTLED_BY_BOUND = (
    notices.THRUST_OUTSIDE.code,
    notices.SMALL_M_ALPHA.code,
    notices.CASE_UNSOLVED.code,
    notices.RESTARTS_DIFFER.code,
    notices.CIRCLES_MISS_JOINTS.code,
)


def choose_basis(
    check: Check, slices: CheckResult, comparison: BoundsComparison, analyse: Callable[[Check], CheckResult]
) -> CheckResult:
    """Choose the Fs that takes the verdict: that of the slices, unless the bounds disprove it.

    `analyse` runs another slice analysis, which may replace one that is proved too low.
    """
    bounds, lower = comparison.bounds, comparison.lower
    if bounds.finding == "too-high":
        if lower is None:
            return _with_verdict(
                slices,
                comparison,
                bounds.upper,
                "upper-bound",
                comparison.warnings(bounds_notices.TAKES_UPPER),
            )
        wording = bounds_notices.TAKES_LOWER if bounds.lower else bounds_notices.TAKES_UNCRACKED
        return _with_verdict(slices, comparison, lower, "lower-bound", comparison.warnings(wording, fs=lower))
    if bounds.finding != "too-low" or lower is None or not check.may_substitute:
        return _with_verdict(
            slices, comparison, slices.fs, "slices", comparison.warnings(bounds_notices.KEEPS_SLICES)
        )
    if circles := _confirmed_circles(check, lower, bounds.upper, analyse):
        warnings = comparison.warnings(
            bounds_notices.TAKES_CIRCLES,
            method=_ON_CIRCLES[circles.method],
            fs=rounded_fs(circles.fs, circles.required),
        )
        comparison = comparison._replace(bounds=bounds.model_copy(update={"disproved": slices.surfaces[0]}))
        return _with_verdict(circles, comparison, circles.fs, "other-slices", warnings)
    return _with_verdict(
        slices, comparison, lower, "lower-bound", comparison.warnings(bounds_notices.TAKES_LOWER, fs=lower)
    )


def _confirmed_circles(
    check: Check, lower: float, upper: float | None, analyse: Callable[[Check], CheckResult]
) -> CheckResult | None:
    """Of the recognised analyses that the bounds confirm, the one nearest to the lower bound."""
    search, found = (check.search or Search()).replace(shape="circle", min_segment=0), []
    top = min(upper or lower, TIGHT_RATIO * lower)
    for method in _ON_CIRCLES:
        try:
            result = analyse(check.replace(method=method, search=search))
        except InputError:
            continue
        # It replaces a lower Fs, so it may not pass where the lower bound would not.
        verdict_is_proved = not result.passed or lower >= (result.required or 0)
        if verdict_is_proved and MIN_UNDER_BOUND * top <= result.fs <= MAX_OVER_BOUND / TIGHT_RATIO * top:
            found.append(result)
    return min(found, key=lambda result: abs(result.fs - lower), default=None)


def _with_verdict(
    result: CheckResult,
    comparison: BoundsComparison,
    fs: float | None,
    basis: Basis,
    warnings: Iterable[Notice],
) -> CheckResult:
    """`result`, with its verdict taken on `fs`."""
    assert fs is not None
    bounds, critical = comparison.bounds, result.surfaces[0]
    settled = set(_SETTLED_BY_BOUND) if bounds.lower and fs <= MAX_OVER_BOUND * bounds.lower else set()
    if bounds.lower and (
        bounds.lower >= BISHOP_MARGIN * fs or (result.bishop and bounds.lower > result.bishop.fs)
    ):
        settled.add(notices.BISHOP_LOWER.code)

    def kept(among: Iterable[Notice]) -> tuple[Notice, ...]:
        return tuple(notice for notice in among if notice.code not in settled)

    critical = critical.model_copy(update={"notices": kept(critical.notices)})
    changes = {
        "fs": fs,
        "passed": None if result.required is None else fs >= result.required,
        "kv": bounds.mechanism.kv if is_bound(basis) and bounds.mechanism else result.kv,
        "basis": basis,
        "bounds": bounds,
        "surfaces": (critical, *result.surfaces[1:]),
        "mechanisms": (critical, *result.mechanisms[1:]),
        "notices": (*warnings, *kept(result.notices)),
    }
    return result.model_copy(update=changes)
