"""The critical surface of each check: its points, its slices, and the forces of its reinforcements."""

import math
from collections.abc import Iterator, Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.elements import elements_of
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.results.check import CheckResult
from slopestab.results.surface import Slices, SurfaceResult, base_lengths
from slopestab.results.table import Cell, Column, Table

_OF_DRAWDOWN = {"first-normal": "σ′c", "first-shear": "τc", "su": "su,d"}


def points_table(checks: Sequence[CheckResult], language: Language) -> Table:
    columns = (
        Column("check", language.tr("Check")),
        Column("point", language.tr("No."), digits=0),
        Column("x", "x", "m", 3),
        Column("y", "y", "m", 3),
    )
    rows = tuple(
        (check.name, n, *point) for check in checks for n, point in enumerate(check.surfaces[0].points, 1)
    )
    title = language.tr("Coordinates of the critical surface")
    return Table(title, columns, rows, language)


def base_strengths(slices: Slices) -> list[float]:
    """The shear strength of each base, in kN/m: c·l + (N − u·l)·tan φ."""
    lengths = base_lengths(slices).tolist()
    return [
        c * length + (normal - u * length) * math.tan(math.radians(phi))
        for c, phi, u, normal, length in zip(
            slices.c, slices.phi, slices.pore_pressure, slices.base_normal, lengths, strict=True
        )
    ]


def slices_table(checks: Sequence[CheckResult], language: Language) -> Table:
    """α is positive where the base rises towards the head. Interslice forces are those of the right side."""
    tr = language.tr
    forces = {
        "weight": "W",
        "seismic-x": "Ix",
        "seismic-y": "Iy",
        "load-x": "Qx",
        "load-y": "Qy",
        "support-x": "Px",
        "support-y": "Py",
    }
    columns = (
        Column("check", tr("Check")),
        Column("slice", tr("Slice"), digits=0),
        Column("x", "x", "m", 2),
        Column("y", "y", "m", 2),
        Column("width", "b", "m", 3),
        Column("alpha", "α", "°", 1),
        Column("length", "l", "m", 3),
        Column("height", "h", "m", 2),
        Column("material", tr("Material")),
        Column("c", "cd", "kPa", 1),
        Column("phi", "φd", "°", 1),
        Column("pore-pressure", "u", "kPa", 1),
        *(Column(key, symbol, "kN/m", 2) for key, symbol in forces.items()),
        Column("base-normal", "N", "kN/m", 2),
        Column("base-shear", "T", "kN/m", 2),
        Column("base-strength", "R", "kN/m", 2),
        Column("interslice-normal", "E", "kN/m", 1),
        Column("interslice-shear", "X", "kN/m", 1),
        Column("thrust-y", "yt", "m", 2),
        Column("m-alpha", "mα", digits=2),
        *(Column(key, symbol, "kPa", 1) for key, symbol in _OF_DRAWDOWN.items()),
    )
    rows = tuple((check.name, *row) for check in checks for row in _slice_rows(check.surfaces[0]))
    table = Table(tr("Slices of the critical surface"), columns, rows, language)
    return table if any(check.drawdown for check in checks) else table.without(*_OF_DRAWDOWN)


def _slice_rows(surface: SurfaceResult) -> Iterator[tuple[Cell, ...]]:
    s, sign = surface.slices, 1 if surface.towards == "left" else -1
    steps, blank = surface.drawdown, [None] * len(s.weight)
    columns: tuple[Sequence[Cell], ...] = (
        *(base_lengths(s).tolist(), s.height, s.material, s.c, s.phi, s.pore_pressure),
        *(s.weight, s.seismic_x, s.seismic_y, s.load_x, s.load_y, s.support_x, s.support_y),
        *(s.base_normal, s.base_shear, base_strengths(s)),
        *(s.interslice_normal[1:], s.interslice_shear[1:], s.thrust_y[1:], s.m_alpha),
        *((steps.first_normal, steps.first_shear, steps.su) if steps else (blank, blank, blank)),
    )
    for i, rest in enumerate(zip(*columns, strict=True)):
        width, rise = s.x[i + 1] - s.x[i], s.y[i + 1] - s.y[i]
        alpha = math.degrees(math.atan2(sign * rise, width))
        yield i + 1, s.x[i] + width / 2, s.y[i] + rise / 2, width, alpha, *rest


def reinforcements_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """Passive forces are given before their division by Fs."""
    columns = (
        *(Column(key, term(language, "column", key)) for key in ("check", "rank", "kind", "application")),
        Column("force", language.tr("Force"), "kN/m", 1),
        Column("bound", language.tr("Governed by")),
    )
    rows = tuple(
        (
            check.name,
            f"R{element.label}",
            term(language, "kind", element.given.kind),
            term(language, "application", element.given.application),
            found.force,
            term(language, "bound", found.bound),
        )
        for check in checks
        for element, found in zip(
            elements_of(model_of(project, check.stage)), check.surfaces[0].reinforcements, strict=True
        )
    )
    return Table(language.tr("Reinforcement forces on the critical surface"), columns, rows, language)
