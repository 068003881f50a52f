"""Characteristic and design parameters, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from slopestab.i18n.language import Language
from slopestab.model.material import Material, strengths_of
from slopestab.model.project import Project
from slopestab.model.strength import STRENGTH_MODELS
from slopestab.results.check import CheckResult
from slopestab.results.table import Column, Table

_COLUMNS = [column for model in STRENGTH_MODELS for column in model.COLUMNS]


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
    return notes
