"""Characteristic and design parameters, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.model.material import Material
from slopestab.model.project import Project
from slopestab.report.table import Column, Table
from slopestab.results.check import CheckResult


def materials_table(
    materials: Mapping[str, Material], design: Mapping[str, Material], language: Language
) -> Table:
    """A row for each material. A design value is blank where the check does not use that strength."""
    columns = (
        Column("material", language.tr("Material")),
        Column("gamma", "γ", "kN/m³", 1, 2),
        Column("gamma_sat", "γsat", "kN/m³", 1, 2),
        Column("c", "c′k", "kPa", 1, 2),
        Column("phi", "φ′k", "°", 1, 2),
        Column("cu", "cu,k", "kPa", 1, 2),
        Column("c_d", "c′d", "kPa", 2),
        Column("phi_d", "φ′d", "°", 2),
        Column("cu_d", "cu,d", "kPa", 2),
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


def _strengths(material: Material | None) -> tuple[float | None, float | None, float | None]:
    if material is None:
        return None, None, None
    return (material.c or 0.0) if material.drained else None, material.phi, material.cu


def _notes(material: Material, design: Material | None, language: Language) -> list[str]:
    def number(value: float | None) -> str:
        return language.number(value or 0, 0, 3)

    notes = []
    if material.impenetrable:
        notes.append(language.tr("impenetrable"))
    if material.hoek_brown:
        notes.append(f"Hoek-Brown: σci {number(material.sigma_ci)} MPa; GSI {number(material.gsi)}")
        notes.append(f"mi {number(material.mi)}; D {number(material.disturbance)}")
    if material.cu_gradient:
        gradient = number(material.cu_gradient)
        if design and design.cu_gradient:
            gradient += " " + language.tr("(d: {value})", value=number(design.cu_gradient))
        notes.append(
            language.tr(
                "cu +{gradient} kPa/m below y = {datum}", gradient=gradient, datum=number(material.cu_datum)
            )
        )
    if material.ru is not None:
        notes.append(f"ru = {number(material.ru)}")
    if material.piezometric_line:
        notes.append(language.tr("own piezometric line"))
    if not material.pore_pressure:
        notes.append(language.tr("u = 0"))
    return notes
