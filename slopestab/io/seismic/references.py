"""Replace the files that [seismic] names by what they hold, and coordinates by their cell of the grid."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, TypeVar

import pydantic

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.places import find_values
from slopestab.io.seismic import tables, vs_profile
from slopestab.io.seismic.accelerograms import RecordFile, parse_record
from slopestab.io.seismic.grid_file import installed_grid, read_grid
from slopestab.io.tables import ColumnSpec, InputTable, is_table, open_table
from slopestab.model.errors import InputError
from slopestab.model.problems import KeyPath, describe_errors
from slopestab.model.seismic import Code, Seismic, Site
from slopestab.seismic_action.grid import Grid, position_of
from slopestab.seismic_action.hazard import hazard_of
from slopestab.seismic_action.subsoil import subsoil_of

_ROOT = ("seismic",)
_Site = TypeVar("_Site", bound=Site)


def resolve_files(document: ProjectDocument) -> None:
    before = len(document.problems)
    for pattern in ("seismic.cell", "seismic.sites.*.cell"):
        for path, holder, key in list(find_values(document.data, pattern)):
            del holder[key]
            document.refuse(path, gettext("is filled in by slopestab, from the grid: remove it"))
    _read_tables(document)
    read_records(document, "seismic.site_response.records")
    if len(document.problems) > before:
        return
    try:
        seismic = Seismic.model_validate(document.data["seismic"])
    except pydantic.ValidationError:
        # The validation of the whole document says why.
        return
    document.data["seismic"] = _located(document, seismic)


def _read_tables(document: ProjectDocument) -> None:
    def read(
        columns: Sequence[ColumnSpec], meaning: Callable[[InputTable], Any], value: Any, bare: bool = False
    ) -> Any:
        table = open_table(document, value, columns, bare=bare)
        found = meaning(table)
        document.notices += table.notices
        return found

    profile = partial(read, vs_profile.COLUMNS, vs_profile.profile_of)

    def sites(table: InputTable) -> list[Site]:
        document.origins |= {(*_ROOT, "sites", n): table.place(n) for n in range(len(table.rows))}
        return tables.sites_of(table, profile)

    readers = {
        "vs_profile": profile,
        "sites.*.vs_profile": profile,
        "sites": partial(read, tables.SITES, sites),
        "site_response.spectrum": partial(read, tables.SPECTRUM, tables.spectrum_of, bare=True),
        "site_response.layers": partial(read, tables.LAYERS, tables.layers_of),
        "site_response.curves.*": partial(read, tables.CURVES, tables.curves_of, bare=True),
    }
    for pattern, reader in readers.items():
        for path, holder, key in find_values(document.data, f"seismic.{pattern}"):
            if isinstance(holder[key], str) or is_table(holder[key]):
                try:
                    holder[key] = reader(holder[key])
                except InputError as error:
                    _refuse(document, path, error)


def read_records(document: ProjectDocument, pattern: str) -> None:
    """Replace each file of the lists at `pattern` by its accelerogram."""
    for path, holder, key in find_values(document.data, f"{pattern}.*"):
        if not isinstance(key, int):
            document.refuse(
                path[:-1], gettext('write a list, as in records = [{{ file = "one.AT2", scale = 1.2 }}]')
            )
            return
        written = {"file": holder[key]} if isinstance(holder[key], str) else holder[key]
        try:
            given = RecordFile.model_validate(written)
            holder[key] = parse_record(given, document.read_input(given.file))
            continue
        except pydantic.ValidationError as error:
            for problem in describe_errors(error, RecordFile):
                document.refuse((*path, *problem.path), problem.message)
        except InputError as error:
            _refuse(document, path, error)
        holder[key] = None
        document.unresolved.add(path)


def _located(document: ProjectDocument, seismic: Seismic) -> Seismic:
    """With the cell of each site that needs one. What is wrong with a site is reported at its place."""
    code: Code = "NTC2008" if document.data.get("code") == "NTC2008" else "NTC2018"
    grid = cache(partial(_grid, document, seismic.grid))

    def complete(own: _Site, full: Seismic | None, path: KeyPath, label: str) -> _Site:
        site: Site = full or own
        key = "latitude"
        try:
            place = position_of(site)
            if own.needs_grid and site.needs_grid and place is not None:
                if (nodes := grid()) is None:
                    return own
                own = own.replace(cell=nodes.cell_around(place))
            if full is not None and (own.cell or full.cell or not full.needs_grid):
                key = ""
                hazard_of(full.replace(cell=own.cell or full.cell))
                subsoil_of(full, code)
        except InputError as error:
            head, _, rest = str(error).partition(": ")
            key, message = (head, rest) if head in Site.model_fields else (key, str(error))
            if key == head and getattr(own, key) is None and getattr(seismic, key) is not None:
                # The site takes the faulty value from [seismic].
                path, label = _ROOT, ""
            document.refuse((*path, key) if key else path, label + message)
        return own

    seismic = complete(seismic, seismic if seismic.gives_an_acceleration else None, _ROOT, "")
    pairs = enumerate(zip(seismic.sites, seismic.listed(), strict=True))
    sites = [
        complete(own, full, (*_ROOT, "sites", n), f"{own.name}: " if own.name else "")
        for n, (own, full) in pairs
    ]
    return seismic.replace(sites=sites) if sites else seismic


def _grid(document: ProjectDocument, written: str | None) -> Grid | None:
    try:
        grid = installed_grid() if written is None else read_grid(written, document.read_input(written))
    except InputError as error:
        _refuse(document, (*_ROOT, "grid"), error)
        return None
    document.inputs[grid.source] = grid.sha256
    document.notices += grid.notices
    return grid


def _refuse(document: ProjectDocument, path: KeyPath, error: InputError) -> None:
    for line in str(error).splitlines():
        document.refuse(path, line)
