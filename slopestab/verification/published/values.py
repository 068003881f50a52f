"""From the values in print to the cases of a problem."""

from collections.abc import Iterator
from typing import NamedTuple

from slopestab.i18n.language import Message
from slopestab.i18n.terms import TERMS
from slopestab.results.run import Results
from slopestab.verification import limits
from slopestab.verification.notation import slices_check
from slopestab.verification.problem import ProjectKeys, VerificationCase, Wording, check_of, fs_of

_LABELS = {
    ("given", "circle"): Message("given circle"),
    ("given", "polyline"): Message("given polyline"),
    ("search", "circle"): Message("search of circles"),
    ("search", "polyline"): Message("search of polylines"),
    ("yield", "circle"): Message("ky, circles"),
    ("yield", "polyline"): Message("ky, polylines"),
}


class InPrint(NamedTuple):
    """A published value, and what other programs find on our input.

    `recomputed` is from a separate small program. `xslope` has the value that xslope documents, and then
    that of its release 1.0.5, where there is one.
    """

    method: str
    value: float
    by: Wording
    recomputed: float | None = None
    xslope: tuple[float, ...] = ()


def cases(analysis: ProjectKeys, *values: InPrint) -> Iterator[VerificationCase]:
    """A case for each method by which a surface, or the least Fs of a search, was published."""
    if "surface" in analysis:
        kind, shape = "given", "circle" if "centre" in analysis["surface"] else "polyline"
    else:
        kind, shape = "yield" if analysis.get("yield_coefficient") else "search", analysis["search"]["shape"]
    for one in values:
        name = f"{kind}-{shape}-{one.method}"
        if one.recomputed is None:
            independent, allowed = one.xslope, limits.spanning(kind, one.value, *one.xslope)
        else:
            independent = (one.recomputed,)
            allowed = limits.near_recomputed(kind, shape, one.value, one.recomputed)
        yield VerificationCase(
            name,
            Message(
                "{method}, {analysis}", method=TERMS["method"][one.method], analysis=_LABELS[kind, shape]
            ),
            slices_check(name, one.method, analysis),
            one.value,
            allowed,
            read=_ky_of if kind == "yield" else fs_of,
            by=one.by,
            independent=independent,
        )


def _ky_of(results: Results) -> float | None:
    return check_of(results).ky
