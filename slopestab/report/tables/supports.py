"""The supports of one stage's model, as they were designed, and the values per metre run that follow."""

import math

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.elements import elements_of
from slopestab.model.project import Project
from slopestab.model.supports import Reinforcement
from slopestab.report.tables.model import yes_or_no
from slopestab.results.table import Cell, Column, Table


def pile_rows_table(project: Project, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("row", tr("Row"), digits=0),
        *(Column(key, term(language, "column", key), "m", 2) for key in ("head-x", "head-y")),
        Column("length", tr("Length"), "m", 2),
        Column("diameter", tr("Diameter"), "m", 2, 3),
        Column("spacing", tr("Spacing"), "m", 2, 3),
        Column("reduction", tr("Reduction"), digits=0, max_digits=2),
        Column("shear", tr("Shear capacity"), "kN", 1),
        Column("moment", tr("Yield moment"), "kN·m", 1),
    )
    rows = tuple(
        (
            n,
            *row.head,
            row.length,
            row.diameter,
            row.spacing,
            row.reduction,
            row.shear_capacity,
            row.yield_moment,
        )
        for n, row in project.numbered("piles")
    )
    return Table(tr("Pile rows"), columns, rows, language)


def layout_table(project: Project, language: Language) -> Table:
    """It has no rows if every reinforcement is one element with a head and a tail, which say it all."""
    tr = language.tr
    columns = (
        *(Column(key, term(language, "column", key)) for key in ("rank", "kind")),
        Column("length", tr("Length"), "m", 2),
        Column("inclination", tr("Inclination"), "°", 1),
        Column("count", tr("Rows"), digits=0),
        Column("vertical-spacing", tr("Vertical spacing"), "m", 2, 3),
    )
    rows = tuple(
        (
            f"R{n}",
            term(language, "kind", given.kind),
            given.span,
            _inclination(given),
            given.count,
            abs(given.vertical_spacing) if given.count > 1 else None,
        )
        for n, given in project.numbered("reinforcements")
        if given.tail is None or given.count > 1 or given.factors
    )
    return Table(tr("Reinforcements: layout"), columns, rows, language)


def _inclination(given: Reinforcement) -> float:
    """In degrees below the horizontal."""
    if given.tail is None:
        return given.inclination or 0.0
    return math.degrees(math.atan2(given.head[1] - given.tail[1], abs(given.tail[0] - given.head[0])))


def bars_table(project: Project, language: Language) -> Table:
    """The nails and anchors that were given by one bar. Each factor follows the value that it divides."""
    tr = language.tr
    columns = (
        Column("rank", tr("No.")),
        Column("spacing", tr("Spacing"), "m", 2, 3),
        Column("capacity", tr("One bar"), "kN", 1, 2),
        Column("capacity-factor", "γs", digits=2, max_digits=4),
        Column("tensile", tr("Tensile"), "kN/m", 2),
        Column("hole-diameter", tr("Hole Ø"), "m", 2, 4),
        Column("bond-stress", tr("Bond stress"), "kPa", 1, 2),
        Column("bond-factor", "γb", digits=2, max_digits=4),
        Column("bond", tr("Bond"), "kN/m²", 2),
    )
    rows = tuple(
        (
            f"R{n}",
            given.spacing,
            given.capacity,
            given.factors.get("capacity_factor"),
            given.design_tensile,
            given.hole_diameter,
            given.bond_stress,
            given.factors.get("bond_factor"),
            given.design_bond,
        )
        for n, given in project.numbered("reinforcements")
        if given.factors
    )
    return Table(tr("Nails and anchors: from one bar to the design values"), columns, rows, language)


def geogrids_table(project: Project, language: Language) -> Table:
    """Those that have more than a tensile strength and a constant bond."""
    tr = language.tr
    columns = (
        Column("rank", tr("No.")),
        Column("interaction", tr("Interaction fb"), digits=2, max_digits=4),
        Column("sliding", tr("Sliding fds"), digits=2, max_digits=4),
        Column("wrap", tr("Wrap"), "m", 2),
    )
    rows = tuple(
        (f"R{n}", given.interaction, given.sliding_share if given.sliding_share < 1 else None, given.wrap)
        for n, given in project.numbered("reinforcements")
        if given.interaction or given.sliding_share < 1 or given.wrap
    )
    return Table(tr("Geogrids: interaction with the soil"), columns, rows, language)


def reinforcement_inputs_table(project: Project, language: Language) -> Table:
    """A row for each element of each pattern."""
    tr = language.tr
    columns = (
        *(Column(key, term(language, "column", key)) for key in ("rank", "kind")),
        *(Column(key, term(language, "column", key), "m", 2) for key in ("head-x", "head-y")),
        *(Column(f"tail-{a}", tr("Tail {a}", a=a), "m", 2) for a in "xy"),
        Column("tensile", tr("Tensile"), "kN/m", 1, 2),
        Column("bond", tr("Bond"), "kN/m²", 1, 2),
        Column("bonded", tr("Bonded length"), "m", 2),
        Column("facing", tr("Facing")),
        Column("application", tr("Action")),
    )
    rows = tuple(
        (
            f"R{one.label}",
            term(language, "kind", one.given.kind),
            *one.head,
            *one.tail,
            one.given.design_tensile,
            _bond(one.given, language),
            one.given.bonded_length,
            tr("wrapped") if one.given.wrap else yes_or_no(one.given.has_facing, language),
            term(language, "application", one.given.application),
        )
        for one in elements_of(project)
    )
    return Table(tr("Reinforcements: design resistances per metre run"), columns, rows, language)


def _bond(given: Reinforcement, language: Language) -> Cell:
    return language.tr("varies") if given.interaction else given.design_bond


# From the drawings to the design values.
REINFORCEMENT_TABLES = (layout_table, bars_table, geogrids_table, reinforcement_inputs_table)
