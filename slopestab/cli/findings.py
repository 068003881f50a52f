"""What each check found, in a line or two for the terminal. The files have it in full."""

from collections.abc import Iterable, Iterator

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.rounding import printed_fs
from slopestab.results.surface import SurfaceResult

_MOST_LISTED = 3


def findings(check: CheckResult, language: Language) -> str:
    """Where the critical surface lies, what the supports give on it, and the next lowest slides."""
    tr, critical = language.tr, check.surfaces[0]
    depth = language.number(critical.depth, 2)
    parts = [
        f"x = {_span(critical, language)}, " + tr("{depth} m deep", depth=depth),
        *_supports(critical, language),
    ]
    for title, surfaces in (
        (tr("other mechanisms"), check.mechanisms[1:]),
        (tr("local slips"), check.local),
    ):
        if surfaces:
            parts.append(f"{title} {_listed(surfaces[:_MOST_LISTED], check.required, language)}")
    of_slices = f" ({language.tr('slices')})" * is_bound(check.basis)
    return f"{check.name}{of_slices}: {'; '.join(parts)}"


def _span(surface: SurfaceResult, language: Language) -> str:
    return language.tr(" to ").join(language.number(surface.points[end][0], 1) for end in (0, -1))


def _listed(surfaces: Iterable[SurfaceResult], required: float | None, language: Language) -> str:
    return " / ".join(printed_fs(surface.fs, required, language) for surface in surfaces)


def _supports(surface: SurfaceResult, language: Language) -> Iterator[str]:
    """Only those that give a force."""
    for row, pile in enumerate(surface.piles, 1):
        if pile.force:
            name, bound = language.tr("Pile row {row}", row=row).lower(), term(language, "bound", pile.bound)
            yield f"{name}: {language.number(pile.force, 0)} kN/m ({bound})"
    if forces := [element.force for element in surface.reinforcements if element.force]:
        count, every, total = len(forces), len(surface.reinforcements), language.number(sum(forces), 0)
        yield language.tr(
            "{count} of {every} reinforcements: {total} kN/m", count=count, every=every, total=total
        )
