"""One problem in the record: its source, its picture, its data and its cases."""

from collections.abc import Iterator
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check
from slopestab.model.project import Project
from slopestab.report.document.blocks import Block, Heading, Paragraph, Picture
from slopestab.report.tables.materials import materials_table
from slopestab.report.tables.model import line_loads_table, surcharges_table
from slopestab.report.tables.supports import pile_rows_table, reinforcement_inputs_table
from slopestab.report.verification.findings import case_sentence
from slopestab.report.verification.picture import problem_picture
from slopestab.report.verification.tables import cases_table, named_cases
from slopestab.report.verification.wording import formula_text, points_text, sources_text
from slopestab.results.table import Table
from slopestab.verification.outcome import ProblemOutcome
from slopestab.verification.problem import in_language

# A longer surface is left to the project file.
_MOST_POINTS = 20


def problem_section(outcome: ProblemOutcome, language: Language) -> Iterator[Block]:
    problem, tr = outcome.problem, language.tr
    yield Heading(f"{problem.title.text(language)} ({problem.name})", 3)
    solved = next((case.results for case in outcome.cases if case.results), None)
    if solved:
        yield Picture(problem_picture(solved, language), _caption(outcome, language))
    note = f" {problem.note.text(language)}" if problem.note else ""
    yield Paragraph(tr("Source: {sources}.", sources=sources_text(problem, language)) + note)
    if solved:
        yield from (replace(table, title="") for table in _data_tables(solved.project, language))
        analyses = dict.fromkeys(_analysis(Check(**check), language) for check in problem.checks)
        yield Paragraph(" ".join(filter(None, (*_geometry(solved.project, language), *analyses))), "note")
    for formula in problem.formulas:
        yield Paragraph(formula_text(formula, language), "formula")
    title = tr("{name}: results", name=problem.name)
    yield cases_table(named_cases([outcome]), language, title).without("name").without_empty()
    for case in outcome.cases:
        if case.verdict != "within":
            yield Paragraph(case_sentence(problem.name, case, language), "note")


def _caption(outcome: ProblemOutcome, language: Language) -> str:
    name, drawn = outcome.problem.name, next(one.case for one in outcome.cases if one.results)
    if drawn.check is None:
        return language.tr("{name}: the flow net", name=name)
    if not outcome.group.published:
        return language.tr("{name}: the section", name=name)
    return f"{name}: {in_language(drawn.label, language)}"


def _data_tables(project: Project, language: Language) -> Iterator[Table]:
    yield materials_table(project.materials, {}, language).without("gamma_sat")
    for make in (surcharges_table, line_loads_table, pile_rows_table, reinforcement_inputs_table):
        if (table := make(project, language)).rows:
            yield table.without("inertia").without_empty()


def _geometry(project: Project, language: Language) -> Iterator[str]:
    tr = language.tr
    for region in project.section.regions:
        yield tr("Soil {name}: {points}.", name=region.material, points=points_text(region.polygon, language))
    if project.water.table:
        yield tr("Water table: {points}.", points=points_text(project.water.table, language))
    if project.seepage:
        for head in project.seepage.heads:
            along = points_text(head.along, language)
            yield tr("Head of {level:g} m along {points}.", level=head.level, points=along)
        for drain in project.seepage.drains:
            yield tr("Drain along {points}.", points=points_text(drain, language))
    crack = project.tension_crack
    if project.water.table or project.seepage or (crack and crack.water_fill):
        yield f"γw\xa0=\xa0{language.number(project.water.gamma, 0, 3)}\xa0kN/m³."
    if crack:
        yield tr(
            "Tension crack {depth:.3g} m deep, {full:.0%} full of water.",
            depth=crack.depth,
            full=crack.water_fill,
        )


def _analysis(check: Check, language: Language) -> str:
    """Its surface or its search, and whatever else it sets."""
    tr, surface, search = language.tr, check.surface, check.search
    parts = []
    if surface and surface.centre and surface.radius:
        centre, radius = points_text([surface.centre], language), language.number(surface.radius, 0, 3)
        parts.append(tr("Given circle: centre {centre}, radius {radius} m", centre=centre, radius=radius))
    elif surface and surface.points:
        points = points_text(surface.points, language)
        if len(surface.points) > _MOST_POINTS:
            points = tr("{count} points, listed in the input file", count=len(surface.points))
        parts.append(tr("Given polyline: {points}", points=points))
        if surface.axis:
            parts.append(tr("moments about {point}", point=points_text([surface.axis], language)))
    elif search and search.towards:
        parts.append(tr("Search: {direction}", direction=term(language, "towards", search.towards)))
        if search.toe:
            parts.append(tr("toe at x = {low:.2f} to {high:.2f} m", low=search.toe[0], high=search.toe[1]))
        if search.head:
            parts.append(tr("head at x = {low:.2f} to {high:.2f} m", low=search.head[0], high=search.head[1]))
        if search.min_depth:
            parts.append(tr("slides at least {depth:g} m thick", depth=float(search.min_depth)))
    if check.kh:
        parts.append(f"kh = {language.number(check.kh, 0, 3)}; kv = {language.number(check.kv or 0, 0, 3)}")
    if check.yield_coefficient:
        parts.append(tr("kh is varied to find ky, with kv = {kv:g}", kv=check.kv or 0.0))
    if check.factors:
        factors = check.factors.model_dump(exclude_none=True).items()
        parts += [f"{term(language, 'factor', key)} = {language.number(value, 2)}" for key, value in factors]
    if "slices" in check.model_fields_set:
        parts.append(tr("{count} slices", count=check.slices))
    if check.drawdown and check.drawdown.table:
        parts.append(
            tr("water after the drawdown: {points}", points=points_text(check.drawdown.table, language))
        )
    return "; ".join(parts) + "." * bool(parts)
