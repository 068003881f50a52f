import hashlib
import json

import pytest
import xlsxwriter

from slopestab import InputError
from slopestab.io.seismic.grid_file import installed_path, read_grid
from slopestab.seismic_action.return_periods import TABULATED

TWO_ROWS = [
    ["", "", "", *(cell for t in TABULATED for cell in (f"TR={t}", "", ""))],
    ["ID", "LON", "LAT", *["ag", "Fo", "T*C"] * 9],
]
# In the middle of the first cell, where ag is the national mean.
SITE = 'latitude = 45.975\nlongitude = 8.035\ndatum = "ED50"\nsoil = "A"\nreference_period = 50.046'


def text(rows, delimiter=","):
    return "\n".join(map(delimiter.join, rows)).encode()


def with_ag_times(rows, factor):
    return [
        rows[0],
        *([f"{float(c) * factor:.6f}" if n and n % 3 == 0 else c for n, c in enumerate(r)] for r in rows[1:]),
    ]


def changed(rows, row, column, value):
    return [*rows[:row], [*rows[row][:column], value, *rows[row][column + 1 :]], *rows[row + 1 :]]


SPELLINGS = {
    "the decree's, from an Italian spreadsheet": lambda rows: text(TWO_ROWS + rows[1:], ";").replace(
        b".", b","
    ),
    "numbered rows, no header": lambda rows: text(
        [[str(n), *row] for n, row in enumerate(rows[1:], 1)], "\t"
    ),
    "columns in another order, under two headers": lambda rows: text(
        [row[::-1] for row in (rows[0], TWO_ROWS[1], *rows[1:])]
    ),
    "in g": lambda rows: text(with_ag_times(rows, 0.1)),
    "in m/s²": lambda rows: text(with_ag_times(rows, 0.981)),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(made_up_rows, name):
    grid = read_grid("grid.csv", SPELLINGS[name](made_up_rows))
    assert (grid.ids[1], *grid.places[1]) == (1001, 46, 8.07)
    assert grid.values[1, 6] == pytest.approx((1.2 * 0.13619, 2.510, 0.3342), abs=1e-5)
    assert [notice.code for notice in grid.notices] == ["grid-units"] * name.startswith("in ")


def test_a_workbook(made_up_rows, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "grid.xlsx", {"strings_to_numbers": True}) as book:
        book.add_worksheet("Notes").write(0, 0, "Allegato B")
        sheet = book.add_worksheet("Tabella 1")
        for number, row in enumerate(TWO_ROWS + made_up_rows[1:]):
            sheet.write_row(number, 0, row)
    grid = read_grid("grid.xlsx", (tmp_path / "grid.xlsx").read_bytes())
    assert grid.values[1, 6] == pytest.approx((1.2 * 0.13619, 2.510, 0.3342), abs=1e-5)


FAULTS = {
    "has 10,750 nodes": lambda rows: rows[:-1],
    "node 1000 is given twice": lambda rows: [*rows[:-1], rows[1]],
    "T30ag averages": lambda rows: with_ag_times(rows, 10),
    "not swapped": lambda rows: [["ID", "LAT", "LON", *rows[0][3:]], *rows[1:]],
    "side by side": lambda rows: changed(rows, 5, 1, "9.28"),
    r"row 6, column V \(T475ag\).*falls": lambda rows: changed(rows, 5, 21, "0.10895"),
    "row 6, column E": lambda rows: changed(rows, 5, 4, ""),
    "is not the hazard grid": lambda rows: [row[:6] for row in rows[:50]],
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_faulty_copy_is_refused(made_up_rows, cause):
    with pytest.raises(InputError, match=cause):
        read_grid("grid.csv", text(FAULTS[cause](made_up_rows)))


def test_installed_once_it_serves_every_project(command, grid_file, project_file, tmp_path):
    project, digest = project_file(SITE), hashlib.sha256(grid_file.read_bytes()).hexdigest()
    for arguments in (["grid"], ["seismic", project, "--out", tmp_path]):
        status, printed = command(*arguments)
        assert (status, "slopestab grid FILE" in printed) == (2, True)

    assert command("grid", grid_file)[0] == 0
    grid_file.write_text("no grid")
    assert command("grid", grid_file)[0] == 2
    assert digest in command("grid")[1]

    status, printed = command("seismic", project, "--out", tmp_path, "--formats", "json")
    stored = json.loads((tmp_path / "seismic.json").read_text())
    assert status == 0 and all(node in printed for node in ("1000", "1001", "1222", "1223"))
    assert stored["sites"][0]["limit_states"]["SLV"]["ag"] == pytest.approx(0.13619, rel=1e-4)
    assert stored["inputs"]["grid.csv"] == digest

    installed_path().write_bytes(b"PK\x03\x04 cut short")
    assert "is damaged" in command("grid")[1]
