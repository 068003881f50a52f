"""The seismic action as tables, plots and a chapter of the report."""

from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.report.document.blocks import Block
from slopestab.report.seismic import study_tables, tables
from slopestab.results.table import Table
from slopestab.seismic_action.action import SeismicAction, SiteAction


def seismic_blocks(action: SeismicAction, language: Language) -> list[Block]:
    """The seismic chapter, from its heading to its warnings."""
    # Imported here, because it loads Matplotlib.
    from slopestab.report.seismic.chapter import chapter

    return chapter(action, language)


def seismic_tables(action: SeismicAction, language: Language) -> list[Table]:
    """The tables of the chapter, without the ordinates of the spectra."""
    if len(action.sites) == 1:
        return site_tables(action.sites[0], language)
    found = [tables.sites_table(action, language)]
    for site in action.sites:
        found += [
            replace(table, title=f"{site.name}: {table.title}") for table in site_tables(site, language)
        ]
    return found


def site_tables(site: SiteAction, language: Language) -> list[Table]:
    found = [
        tables.nodes_table(site, language),
        tables.hazard_table(site, language),
        *tables.working_tables(site, language),
        tables.parameters_table(site, language),
    ]
    if (study := site.site_response) is not None:
        if study.column is not None:
            found.append(study_tables.column_table(study.column, language))
            found.append(study_tables.records_table(study.column, language))
        found.append(study_tables.regularised_table(study, language))
    found.append(tables.coefficients_table(site, language))
    return [table for table in found if table.rows]
