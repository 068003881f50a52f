"""The tables of a site-response study."""

from statistics import fmean

from slopestab.i18n.language import Language
from slopestab.report.seismic.tables import made
from slopestab.results.table import Cell, Column, Table
from slopestab.seismic_action import action
from slopestab.seismic_action.action import Study


def column_table(column: action.Column, language: Language) -> Table:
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
    return made(tr("Soil column"), columns, rows, language)


def records_table(column: action.Column, language: Language) -> Table:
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
    return made(tr("Records"), columns, rows, language)


def regularised_table(study: Study, language: Language) -> Table:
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
    return made(title, columns, [row], language)


def transfer_table(column: action.Column, language: Language) -> Table:
    title = language.tr("Transfer function")
    return _by_record(title, Column("f", "f", "Hz", 4), column.frequencies, column, "transfer", "", language)


def strain_table(column: action.Column, language: Language) -> Table:
    title = language.tr("Peak shear strain")
    depth = Column("depth", language.tr("Depth"), "m", 2)
    return _by_record(title, depth, column.depths, column, "strain", "%", language)


def means(column: action.Column, key: str) -> list[float]:
    """The mean over the records of one of their series."""
    return [
        fmean(values) for values in zip(*(getattr(record, key) for record in column.records), strict=True)
    ]


def _by_record(
    title: str,
    first: Column,
    steps: tuple[float, ...],
    column: action.Column,
    key: str,
    unit: str,
    language: Language,
) -> Table:
    series = [(language.tr("mean"), means(column, key))]
    series += [(record.name, getattr(record, key)) for record in column.records]
    columns = (first, *(Column(f"{key}{n}", name, unit, 5) for n, (name, _) in enumerate(series)))
    return made(title, columns, zip(steps, *(values for _, values in series), strict=True), language)
