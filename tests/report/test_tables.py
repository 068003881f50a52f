import csv
import io

import pytest
from support.made_up_results import cut, results

from slopestab.i18n.language import Language
from slopestab.report.formats import OutputOptions, render
from slopestab.report.tables.materials import materials_table


def read_csv(run, language, delimiter):
    content = render(run, ["csv"], OutputOptions(language))["surfaces.csv"]
    return content, list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


def test_the_csv_has_every_surface():
    run = results(cut(["a, b", "c"]))
    content, rows = read_csv(run, Language.EN, ",")
    assert content.startswith(b"Check,")
    assert [row["Check"] for row in rows] == ["a, b"] * 10 + ["c"] * 10
    assert [float(row["Fs"]) for row in rows[:10]] == pytest.approx([1.234 + i / 100 for i in range(10)])
    assert (float(rows[0]["Toe x (m)"]), float(rows[0]["Head y (m)"])) == (19, 20)


def test_the_toe_is_the_end_that_the_slide_moves_to():
    _, rows = read_csv(results(cut(), toe=40, head=19), Language.EN, ",")
    assert float(rows[0]["Toe x (m)"]) == 40


def test_the_italian_csv_opens_in_excel_and_holds_no_formula():
    content, rows = read_csv(results(cut(["=1+1", " @x", "a;b"]), fs=1.0999999), Language.IT, ";")
    assert content.startswith(b"\xef\xbb\xbfVerifica;")
    assert [row["Verifica"] for row in rows[::10]] == ["'=1+1", "' @x", "a;b"]
    assert (rows[0]["Fs"], rows[0]["Richiesto"], rows[0]["Esito"]) == ("1,09999", "1,10", "NON VERIFICATA")


def test_design_values_stand_beside_characteristic_ones():
    run = results(cut())
    table = materials_table(run.project.materials, run.checks[0].materials, Language.EN)
    # atan(tan 22° / 1.25) = 17.91°
    assert table.texts()[0] == ["clay", "19.0", "19.0", "12.0", "22.0", "9.60", "17.91"]
