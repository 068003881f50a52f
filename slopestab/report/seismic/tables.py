"""The tables of the seismic action and of a site response."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import fmean

from slopestab.i18n.language import Language, Message
from slopestab.results.table import Cell, Column, Table
from slopestab.seismic_action.action import (
    ColumnResponse,
    SeismicAction,
    SiteAction,
    SiteResponseResult,
    WorkKind,
)
from slopestab.seismic_action.return_periods import EXCEEDANCE

_WORKS: dict[WorkKind, Message] = {
    "natural-slope": Message("natural slope"),
    "cut-or-fill": Message("cut or fill"),
    "wall": Message("wall free to move"),
    "wall-overturning": Message("wall, overturning"),
    "rigid-wall": Message("rigid wall"),
}
_QUANTITIES = {"vs": ("Vs", "m/s", "s"), "n_spt": ("NSPT", "", "m"), "cu": ("cu", "kPa", "m/kPa")}
_HAZARD = (Column("ag", "ag", "g", 3), Column("f0", "F0", "", 3), Column("tc_star", "Tc*", "s", 3))
_AMAX = Column("amax", "amax", "g", 3)


def compact_table(
    title: str, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], language: Language
) -> Table:
    """A table without the columns that hold nothing."""
    return Table(title, tuple(columns), tuple(map(tuple, rows)), language).without_empty()


def state_column(language: Language) -> Column:
    return Column("limit_state", language.tr("State"))


def vs_symbol(action: SeismicAction) -> str:
    return "Vs,eq" if action.code == "NTC2018" else "Vs,30"


def nodes_table(site: SiteAction, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("id", tr("Node"), digits=0),
        Column("latitude", tr("Latitude"), "°", 4),
        Column("longitude", tr("Longitude"), "°", 4),
        Column("distance", tr("Distance"), "km", 3),
        Column("weight", tr("Weight"), digits=3),
    )
    rows = ([getattr(node, column.key) for column in columns] for node in site.nodes)
    return compact_table(tr("Nodes of the grid (ED50)"), columns, rows, language)


def hazard_table(site: SiteAction, language: Language) -> Table:
    columns = (state_column(language), Column("pvr", "PVR", "%", 0), _return_period(language), *_HAZARD)
    rows = (
        (name, round(100 * EXCEEDANCE[name]), state.return_period, state.ag, state.f0, state.tc_star)
        for name, state in site.limit_states.items()
        if state.ag is not None
    )
    return compact_table(language.tr("Hazard on rock"), columns, rows, language)


def harmonic_mean_tables(site: SiteAction, language: Language) -> list[Table]:
    """The terms of each harmonic mean, with their sums."""
    tr, tables = language.tr, []
    for quantity, (symbol, unit, ratio) in _QUANTITIES.items():
        if not (layers := [layer for layer in site.working if layer.quantity == quantity]):
            continue
        columns = (
            Column("layer", tr("Layer")),
            Column("top", tr("From"), "m", 2),
            Column("bottom", tr("To"), "m", 2),
            Column("thickness", "h", "m", 2),
            Column("value", symbol, unit, 0, 1),
            Column("ratio", f"h/{symbol}", ratio, 5),
        )
        rows: list[Sequence[Cell]] = [
            (str(number), s.top, s.top + s.thickness, s.thickness, s.value, s.thickness / s.value)
            for number, s in enumerate(layers, 1)
        ]
        total = sum(s.thickness / s.value for s in layers)
        rows.append((tr("Sum"), "", "", sum(s.thickness for s in layers), "", total))
        title = tr("{symbol} below the foundation", symbol=symbol)
        tables.append(compact_table(title, columns, rows, language))
    return tables


def parameters_table(site: SiteAction, language: Language) -> Table:
    """The code's own values, whatever a study makes of amax."""
    columns = (
        *(Column(key.lower(), key, digits=3) for key in ("Ss", "St", "S", "Cc")),
        *(Column(key.lower(), key, "s", 3) for key in ("TB", "TC", "TD")),
        Column("fv", "Fv", digits=3),
        Column("dg", "dg", "m", 4),
        Column("vg", "vg", "m/s", 3),
        Column("code_amax", "amax", "g", 3),
    )
    rows = (
        (name, *(getattr(state, column.key) for column in columns))
        for name, state in site.limit_states.items()
        if state.ss is not None
    )
    title = language.tr("Parameters of the code's spectra")
    return compact_table(title, (state_column(language), *columns), rows, language)


def coefficients_table(site: SiteAction, language: Language) -> Table:
    columns = (
        Column("work", language.tr("Work")),
        state_column(language),
        _AMAX,
        Column("beta", "β", digits=2, max_digits=3),
        Column("kh", "kh", digits=4),
        Column("kv", "±kv", digits=4),
        Column("thrust", "ΔP", "kN/m", 1),
    )
    rows = (
        (_WORKS[row.work].text(language), row.limit_state, row.amax, row.beta, row.kh, row.kv, row.thrust)
        for row in site.coefficients
    )
    title = language.tr("Pseudostatic coefficients")
    return compact_table(title, columns, rows, language)


def sites_table(action: SeismicAction, language: Language) -> Table:
    """A row for each limit state of each site."""
    tr = language.tr
    of_site = (
        Column("name", tr("Site")),
        Column("latitude", tr("Latitude"), "°", 5),
        Column("longitude", tr("Longitude"), "°", 5),
        Column("datum", "Datum"),
        Column("zone", tr("Zone"), digits=0),
        Column("reference_period", "VR", tr("years"), 0, 1),
        Column("vs_eq", vs_symbol(action), "m/s", 0, 1),
        Column("soil", tr("Soil")),
        Column("topography", "Top."),
    )
    of_state = (
        _return_period(language),
        *_HAZARD,
        *(Column(key.lower(), key, digits=3) for key in ("Ss", "St", "S")),
        *(Column(key.lower(), key, "s", 3) for key in ("TB", "TC", "TD")),
        _AMAX,
    )
    works = {
        "natural-slope": Column("kh_slope", tr("kh slope"), digits=4),
        "cut-or-fill": Column("kh_cut", tr("kh cut"), digits=4),
    }
    rows = []
    for site in action.sites:
        kh = {(str(row.work), row.limit_state): row.kh for row in site.coefficients}
        for name, state in site.limit_states.items():
            cells = [
                *(getattr(site, c.key) for c in of_site),
                name,
                *(getattr(state, c.key) for c in of_state),
            ]
            rows.append([*cells, *(kh.get((work, name)) for work in works)])
    columns = (*of_site, state_column(language), *of_state, *works.values())
    return compact_table(tr("Seismic action at each site"), columns, rows, language)


def _return_period(language: Language) -> Column:
    return Column("return_period", "TR", language.tr("years"), 0)


def column_table(column: ColumnResponse, language: Language) -> Table:
    tr, rock = language.tr, column.bedrock
    columns = (
        Column("layer", tr("Layer")),
        Column("thickness", "h", "m", 2),
        Column("vs", "Vs", "m/s", 0),
        Column("gamma", "γ", "kN/m³", 1),
        Column("curves", tr("Curves")),
        Column("damping", tr("Damping"), "%", 1),
    )
    linear = tr("linear")
    rows: list[tuple[Cell, ...]] = [
        (str(number), layer.thickness, layer.vs, layer.gamma, layer.curves or linear, layer.damping)
        for number, layer in enumerate(column.layers, 1)
    ]
    rows.append((tr("bedrock"), None, rock.vs, rock.gamma, linear, rock.damping))
    return compact_table(tr("Soil column"), columns, rows, language)


def records_table(column: ColumnResponse, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("name", tr("Record")),
        Column("scale", tr("Scale"), digits=3),
        Column("input_pga", tr("PGA in"), "g", 3),
        Column("surface_pga", tr("PGA out"), "g", 3),
        Column("strain", tr("Strain"), "%", 3),
        Column("iterations", "Iter.", digits=0),
        Column("converged", tr("Converged")),
    )
    yes, no = tr("yes"), "NO"
    rows = (
        (r.name, r.scale, r.input_pga, r.surface_pga, max(r.strain), r.iterations, yes if r.converged else no)
        for r in column.records
    )
    return compact_table(tr("Records"), columns, rows, language)


def regularised_table(study: SiteResponseResult, language: Language) -> Table:
    columns = (
        Column("sa", "SA", "g", 3),
        Column("sv", "SV", "m/s", 3),
        Column("amax", "amax", "g", 3),
        Column("s", "S", digits=3),
        Column("f0", "F0", digits=3),
        *(Column(key.lower(), key, "s", 3) for key in ("TB", "TC", "TD")),
    )
    row = [getattr(study.regularised, column.key) for column in columns]
    title = language.tr("Regularised site spectrum, SLV")
    return compact_table(title, columns, [row], language)


def transfer_table(column: ColumnResponse, language: Language) -> Table:
    title = language.tr("Transfer function")
    return _by_record(title, Column("f", "f", "Hz", 4), column.frequencies, column, "transfer", "", language)


def strain_table(column: ColumnResponse, language: Language) -> Table:
    title = language.tr("Peak shear strain")
    depth = Column("depth", language.tr("Depth"), "m", 2)
    return _by_record(title, depth, column.depths, column, "strain", "%", language)


def means(column: ColumnResponse, key: str) -> list[float]:
    """The mean over the records of one of their series."""
    return [
        fmean(values) for values in zip(*(getattr(record, key) for record in column.records), strict=True)
    ]


def _by_record(
    title: str,
    first: Column,
    steps: tuple[float, ...],
    column: ColumnResponse,
    key: str,
    unit: str,
    language: Language,
) -> Table:
    series = [(language.tr("mean"), means(column, key))]
    series += [(record.name, getattr(record, key)) for record in column.records]
    columns = (first, *(Column(f"{key}{n}", name, unit, 5) for n, (name, _) in enumerate(series)))
    return compact_table(title, columns, zip(steps, *(values for _, values in series), strict=True), language)


def seismic_tables(action: SeismicAction, language: Language) -> list[Table]:
    """The tables of the chapter, without the ordinates of the spectra."""
    if len(action.sites) == 1:
        return site_tables(action.sites[0], language)
    found = [sites_table(action, language)]
    for site in action.sites:
        found += [
            replace(table, title=f"{site.name}: {table.title}") for table in site_tables(site, language)
        ]
    return found


def site_tables(site: SiteAction, language: Language) -> list[Table]:
    found = [
        nodes_table(site, language),
        hazard_table(site, language),
        *harmonic_mean_tables(site, language),
        parameters_table(site, language),
    ]
    if (study := site.site_response) is not None:
        if study.column is not None:
            found.append(column_table(study.column, language))
            found.append(records_table(study.column, language))
        found.append(regularised_table(study, language))
    found.append(coefficients_table(site, language))
    return [table for table in found if table.rows]
