"""The user's copy of the national hazard grid: reading it, checking it, and keeping it for `slopestab grid`."""

import hashlib
import io
from collections.abc import Sequence
from functools import lru_cache
from itertools import dropwhile
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
from numpy.typing import NDArray
from platformdirs import user_data_path

from slopestab.i18n.language import Message, gettext
from slopestab.io.atomic import write_files
from slopestab.io.tables import ColumnSpec, InputTable, Worksheet, read_sheets
from slopestab.io.tables.header import SEARCHED_ROWS, Header
from slopestab.io.tables.numbers import is_number, parse_number
from slopestab.io.tables.options import ColumnOptions
from slopestab.io.tables.selection import headed_table
from slopestab.io.text import read_bytes
from slopestab.model.errors import InputError
from slopestab.seismic_action import notices
from slopestab.seismic_action.grid import Grid
from slopestab.seismic_action.return_periods import TABULATED

NODES = 10751
# The means over the nodes of ag in g, F0 and Tc*, at each return period. They tell the units of a copy, and
# whether its columns are in order.
MEANS = (
    (0.04072, 2.473, 0.2318), (0.05233, 2.474, 0.2556), (0.06191, 2.477, 0.2710),
    (0.07217, 2.479, 0.2835), (0.08324, 2.483, 0.2950), (0.09698, 2.489, 0.3075),
    (0.13619, 2.510, 0.3342), (0.17714, 2.539, 0.3529), (0.24249, 2.583, 0.3746),
)  # fmt: skip
_TOLERANCE = 0.005
_UNITS = {"g/10": 0.1, "g": 1.0, "m/s²": 1 / 9.81}
_LEAST, _GREATEST = (0.005, 2.1, 0.08), (0.65, 3.4, 0.65)
_SPELLINGS = {"ag": ("ag",), "F0": ("F0", "Fo"), "Tc": ("Tc", "TcStar")}
_VALUES = [
    ColumnSpec(
        f"T{period}{quantity}",
        tuple(
            name
            for word in words
            for years in (f"{period}", f"T{period}", f"TR{period}")
            for name in (years + word, word + years)
        ),
    )
    for period in TABULATED
    for quantity, words in _SPELLINGS.items()
]
_COLUMNS = [
    ColumnSpec("ID", ("nodo", "node")),
    ColumnSpec("LON", ("long", "longitude", "longitudine")),
    ColumnSpec("LAT", ("latitude", "latitudine")),
    *_VALUES,
]
_AGAIN = Message("get a whole copy of Tabella 1 of Allegato B to D.M. 14/01/2008")

NOT_INSTALLED = Message(
    "coordinates need the national hazard grid (Tabella 1 of Allegato B to D.M. 14/01/2008), which does not "
    'come with slopestab. Install your copy once with `slopestab grid FILE`, or name it with grid = "FILE" '
    "(CSV or xlsx); or type in hazard.SLV = {{ ag, f0, tc_star }}"
)


def read_grid(file: str, content: bytes, sheet: str | None = None) -> Grid:
    """The grid in a CSV or xlsx file. `file` names it in messages and reports."""
    table = _table(read_sheets(file, content, sheet))
    numbers = np.array([table.numbers(column.key) for column in _COLUMNS]).T
    ids, places, values = numbers[:, 0].astype(np.int64), numbers[:, [2, 1]], numbers[:, 3:].reshape(-1, 9, 3)
    _check_nodes(table, ids, places)
    units = _units(table, values)
    values = values * (_UNITS[units], 1, 1)
    _check_values(table, values)
    found = () if units == "g/10" else (notices.GRID_UNITS(file=file, units=units),)
    return Grid(file, hashlib.sha256(content).hexdigest(), ids, places, values, found)


def _table(sheets: Sequence[Worksheet]) -> InputTable:
    for sheet in sorted(sheets, key=lambda sheet: -len(sheet.rows)):
        # Under the names there may be more rows of header. They are passed over: the values tell the units.
        for start, row in enumerate(sheet.rows[:SEARCHED_ROWS]):
            if not any(map(is_number, row.cells[:3])):
                below = dropwhile(lambda row: not any(map(is_number, row.cells[:3])), sheet.rows[start + 1 :])
                if not (header := Header(sheet, [], [row], list(below), _COLUMNS, ColumnOptions())).lacking:
                    return headed_table(header)
        if table := _by_position(sheet):
            return table
    raise InputError(
        gettext(
            "{file} is not the hazard grid, whose rows are ID, LON, LAT and then ag, F0 and Tc* at each of "
            "nine return periods: {again}",
            file=sheets[0].file,
            again=_AGAIN,
        )
    )


def _by_position(sheet: Worksheet) -> InputTable | None:
    """The decree's own layout, whose header takes two rows. Rows of text are headers, repeated on each page."""
    rows = [row for row in sheet.rows if sum(map(is_number, row.cells[:6])) >= 3 and len(row.cells) > 3]
    for start, row in enumerate(rows[:5]):
        cells = [parse_number(str(cell)) for cell in row.cells]
        first = [cell.value if cell else 0 for cell in cells]
        latitude = next((n for n, value in enumerate(first[:6]) if 35 < value < 48), None)
        if latitude is None:
            continue
        longitude = latitude - 1 if 6 < first[latitude - 1] < 19 else latitude + 1
        before, after = min(latitude, longitude) - 1, max(latitude, longitude) + 1
        if before >= 0 and len(first) >= after + len(_VALUES):
            columns = {column.key: after + n for n, column in enumerate(_VALUES)}
            return InputTable(
                sheet, rows[start:], {"ID": before, "LON": longitude, "LAT": latitude} | columns
            )
    return None


def _check_nodes(table: InputTable, ids: NDArray[np.int64], places: NDArray[np.float64]) -> None:
    rows: dict[int, int] = {}
    for row, node in enumerate(ids.tolist()):
        if rows.setdefault(node, row) != row:
            raise InputError(
                gettext(
                    "{place}: node {node} is given twice: {again}",
                    place=table.place(row, "ID"),
                    node=node,
                    again=_AGAIN,
                )
            )
    if len(ids) != NODES:
        raise InputError(
            gettext(
                "{sheet} has {count:,} nodes, and the grid has {nodes:,}: {again}",
                sheet=table.sheet,
                count=len(ids),
                nodes=NODES,
                again=_AGAIN,
            )
        )
    outside = ((places < (35, 6)) | (places > (48, 19))).any(axis=1)
    if outside.any():
        raise InputError(
            gettext(
                "{place}: the node is outside Italy: LON and LAT must be in degrees, and not swapped",
                place=table.place(int(outside.argmax())),
            )
        )
    # The next node is some 5.5 km to the east, and that 222 further on as far to the south.
    for step, expected in ((1, (0, 0.068)), (222, (-0.05, 0))):
        pairs = np.array([(row, rows[node + step]) for node, row in rows.items() if node + step in rows])
        if len(pairs) < NODES / 2:
            raise InputError(
                gettext("{sheet}: its IDs are not the decree's: {again}", sheet=table.sheet, again=_AGAIN)
            )
        misplaced = (abs(places[pairs[:, 1]] - places[pairs[:, 0]] - expected) > 0.008).any(axis=1)
        if misplaced.any():
            one, other = pairs[misplaced.argmax()]
            raise InputError(
                gettext(
                    "{place}: nodes {ids} and {ids2} do not lie side by side: {again}",
                    place=table.place(one),
                    ids=ids[one],
                    ids2=ids[other],
                    again=_AGAIN,
                )
            )


def _units(table: InputTable, values: NDArray[np.float64]) -> str:
    ratios = values.mean(axis=0) / MEANS
    units = min(_UNITS, key=lambda name: abs(np.median(ratios[:, 0]) * _UNITS[name] - 1))
    wrong = abs(ratios * (_UNITS[units], 1, 1) - 1).ravel() > _TOLERANCE
    if wrong.any():
        column = int(wrong.argmax())
        raise InputError(
            gettext(
                "{sheet}: {key} averages {mean:.4g}, and in the decree {multiply:.4g}: ag must be in g/10, g "
                "or m/s², and the columns ag, F0, Tc* for each return period in turn; otherwise {again}",
                sheet=table.sheet,
                key=_VALUES[column].key,
                mean=values.mean(axis=0).ravel()[column],
                multiply=np.multiply(MEANS, (10, 1, 1)).ravel()[column],
                again=_AGAIN,
            )
        )
    return units


def _check_values(table: InputTable, values: NDArray[np.float64]) -> None:
    wrong = (values < _LEAST) | (values > _GREATEST)
    wrong[:, 1:, 0] |= np.diff(values[:, :, 0], axis=1) < 0
    if wrong.any():
        row, column = divmod(int(wrong.argmax()), len(_VALUES))
        raise InputError(
            gettext(
                "{place}: the value is out of range, or ag falls as the return period grows: {again}",
                place=table.place(row, _VALUES[column].key),
                again=_AGAIN,
            )
        )


def installed_path() -> Path:
    return user_data_path("slopestab", appauthor=False) / "grid.npz"


def install(path: Path) -> Grid:
    """Check the file, and keep its grid in place of any earlier one."""
    grid = read_grid(path.name, read_bytes(path))
    out = io.BytesIO()
    np.savez(
        out, source=grid.source, sha256=grid.sha256, ids=grid.ids, places=grid.places, values=grid.values
    )
    write_files(installed_path().parent, {installed_path().name: out.getvalue()})
    return grid


def installed_grid() -> Grid:
    path = installed_path()
    if not path.exists():
        raise InputError(NOT_INSTALLED)
    try:
        with np.load(io.BytesIO(read_bytes(path))) as kept:
            return Grid(str(kept["source"]), str(kept["sha256"]), kept["ids"], kept["places"], kept["values"])
    except (ValueError, KeyError, EOFError, TypeError, BadZipFile):
        raise InputError(
            gettext("{path} is damaged: install the grid again with `slopestab grid FILE`", path=path)
        ) from None


# Each site of a list that was made in Python asks for the grid anew.
read_grid_cached = lru_cache(maxsize=1)(read_grid)
