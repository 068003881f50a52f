"""The list of a check's surfaces, and the figures of the one that is chosen."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.report.html.layers import WARNING_MARK
from slopestab.report.html.markup import Content, Html, tag
from slopestab.report.html.shown_check import ListedSurface, ShownCheck
from slopestab.report.html.table_markup import row_keys, table_markup
from slopestab.report.phrases import drawdown_sentence, surface_sentences
from slopestab.report.tables.critical_surface import base_strengths, reinforcements_table
from slopestab.report.tables.piles import missing_limit_notes, piles_table, structural_notes
from slopestab.report.tables.surfaces import surfaces_table
from slopestab.results.bounds import is_bound
from slopestab.results.pile_rows import loaded_rows
from slopestab.results.rounding import coefficient_text
from slopestab.results.summary import grouped_warnings
from slopestab.results.table import Column


def surface_list(project: Project, check: ShownCheck, language: Language) -> Iterator[Content]:
    """A table for each kind of surface, and under it the warnings that those surfaces have beyond the check's."""
    tr, result = language.tr, check.result
    if is_bound(result.basis):
        yield tag("p", tr("The verdict rests on limit analysis. The surfaces below are for comparison."))
    if result.bounds and result.bounds.mechanism:
        note = tr("The mechanism of limit analysis has no slices, and so no slice forces.")
        yield tag("p", note, class_="note", data_when="collapse=on")
    for title, kinds in (
        (tr("Surfaces with the least Fs"), ("critical", "other")),
        (tr("Given surface"), ("given",)),
        (tr("Distinct mechanisms"), ("critical", "mechanism") if len(result.mechanisms) > 1 else ()),
        (tr("Local slips"), ("local",)),
        (tr("Bishop’s least circle"), ("bishop",)),
        (tr("Disproved surface"), ("disproved",)),
    ):
        listed = [one for one in check.surfaces if one.kind in kinds]
        if "mechanism" in kinds:
            listed[0] = listed[0]._replace(mark="M1")
        if listed:
            yield _surfaces(project, check, listed, title, language)
            own = [(one.mark, check.own_notices(one)) for one in listed]
            yield warning_notes(grouped_warnings((), own, language))


def warning_notes(texts: Iterable[str]) -> list[Html]:
    return [tag("p", f"{WARNING_MARK} {text}", class_="warning") for text in texts]


def _surfaces(
    project: Project, check: ShownCheck, listed: list[ListedSurface], title: str, language: Language
) -> Html | None:
    table = surfaces_table(project, [check.with_only(*listed)], language)
    table = table.only({"fs", "toe-x", "head-x", "depth", "area"})
    warnings = [" ".join(check.own_warnings(one, language)) for one in listed]
    table = replace(
        table,
        title=title,
        columns=(*table.columns, Column("warnings", language.tr("Warnings"))),
        rows=tuple((*row, text) for row, text in zip(table.rows, warnings, strict=True)),
    )
    return table_markup(
        table,
        # The card of the critical surface has its row of the first table alone.
        ["" if one.mark == "M1" else f"surface-{one.place}" for one in listed],
        leads=[
            tag("button", one.mark + f" {WARNING_MARK}" * bool(text), aria_label=one.name(language))
            for one, text in zip(listed, warnings, strict=True)
        ],
        choices=[one.when for one in listed],
        on_card=["warnings"],
    )


def surface_details(project: Project, check: ShownCheck, surface: ListedSurface, language: Language) -> Html:
    tr, alone = language.tr, check.with_only(surface)
    piles = piles_table(project, [alone], language).without("check", "note").without_empty()
    bars = reinforcements_table(project, [alone], language).without("check", "kind", "application")
    rows = loaded_rows(check.model, surface.result)
    notes = missing_limit_notes(rows, language) + structural_notes(rows, language)
    return tag(
        "div",
        tag("h3", surface.name(language)),
        (tag("p", text) for text in _sentences(check, surface, language)),
        table_markup(replace(piles, title=tr("Pile forces on this surface")), row_keys("pile", piles)),
        (tag("p", note, class_="note") for note in notes),
        table_markup(
            replace(bars, title=tr("Reinforcement forces on this surface")), row_keys("reinforcement", bars)
        ),
        tag("p", tr("Passive forces are given before their division by Fs."), class_="note")
        if bars.rows
        else None,
        class_="details",
        data_when=surface.when,
    )


def _sentences(check: ShownCheck, surface: ListedSurface, language: Language) -> Iterator[str]:
    tr, number, result = language.tr, language.number, surface.result
    slices, bounds = result.slices, check.result.bounds
    method = check.result.method
    if surface.kind == "bishop":
        method = "bishop"
    elif surface.kind == "disproved" and bounds:
        method = bounds.slices_method
    parts = [term(language, "method", method), tr("{count} slices", count=len(slices.weight))]
    parts += [
        f"{name} = {number(v, 3)}" for name, v in (("λ", result.lambda_), ("f0", result.f0)) if v is not None
    ]
    yield "; ".join(parts + [f"kv = {coefficient_text(result.kv, language)}"] * bool(result.kv))
    mass = tr(
        "area {area} m²; greatest thickness {depth} m; weight {weight} kN/m",
        area=number(result.area, 1),
        depth=number(result.depth, 2),
        weight=number(sum(slices.weight), 1),
    )
    yield f"{tr('Sliding mass')}: {mass}"
    forces = tr(
        "strength ΣR = {strength} kN/m; mobilised shear ΣT = {shear} kN/m",
        strength=number(sum(base_strengths(slices)), 1),
        shear=number(sum(slices.base_shear), 1),
    )
    yield f"{tr('Along the surface')}: {forces}"
    yield from surface_sentences(result, language)
    if result.f0 is not None:
        yield term(language, "note", "f0")
    if all(level is None for level in slices.thrust_y):
        yield term(language, "note", "no-thrust")
    if result.drawdown:
        yield drawdown_sentence(check.with_only(surface), language) or ""
        yield tr(
            "Stresses and forces are those of step {step} of the drawdown. On undrained bases the strength is "
            "sᵤ, and u has no effect.",
            step=result.drawdown.governs,
        )
