"""The seismic chapter of a report."""

from collections.abc import Iterable, Iterator, Sequence

from slopestab.i18n.language import Language
from slopestab.model.check import Check
from slopestab.report.document.blocks import (
    Block,
    Bullets,
    Heading,
    KeyValueTable,
    Landscape,
    Paragraph,
    Picture,
)
from slopestab.report.seismic import findings, method, tables
from slopestab.report.seismic.figures import SeismicChart, spectra_plots, study_plots
from slopestab.report.signed_wording import with_report_wording
from slopestab.results.table import Table
from slopestab.seismic_action.action import SeismicAction, SiteAction


def chapter_of_checks(action: SeismicAction, checks: Sequence[Check], language: Language) -> list[Block]:
    """For the report on a slope: only the coefficients that those checks take, and no vertical spectrum."""
    # The global stability of a wall takes the coefficients of cuts and fills.
    used = {("cut-or-fill" if check.is_of_wall else check.work, check.limit_state) for check in checks}
    sites = tuple(
        site.model_copy(
            update={
                "coefficients": tuple(
                    row for row in site.coefficients if (row.work, row.limit_state) in used or row.thrust
                )
            }
        )
        for site in action.sites
    )
    return chapter(action.model_copy(update={"sites": sites}), language, vertical=False)


def chapter(action: SeismicAction, language: Language, *, vertical: bool = True) -> list[Block]:
    action = with_report_wording(action)
    body = _one_site(action, vertical, language) if len(action.sites) == 1 else _many_sites(action, language)
    blocks = [Heading(language.tr("Seismic action")), *body]
    if warnings := findings.seismic_warnings(action, language):
        title = language.tr("Warnings on the seismic action")
        blocks += [Heading(title, 2), Bullets(warnings)]
    return [block for block in blocks if not isinstance(block, Table) or block.rows]


def _one_site(action: SeismicAction, vertical: bool, language: Language) -> Iterator[Block]:
    tr, site = language.tr, action.sites[0]
    if site.source is not None:
        yield Heading(tr("Site and hazard"), 2)
        yield from method.hazard_method(action, language)
    yield from _place(action, site, language)
    if working := tables.harmonic_mean_tables(site, language):
        yield Heading(tr("Soil category"), 2)
        yield from method.subsoil_method(action, language)
        yield from working
    if (parameters := tables.parameters_table(site, language)).rows:
        yield Heading(tr("Response spectra"), 2)
        yield from method.spectra_method(action, language)
        yield parameters if vertical else parameters.without("fv")
        plots = spectra_plots(action, language)
        yield from _pictures(plot for plot in plots if vertical or plot.stem != "spectra-vertical")
    yield from _study(site, 2, language)
    if site.coefficients:
        if site.source is not None:
            yield Heading(tr("Pseudostatic coefficients"), 2)
        yield from method.coefficients_method(action, language)
        yield from _coefficients(site, language)
        yield from (Paragraph(note, "note") for note in findings.coefficient_notes(action, language))


def _many_sites(action: SeismicAction, language: Language) -> Iterator[Block]:
    yield Heading(language.tr("Method"), 2)
    yield from method.hazard_method(action, language)
    if any(site.working or site.vs_eq for site in action.sites):
        yield from method.subsoil_method(action, language)
    yield from method.spectra_method(action, language)
    yield from method.coefficients_method(action, language)
    yield from map(Paragraph, findings.coefficient_notes(action, language))
    yield from _pictures(spectra_plots(action, language))
    summary = tables.sites_table(action, language).without("latitude", "longitude", "datum", "ss", "st", "tb")
    yield Landscape([Heading(language.tr("All sites"), 2), summary])
    for site in action.sites:
        yield Heading(site.name, 2)
        yield from _place(action, site, language)
        yield from tables.harmonic_mean_tables(site, language)
        yield tables.parameters_table(site, language)
        yield from _coefficients(site, language)
        yield from _study(site, 3, language)


def _place(action: SeismicAction, site: SiteAction, language: Language) -> Iterator[Block]:
    if facts := findings.site_facts(action, site, language):
        yield KeyValueTable(facts, language.tr("Data of the site"))
    yield tables.nodes_table(site, language)
    if site.zone is not None:
        note = language.tr(
            "The zone is that of ag at 475 years; the official one of the municipality is set by its region."
        )
        yield Paragraph(note, "note")
    yield tables.hazard_table(site, language)


def _study(site: SiteAction, level: int, language: Language) -> Iterator[Block]:
    if (study := site.site_response) is None:
        return
    spectra, *others = _pictures(study_plots(site, study, language))
    yield Heading(language.tr("Site response"), level)
    yield from method.study_method(study, language)
    if study.column is not None:
        yield tables.column_table(study.column, language)
        yield tables.records_table(study.column, language)
    yield from others
    yield from method.regularisation_method(language)
    yield tables.regularised_table(study, language)
    yield spectra
    if study.comparison is not None:
        yield Paragraph(findings.comparison_text(study.comparison, language))
        yield Paragraph(findings.verdict(study.comparison, language), "finding")


def _coefficients(site: SiteAction, language: Language) -> Iterator[Block]:
    if adopted := findings.adopted_amax(site, language):
        yield Paragraph(adopted)
    yield tables.coefficients_table(site, language)


def _pictures(plots: Iterable[SeismicChart]) -> list[Block]:
    return [Picture(plot.content(), plot.caption) for plot in plots]
