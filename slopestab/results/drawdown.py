"""What a rapid drawdown adds to a check's result. Users read "steps", as a stage is one of the works."""

from collections.abc import Iterable, Sequence

from slopestab.i18n.language import Language
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS, rounded_fs
from slopestab.results.surface import SurfaceResult
from slopestab.results.table import Cell, Column, Table

STEP_KEYS = ("fs-step-1", "fs-step-2", "fs-step-3", "step")


def step_columns(checks: Sequence[CheckResult], language: Language, digits: int = FS_DIGITS) -> list[Column]:
    """The Fs of each step, and the step that governs; none unless one of the checks has a drawdown."""
    if not any(check.drawdown for check in checks):
        return []
    columns = [Column(key, f"Fs{step}", digits=digits) for step, key in enumerate(STEP_KEYS[:3], 1)]
    return [*columns, Column(STEP_KEYS[3], language.tr("Step"), digits=0)]


def step_cells(surface: SurfaceResult, required: float | None, columns: Sequence[Column]) -> list[Cell]:
    """A surface's cells under those `step_columns`."""
    if surface.drawdown is None:
        return [None] * len(columns)
    digits = columns[0].digits or FS_DIGITS
    values = (None if fs is None else rounded_fs(fs, required, digits) for fs in surface.drawdown.fs)
    return [*values, surface.drawdown.governs]


def steps_table(checks: Sequence[CheckResult], language: Language) -> Table:
    """A row for the critical surface of each check that has a drawdown."""
    columns = step_columns(checks, language)
    rows = tuple(
        (check.name, *step_cells(check.surfaces[0], check.required, columns))
        for check in checks
        if check.drawdown
    )
    title = language.tr("Rapid drawdown: Fs of each step, on the critical surface")
    return Table(title, (Column("check", language.tr("Check")), *columns), rows, language)


def steps_note(surfaces: Iterable[SurfaceResult], language: Language) -> str:
    """What the columns mean, under a table of those surfaces."""
    note = language.tr(
        "Fs1: before the drawdown, drained. Fs2: after it, undrained. Fs3: after it, drained on the bases where "
        "that is weaker. Step: the one that governs."
    )
    if any(one.drawdown and None in one.drawdown.fs for one in surfaces):
        note += language.tr(" A step with no value has no driving force, or no admissible solution.")
    return note


def envelopes_table(checks: Sequence[CheckResult], language: Language) -> Table:
    """Each material that drains slowly in some check, with its characteristic envelope."""
    columns = (
        Column("material", language.tr("Material")),
        Column("d", "d", "kPa", 2),
        Column("psi", "ψ", "°", 2),
    )
    slow = {name: one for check in checks if check.drawdown for name, one in check.drawdown.slow.items()}
    rows = tuple((name, one.d, one.psi) for name, one in slow.items())
    return Table(language.tr("Undrained envelopes (Kc = 1) used in the drawdown"), columns, rows, language)
