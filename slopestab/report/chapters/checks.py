"""The results of each check, with its plates."""

from collections.abc import Iterator
from dataclasses import replace

from slopestab.i18n.terms import term
from slopestab.report.chapters import drawdown
from slopestab.report.chapters.context import ReportContext
from slopestab.report.chapters.summary import verdict_sentence
from slopestab.report.document.blocks import (
    Block,
    Bullets,
    Heading,
    KeyValueTable,
    Paragraph,
)
from slopestab.report.phrases import bishop_sentence, bounds_sentences, surface_sentences
from slopestab.report.tables.critical_surface import (
    base_strengths,
    reinforcements_table,
)
from slopestab.report.tables.piles import missing_limit_notes, piles_table, pressures_table, structural_notes
from slopestab.report.tables.surfaces import local_table, mechanisms_table, surfaces_table
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.drawdown import STEP_KEYS, steps_note
from slopestab.results.pile_rows import loaded_rows
from slopestab.results.rounding import COEFFICIENT_DIGITS, coefficient_text, rounded_down
from slopestab.results.summary import check_notices, notice_texts, stage_name
from slopestab.results.table import Table

_LISTED = {"rank", "fs", "kv", "lambda", "toe-x", "head-x", "depth", "area", "centre-x", "centre-y", "radius"}


def chapter(context: ReportContext) -> Iterator[Block]:
    yield Heading(context.language.tr("Results", context="chapter"))
    for check in context.results.checks:
        yield from _findings(context, check)


def _findings(context: ReportContext, check: CheckResult) -> Iterator[Block]:
    language, project = context.language, context.project

    def own(table: Table) -> Table:
        return replace(table.without("check").without_empty(), title=f"{table.title} – {check.name}")

    yield Heading(f"{language.tr('Check')} {context.quoted([check.name])}", 2)
    yield Paragraph(verdict_sentence(context, check), "finding")
    yield KeyValueTable(list(_facts(context, check)))
    yield Paragraph(context.plate_reference(lambda plate: plate.check is check), "note")
    if warnings := notice_texts(check_notices(check), language):
        yield Paragraph(f"{language.tr('Warnings')}:", "finding")
        yield Bullets(warnings)
    surfaces = surfaces_table(project, [check], language)
    yield own(surfaces.only(_LISTED).without_zeros("kv")).with_digits(COEFFICIENT_DIGITS, "kv")
    if check.drawdown and len(surfaces.rows) > 1:
        title = language.tr("Rapid drawdown: Fs of each step")
        yield own(replace(surfaces.only({"rank", "fs", *STEP_KEYS}), title=title))
        yield Paragraph(steps_note((*check.surfaces, *check.mechanisms, *check.local), language), "note")
    if len(check.mechanisms) > 1:
        yield own(mechanisms_table([check], language).without(*["toe-y", "head-y"] * bool(check.drawdown)))
        yield Paragraph(
            context.language.tr(
                "Each mechanism is the lowest surface of a separate family; M1 is the critical surface."
            ),
            "note",
        )
    yield own(local_table([check], language).without("toe-y", "head-y"))
    yield own(reinforcements_table(project, [check], language))
    yield own(piles_table(project, [check], language).without("note"))
    rows = loaded_rows(context.models[check.stage], check.surfaces[0])
    if notes := missing_limit_notes(rows, language) + structural_notes(rows, language):
        yield Paragraph(" ".join(notes), "note")
    if not any(one.has_pressure_to_show for one in rows):
        return
    pressures = pressures_table(project, [check], language)
    if all(one.fault for one in rows):
        pressures = replace(pressures, title=language.tr("Pressure mobilised along one pile"))
    pressures = own(pressures)
    # Two layers that meet have a row each, and these often print alike.
    distinct = {tuple(texts): row for texts, row in zip(pressures.texts(), pressures.rows, strict=True)}
    yield replace(pressures, rows=tuple(distinct.values()))


def _facts(context: ReportContext, check: CheckResult) -> Iterator[tuple[str, str]]:
    tr, language, critical = context.language.tr, context.language, check.surfaces[0]
    number, model = language.number, context.models[check.stage]
    if context.project.stages:
        yield tr("Stage"), stage_name(check.stage, language)
    yield language.tr("Situation"), _situation(context, check)
    yield from drawdown.facts(context, check)
    if sentences := bounds_sentences(check, language):
        yield language.tr("Limit analysis"), " ".join(sentences)
    method = [
        term(language, "method", check.method),
        language.tr("{count} slices", count=len(critical.slices.weight)),
    ]
    method += [
        f"{name} = {number(v, digits)}"
        for name, v, digits in (("λ", critical.lambda_, 2), ("f0", critical.f0, 3))
        if v is not None
    ]
    if is_bound(check.basis):
        method.append(tr("these and the following results of the slices are for comparison only"))
    yield language.tr("Method"), "; ".join(method)
    if check.kh or check.kv:
        yield (
            tr("Seismic coefficients"),
            f"kh = {coefficient_text(check.kh, language)}; kv = {coefficient_text(check.kv, language)}",
        )
    if check.ky is not None:
        yield tr("Yield coefficient"), _yielding(context, check, check.ky)
    area, depth, weight = (
        number(critical.area, 1),
        number(critical.depth, 2),
        number(sum(critical.slices.weight), 1),
    )
    yield (
        tr("Sliding mass"),
        tr(
            "area {area} m²; greatest depth {depth} m; weight {weight} kN/m",
            area=area,
            depth=depth,
            weight=weight,
        ),
    )
    strength, shear = (
        number(sum(base_strengths(critical.slices)), 1),
        number(sum(critical.slices.base_shear), 1),
    )
    yield (
        tr("Along the surface"),
        tr(
            "strength ΣR = {strength} kN/m; mobilised shear ΣT = {shear} kN/m", strength=strength, shear=shear
        ),
    )
    if shape := surface_sentences(critical, language):
        yield tr("Surface"), ". ".join(shape)
    if critical.axis and not critical.centre:
        yield (
            tr("Moment axis"),
            f"({number(critical.axis[0], 2)}; {number(critical.axis[1], 2)})",
        )
    for name, key, factors in (
        (tr("Factors on surcharges"), "surcharges", critical.surcharge_factors),
        (tr("Factors on line loads"), "line_loads", critical.line_load_factors),
    ):
        if factors:
            yield (
                name,
                "; ".join(
                    f"{tr('no.')} {n}: {number(f, 2, 4)}"
                    for (n, _), f in zip(model.numbered(key), factors, strict=True)
                ),
            )
    if check.search is None:
        yield language.tr("Search"), tr("none: the surface is given")
        return
    if bishop := bishop_sentence(check, language):
        yield language.tr("Bishop’s least circle"), bishop


def _situation(context: ReportContext, check: CheckResult) -> str:
    requested, language = context.requested(check), context.language
    parts = [
        term(language, "situation", check.situation)
        + f" ({requested.limit_state})" * (check.situation == "seismic")
    ]
    if check.situation != "characteristic":
        parts.append(term(language, "work", check.work))
    if requested.term == "short":
        parts.append(context.language.tr("short term (undrained)"))
    elif requested.term == "long":
        parts.append(context.language.tr("long term (drained)"))
    return "; ".join(parts)


def _yielding(context: ReportContext, check: CheckResult, ky: float) -> str:
    number, given = context.language.number, context.requested(check).kv
    kv = (
        f"kv = ±{number(0.5, 1)}·kh" if given is None else f"kv = {coefficient_text(given, context.language)}"
    )
    text = f"ky = {number(rounded_down(ky), 3)}"
    if ky:
        text += context.language.tr(", the kh at which Fs = 1, with {kv}", kv=kv)
    if surface := check.ky_surface:
        left, right = (number(surface.points[end][0], 2) for end in (0, -1))
        text += context.language.tr("; its surface runs from x = {left} to {right} m", left=left, right=right)
    return text
