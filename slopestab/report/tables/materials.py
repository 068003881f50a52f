"""Characteristic and design parameters, side by side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from slopestab.i18n.language import Language
from slopestab.model.material import Material, strengths_of
from slopestab.model.project import Project
from slopestab.model.strength import STRENGTH_MODELS
from slopestab.results.check import CheckResult
from slopestab.results.table import Column, Table

_COLUMNS = list(dict.fromkeys(column for model in STRENGTH_MODELS for column in model.COLUMNS))


def materials_table(
    materials: Mapping[str, Material], design: Mapping[str, Material], language: Language
) -> Table:
    """A row for each material. A design value is blank where the check does not use that strength."""
    columns = (
        Column("material", language.tr("Material")),
        Column("gamma", "γ", "kN/m³", 1, 2),
        Column("gamma_sat", "γsat", "kN/m³", 1, 2),
        *(Column(one.key, one.characteristic, one.unit, 1, 2) for one in _COLUMNS),
        *(Column(f"{one.key}_d", one.design, one.unit, 2) for one in _COLUMNS),
        Column("notes", language.tr("Notes")),
    )
    rows = tuple(
        (
            name,
            material.gamma,
            material.gamma_sat or material.gamma,
            *_strengths(material),
            *_strengths(design.get(name)),
            "; ".join(_notes(material, design.get(name), language)) or None,
        )
        for name, material in materials.items()
    )
    title = (
        language.tr("Materials: characteristic (k) and design (d) values")
        if design
        else language.tr("Materials: characteristic values (k)")
    )
    return Table(title, columns, rows, language).without_empty()


def design_tables(project: Project, checks: Sequence[CheckResult], language: Language) -> list[Table]:
    """A table for each different set of design values, with the names of the checks that use it."""
    users: dict[Table, list[str]] = {}
    for check in checks:
        users.setdefault(materials_table(project.materials, check.materials, language), []).append(check.name)
    return [replace(table, title=f"{table.title} – {', '.join(names)}") for table, names in users.items()]


def descriptions_table(project: Project, language: Language) -> Table:
    """A row for each material that has a description."""
    columns = Column("material", language.tr("Material")), Column("description", language.tr("Description"))
    rows = tuple(
        (name, one.description) for name, one in project.materials.items() if one.description.strip()
    )
    return Table(language.tr("Description of the materials"), columns, rows, language)


def _strengths(material: Material | None) -> list[float | None]:
    strengths = strengths_of(material) if material else []
    values = {column.key: getattr(one, column.key) for one in strengths for column in one.COLUMNS}
    return [values.get(column.key) for column in _COLUMNS]


def _notes(material: Material, design: Material | None, language: Language) -> list[str]:
    factored: dict[type, Any] = {type(one): one for one in strengths_of(design)} if design else {}
    notes = [note for one in strengths_of(material) for note in one.notes(factored.get(type(one)), language)]
    if material.ru is not None:
        notes.append(f"ru = {language.number(material.ru, 0, 3)}")
    if material.piezometric_line:
        notes.append(language.tr("own piezometric line"))
    if not material.pore_pressure:
        notes.append(language.tr("u = 0"))
    return [*notes, *_flow_notes(material, language)]


def _flow_notes(material: Material, language: Language) -> Iterator[str]:
    if material.k is not None:
        yield f"k = {language.scientific(material.k)} m/s"
    if material.k_ratio != 1:
        yield f"kz/kx = {language.number(material.k_ratio, 0, 3)}"
    for symbols, c, phi in (
        (("d", "ψ"), material.d, material.psi),
        (("cR", "φR"), material.c_r, material.phi_r),
    ):
        if c is not None and phi is not None:
            values = (
                f"{symbols[0]} = {language.number(c, 0, 2)} kPa, {symbols[1]} = {language.number(phi, 0, 2)}°"
            )
            yield language.tr("in a rapid drawdown {values}", values=values)


def envelopes_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """Every point of the tabulated envelopes, with a column for each different set of design values."""
    given = {name: one.envelope for name, one in project.materials.items() if one.envelope}
    users: dict[tuple[float | None, ...], list[str]] = {}
    for check in checks:
        design = {name: check.materials[name].envelope for name in given}
        shear = tuple(
            tau for name, points in given.items() for _, tau in design[name] or [(0, None)] * len(points)
        )
        users.setdefault(shear, []).append(check.name)
    columns = (
        Column("material", language.tr("Material")),
        Column("sigma", "σ′", "kPa", 1, 3),
        Column("tau", "τk", "kPa", 1, 3),
        *(
            Column(f"tau_d_{n}", f"τd – {', '.join(names)}", "kPa", 2)
            for n, names in enumerate(users.values())
        ),
    )
    points = [(name, *point) for name, envelope in given.items() for point in envelope]
    rows = tuple((*point, *shears) for point, *shears in zip(points, *users, strict=True))
    return Table(language.tr("Tabulated envelopes"), columns, rows, language).without_empty()
