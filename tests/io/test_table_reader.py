import datetime
import io
import random
import zipfile

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from support.mutations import mutated
from support.shared import shared_path

from slopestab import InputError
from slopestab.io.tables import ColumnSpec, read_table

COLUMNS = (
    ColumnSpec("thickness", ("spessore", "h"), {"m": 1, "cm": 0.01}),
    ColumnSpec("vs", ("velocità",), {"m/s": 1}),
    ColumnSpec("name", ("nome",), required=False),
)
CLEAN = "thickness,vs\n2.5,150\n10,1200.5\n"
VALUES = [[2.5, 10], [150, 1200.5]]


def table_of(content, sheet=None):
    return read_table(
        "t", content if isinstance(content, bytes) else content.encode(), COLUMNS, sheet, bare=True
    )


def values(content, sheet=None):
    return table_of(content, sheet).several("thickness", "vs")


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        tab = book.create_sheet(name)
        for row in rows:
            tab.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


ROWS = [["Profilo"], [], [None, "Spessore (m)", "Vs"], [None, 2.5, 150], [], [None, 10, "1200,5"]]


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        "SPESSORE;Velocità\r\n2,5;150\r\n10;1200,5\r\n".encode("cp1252"),
        "Sondaggio S1, 12/03/2024;;\n;;\nSpessore [m];Vs [m/s];\n\n2,5;150;\n;;\n10;1200,5;\n\n",
        'sep=,\n"h","vs"\n"2,5","150"\n"10","1200,5"',
        "h;vs\n2,50;150,0\n10,00;1.200,5\n",
        'h,vs\n2.5,150\n10,"1,200.5"\n',
        "h;vs\n2,5;150\n10;1\u202f200,5\n",
        "nome\th\tvs\nStrato 1\t2,5\t150\nStrato 2\t10\t1200,5\n",
        "# h (m)   vs (m/s)\n  2.5   150\n 10  1.2005E+03\n",
        "h vs\n2,5 150\n10 1200,5\n",
        "vs | h\n150 | 2.5\n1200.5 | 10\n",
        " h_cm , Vs m/s \n 250 , 150\n1000, 1200.5\n",
        "h;vs\n-;-\n2,5;150\n10;1200,5\n-----\n",
        "h;vs\n(cm);(m/s)\n250;150\n1000;1200,5\n",
        '"Spessore\n(m)";vs\n2,5;150\n10;1200,5\n',
        "h,vs\n2.5,150\nh,vs\n10,1200.5\nFonte: MASW\n",
        "nome,h,vs\nlimo; sabbia; ghiaia,2.5,150\nmarna; argillite; gesso,10,1200.5\n",
        "h;vs\n250 cm;150 m/s\n10 m;1200,5\n",
        "cm;m/s\nh;vs\n250;150\n1000;1200,5\nTotale;\n",
        "h (cm);250;1000\nvs;150;1200,5\n",
        "Profilo\n2,5;150\n10;1200,5\n",
        pytest.param(workbook(Note=[["nulla", "qui"]], Vs=ROWS), id="xlsx"),
    ],
)
def test_ways_of_writing_one_table(content):
    assert values(content) == VALUES


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("h;velocità\n1;2".encode("cp1252"), "code-page-assumed"),
        ("h;vs;vp\n1;2;3", "table-columns-left-out"),
        ("h;vs;fattore\n1;2;3", "table-column-unread"),
        ("Falda a 3 m\nh;vs\n1;2", "table-values-outside"),
        ("h;vs\n1;2\nFonte: MASW", "table-rows-left-out"),
        ("h (cm);vs\n1;2", "table-unit-converted"),
        ("1;2", "table-without-header"),
        ("h\tvs\n1.500\t200", "table-decimals-assumed"),
    ],
)
def test_nothing_is_assumed_in_silence(content, code):
    table = table_of(content)
    table.several("thickness", "vs")
    assert [notice.code for notice in table.notices] == [code]


@pytest.mark.parametrize(
    ("content", "vs"),
    [
        ("h,vs\n1,300\n1,1.200", 1.2),
        ("h;vs\n1;300\n1;1,200", 1.2),
        ("h;vs\n1.5;300\n1;1.200", 1.2),
        ("h;vs\n1;1.300,5\n1;1.200", 1200),
    ],
)
def test_three_decimals_or_thousands(content, vs):
    assert values(content)[1][-1] == vs


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("h;vs\n2,5;300\n10;1.200", ["t, row 3, column B (vs)", "write 1.2 or 1200"]),
        ("h;vs\n2;300\n10;1.200", ["row 3", "thousands"]),
        ('h,vs\n2,300\n10,"1,200"', ["row 3", "thousands"]),
        ("h,vs\n2,5,150\n", ["row 2", "decimal comma"]),
        (
            "h;vs\n2 circa;150\n\n3;",
            ['row 2, column A (thickness): "2 circa"', "row 4, column B (vs)", "missing"],
        ),
        ("h;vs\n2;nan\n2;1e999", ['"nan" is not a number', '"1e999" is not a number']),
        ("h;vs\n2;150\n3,160\n", ["row 3"]),
        ("h (ft);vs\n2;150", ['"ft" is not a unit of thickness', "m or cm"]),
        ("h;spessore;vs\n1;2;3", ['column A ("h") and column B ("spessore")', "each give thickness"]),
        ("profondità;vs\n2;150", ["row 1", "no header for thickness", '"spessore"']),
        ('nome;h;vs\n"a;1;2\nb;3;4\nc";5;6', ["row 2", "quote is not closed"]),
        ("h;vs\n", ["no values"]),
        ("\n;;\n", ["is empty"]),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ["old xls"]),
        (workbook(A=[["h", "vs"], [1, "1,234"]]), ["write 1,2340 or 1234"]),
        (b"PK\x03\x04\x14", ["damaged"]),
        (workbook(A=[["h", "vs"], [datetime.date(2024, 5, 1), 1]]), ['sheet "A", row 2, column A', "a date"]),
        (workbook(A=[["h", "vs"], [1, "=1+2"]]), ["formula without its result"]),
        (workbook(A=[["h", "vs"], [True, "#DIV/0!"]]), ['"True" is not', '"#DIV/0!" is not']),
        (workbook(A=ROWS, B=ROWS), ["several sheets", '"A" or "B"']),
    ],
    ids=lambda value: value[-1] if isinstance(value, list) else "",
)
def test_refusals_name_the_place_and_the_cause(content, words):
    with pytest.raises(InputError) as caught:
        values(content)
    assert [word for word in words if word not in str(caught.value)] == []


def test_a_sheet_by_name():
    book = workbook(Primo=[["h", "vs"], [1, 2]], Secondo=ROWS)
    assert values(book, "SECONDO") == VALUES
    with pytest.raises(InputError, match='did you mean "Secondo"'):
        values(book, "Second")


def test_a_formula_gives_its_saved_result():
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        tab = book.add_worksheet()
        for n, row in enumerate([["h", "vs"], [2.5, 150], [10]]):
            tab.write_row(n, 0, row)
        tab.write_formula(2, 1, "=B2*8+0.5", value=1200.5)
    assert values(buffer.getvalue()) == VALUES


def test_limits():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(51_000_000))
    for content, words in [
        (buffer.getvalue(), "unpacks to more than 50 MB"),
        (bytes(20_000_001), "over 20 MB"),
        ("1;2\n" * 200_001, "200,000 rows"),
        ("1;" * 2_000_001, "2,000,000 cells"),
        ("1 " * 2_000_001, "2,000,000 cells"),
    ]:
        with pytest.raises(InputError, match=words):
            values(content)


@pytest.mark.parametrize("marks", [b",.", b";,"])
def test_the_hazard_grid(marks):
    content = shared_path("seismic/spettri2008.csv").read_bytes()
    expected = [float(line.split(b",")[22]) for line in content.splitlines()[1:]]
    table = read_table("grid", content.translate(bytes.maketrans(b",.", marks)), [ColumnSpec("t475_ag")])
    assert len(expected) == 10_751
    assert table.numbers("t475_ag") == expected


@given(
    st.lists(st.tuples(*[st.integers(-(10**9), 10**9)] * 2), min_size=1, max_size=5),
    st.sampled_from([",.", ";,", ";.", "\t,", "\t.", " .", " ,"]),
    st.integers(0, 5),
)
def test_what_is_written_is_read(rows, marks, decimals):
    cells = [[f"{value / 10**decimals:.{decimals}f}" for value in row] for row in rows]
    text = "\n".join(
        marks[0].join(cell.replace(".", marks[1]) for cell in row) for row in [["h", "vs"], *cells]
    )
    assert values(text) == [[float(cell) for cell in column] for column in zip(*cells, strict=True)]


def damaged_workbook(seed):
    with (
        zipfile.ZipFile(io.BytesIO(workbook(Vs=ROWS))) as whole,
        zipfile.ZipFile(buffer := io.BytesIO(), "w") as out,
    ):
        victim = random.Random(seed).choice([name for name in whole.namelist() if name.startswith("xl/w")])
        for name in whole.namelist():
            out.writestr(name, mutated(whole.read(name), seed) if name == victim else whole.read(name))
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("damaged", "count"), [(lambda seed: mutated(CLEAN.encode(), seed), 600), (damaged_workbook, 60)]
)
def test_damage_gives_numbers_or_a_refusal(damaged, count):
    for seed in range(count):
        try:
            thickness, vs = values(damaged(seed))
        except InputError as error:
            assert str(error).startswith("t")
        else:
            assert len(thickness) == len(vs) > 0


@pytest.mark.parametrize(
    "content",
    [
        "name, thickness (m), vs, note\nkm 100, 2.5, 150, \nkm 900, 10, 1200.5, T2\n",
        "name, thickness, vs\nkm 100200 a 7, 2.5, 150\nkm 900300 b 8, 10, 1200.5\n",
        "name,thickness,vs\nkm 1002003 a,2.5,150\nkm 9003004 b,10,1200.5\n",
    ],
)
def test_numbers_in_names_do_not_make_the_space_the_delimiter(content):
    assert values(content) == VALUES
