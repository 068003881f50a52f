"""The unit of each column that is read: from its heading or the project file, and never against a note."""

from collections.abc import Sequence

from slopestab.i18n.language import gettext
from slopestab.io.tables import notices
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.header import Header
from slopestab.io.tables.numbers import split_unit
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.units import declared_units, is_unit, unit_key
from slopestab.model.errors import InputError
from slopestab.model.problems import quote


def column_units(
    header: Header, table: InputTable, notes: Sequence[str]
) -> tuple[dict[str, str], dict[str, float]]:
    """By key, each unit that is stated, and its size. `notes` are the texts of the sheet that are not read."""
    specs = {key: spec for key, spec in table.specs.items() if spec.units}
    if unread := [key for key in header.options.units if key not in specs]:
        raise InputError(
            gettext(
                "{sheet}: units names {unread}, but no such column with a unit is read: remove it",
                sheet=table.sheet,
                unread=unread[0],
            )
        )
    units = {key: unit for key, spec in specs.items() if (unit := _unit_of(header, table.columns[key], spec))}
    sizes = {key: specs[key].size(unit) or 1.0 for key, unit in units.items()}
    for key, spec in specs.items():
        if sizes.get(key, 1) != 1:
            table.notices.append(
                notices.CONVERTED(table=table.sheet, column=key, unit=units[key], ours=spec.own_unit)
            )
        cells = (row.cell(table.columns[key]) for row in table.rows)
        if key not in units and any(cell != "" and not split_unit(cell)[1] for cell in cells):
            _check_notes(table, spec, notes)
            _check_neighbours(header, table, spec, {k: unit for k, unit in units.items() if sizes[k] != 1})
    return units, sizes


def _unit_of(header: Header, index: int, spec: ColumnSpec) -> str:
    stated = [unit for unit, _ in header.matches[index].units]
    if given := header.options.units.get(spec.key):
        # It settles whatever the heading has in brackets that is no unit.
        stated = [given, *filter(is_unit, stated)]
    place = header.sheet.place(header.rows[-1].number if header.rows else None, index)
    for unit in stated:
        if spec.size(unit) is None:
            raise InputError(f"{place}: {spec.wrong_unit(unit)}")
        if spec.size(unit) != spec.size(stated[0]):
            raise InputError(
                gettext(
                    "{place}: {key} is given both in {stated} and in {unit}: remove the wrong one",
                    place=place,
                    key=spec.key,
                    stated=stated[0],
                    unit=unit,
                )
            )
    return stated[0] if stated else ""


def _check_notes(table: InputTable, spec: ColumnSpec, notes: Sequence[str]) -> None:
    for note in notes:
        for unit in declared_units(note[:1000]):
            if spec.size(unit) not in (None, 1):
                raise _no_unit(
                    table,
                    spec,
                    unit,
                    gettext("the text {note} speaks of {unit}", note=quote(note), unit=unit),
                )


def _check_neighbours(header: Header, table: InputTable, spec: ColumnSpec, converted: dict[str, str]) -> None:
    """One unit may be meant for several columns: a CSV keeps a merged cell in the first of them only."""
    index = table.columns[spec.key]
    for other, unit in converted.items():
        # Distances in km go with levels in m.
        if spec.size(unit) in (None, 1) or unit_key(unit) == "km":
            continue
        if any(
            not header.headings[index].cells[row] for _, row in header.matches[table.columns[other]].units
        ):
            raise _no_unit(table, spec, unit, gettext("{other} is in {unit}", other=other, unit=unit))
        table.notices.append(
            notices.UNIT_ASSUMED(
                table=table.sheet, column=spec.key, ours=spec.own_unit, other=other, unit=unit
            )
        )
        return


def _no_unit(table: InputTable, spec: ColumnSpec, unit: str, reason: str) -> InputError:
    return InputError(
        gettext(
            "{place}: {key} states no unit, and {reason}: write its unit in its header, or beside file, as "
            "in units = {{ {key} = {unit} }}",
            place=table.sheet.place(None, table.columns[spec.key]),
            key=spec.key,
            reason=reason,
            unit=quote(unit),
        )
    )
