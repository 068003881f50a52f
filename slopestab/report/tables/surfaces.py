"""The lowest surfaces of each check."""

from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.results.check import CheckResult
from slopestab.results.drawdown import step_cells, step_columns
from slopestab.results.rounding import FS_DIGITS, printed_fs, rounded_fs
from slopestab.results.summary import notice_texts, required_column, verdict_key, with_stages
from slopestab.results.surface import XY, SurfaceResult
from slopestab.results.table import Cell, Column, Table

_LENGTHS = ("toe-x", "toe-y", "head-x", "head-y", "depth", "centre-x", "centre-y", "radius", "crack-depth")
# To the millimetre, so that a circle can be typed back.
_CIRCLE = ("centre-x", "centre-y", "radius")


def toe_and_head(surface: SurfaceResult) -> tuple[XY, XY]:
    ends = surface.points[0], surface.points[-1]
    return ends if surface.towards == "left" else (ends[1], ends[0])


def surfaces_table(
    project: Project, checks: Sequence[CheckResult], language: Language, extra_digits: int = 0
) -> Table:
    """A row for each surface. Its verdict is that of its check."""
    piles = {
        check.stage: [n for n, _ in model_of(project, check.stage).numbered("piles")] for check in checks
    }
    steps = step_columns(checks, language, FS_DIGITS + extra_digits)
    pile_rows = sorted({n for numbers in piles.values() for n in numbers})
    columns = (
        Column("check", language.tr("Check")),
        Column("rank", language.tr("No."), digits=0),
        Column("fs", "Fs", digits=FS_DIGITS + extra_digits),
        required_column(language),
        Column("verdict", language.tr("Verdict")),
        Column("kh", "kh", digits=0, max_digits=4 + extra_digits),
        Column("kv", "kv", digits=0, max_digits=4 + extra_digits),
        Column("lambda", "λ", digits=2 + extra_digits),
        *(
            Column(key, term(language, "column", key), "m", max(2 + extra_digits, 3 * (key in _CIRCLE)))
            for key in _LENGTHS
        ),
        Column("area", language.tr("Area"), "m²", 1 + extra_digits),
        *(Column(f"pile-{n}", language.tr("Pile row {row}", row=n), "kN/m", 1) for n in pile_rows),
        *steps,
    )
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            check.name,
            rank,
            rounded_fs(surface.fs, check.required, FS_DIGITS + extra_digits),
            check.required,
            term(language, "verdict", verdict_key(check.passed)),
            check.kh,
            surface.kv,
            surface.lambda_,
            *_lengths(surface),
            surface.area,
            *(
                surface.piles[piles[check.stage].index(n)].force if n in piles[check.stage] else None
                for n in pile_rows
            ),
            *step_cells(surface, check.required, steps),
        )
        for check in checks
        for rank, surface in enumerate(check.surfaces, 1)
    )
    searched = any(check.search for check in checks)
    table = Table(
        language.tr("Surfaces with the least Fs") if searched else language.tr("Given surface"),
        columns,
        rows,
        language,
    )
    return with_stages(table, [check.stage for check in checks for _ in check.surfaces])


def mechanisms_table(checks: Sequence[CheckResult], language: Language, extra_digits: int = 0) -> Table:
    """The lowest surface of each separate valley of Fs. M1 is the critical one."""
    tr, digits = language.tr, FS_DIGITS + extra_digits
    steps = step_columns(checks, language, digits)
    columns = (
        Column("check", language.tr("Check")),
        Column("mechanism", tr("Mechanism")),
        Column("fs", "Fs", digits=digits),
        Column("towards", tr("Towards")),
        *(Column(key, term(language, "column", key), "m", 2) for key in _LENGTHS[:5]),
        Column("area", language.tr("Area"), "m²", 1),
        *steps,
    )
    rows = tuple(
        (
            check.name,
            f"M{n}",
            rounded_fs(surface.fs, check.required, digits),
            tr("left") if surface.towards == "left" else tr("right"),
            *_lengths(surface)[:5],
            surface.area,
            *step_cells(surface, check.required, steps),
        )
        for check in checks
        for n, surface in enumerate(check.mechanisms, 1)
    )
    return Table(tr("Distinct mechanisms"), columns, rows, language)


def local_table(checks: Sequence[CheckResult], language: Language, extra_digits: int = 0) -> Table:
    """The slips that are too small to take the verdict, each with its cause."""
    digits = FS_DIGITS + extra_digits
    steps = step_columns(checks, language, digits)
    columns = (
        Column("check", language.tr("Check")),
        Column("slip", language.tr("No.")),
        Column("fs", "Fs", digits=digits),
        *(Column(key, term(language, "column", key), "m", 2) for key in _LENGTHS[:5]),
        *steps,
        Column("cause", language.tr("Cause")),
    )
    rows = tuple(
        (
            check.name,
            f"L{n}",
            rounded_fs(slip.fs, check.required, digits),
            *_lengths(slip)[:5],
            *step_cells(slip, check.required, steps),
            "".join(notice_texts(slip.notices[:1], language)),
        )
        for check in checks
        for n, slip in enumerate(check.local, 1)
    )
    return Table(language.tr("Local slips"), columns, rows, language)


def restarts_sentence(check: CheckResult, language: Language) -> str | None:
    """How sure the minimum is; None for a given surface."""
    if check.agreed is None:
        return None
    values = "; ".join(printed_fs(fs, check.required, language) for fs in check.restarts)
    if check.agreed:
        return language.tr(
            "at least two independent searches agree on the minimum within 1% (Fs = {values})", values=values
        )
    return language.tr("NO independent search confirms the minimum (restarts: Fs = {values})", values=values)


def _lengths(surface: SurfaceResult) -> tuple[float | None, ...]:
    toe, head = toe_and_head(surface)
    crack = surface.crack.depth if surface.crack else None
    return *toe, *head, surface.depth, *(surface.centre or (None, None)), surface.radius, crack
