"""Tables that were once misread, and others of their kinds."""

import pytest
from support.shared import ROOT
from support.tables import (
    table_value,
    texts,
    values,
    with_materials,
    with_points,
    with_seismic,
    workbook,
    written,
)

import slopestab
from slopestab import InputError
from slopestab.io.document import read_document
from slopestab.io.seismic import resolve_seismic

FILES = ROOT / "tests/data/faults/tables"
G = 9.80665
CLAY = {"gamma": 19.5, "c": 12, "phi": 24}
HEAD = "Litotipo;γ;c';φ'"


def seismic_of(folder, key, table):
    document = read_document(written(folder, f"seismic.{key} = {table_value(folder, table)}"))
    resolve_seismic(document)
    if document.problems:
        raise document.refusal(document.problems)
    return document.data["seismic"]


def sites(folder, table):
    found = seismic_of(
        folder, "hazard.SLV = { ag = 0.2, f0 = 2.5, tc_star = 0.3 }\nseismic.sites", table
    ).sites
    return [(site.name, site.soil, site.topography) for site in found]


def profile(folder, table):
    return [tuple(layer) for layer in seismic_of(folder, "vs_profile", table)["vs_profile"]]


def source(table):
    return FILES / table if isinstance(table, str) and "\n" not in table else table


def short(value):
    return value[:40] if isinstance(value, str) else "xlsx" if isinstance(value, bytes) else ""


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("materials-dan-mc.csv", CLAY),
        ("materials-three-header-rows.csv", CLAY),
        ("materials-total-row.csv", CLAY),
        ("materials-units-above.csv", CLAY | {"c": 5}),
        ("materials-unit-footnote.csv", CLAY | {"c": 5}),
        ("materials-unit-in-format.xlsx", CLAY | {"c": 11.768}),
        ("materials-two-row-header.csv", {"gamma": 19.5, "c": 2 * G, "phi": 28}),
        ("materials-rock-units-above.csv", {"gamma": 22, "sigma_ci": 0.2 * G, "gsi": 20, "mi": 7}),
        ("materials-thousands.csv", {"gamma": 19.123, "c": 5, "phi": 24}),
        ("materials-peso-saturo.csv", CLAY | {"gamma": 17, "gamma_sat": 21}),
        ("materials-merged-ru.xlsx", {"gamma": 19.5, "c": 8, "phi": 30, "ru": 0.35}),
        (
            "materials-long-headers.csv",
            {"gamma": 1.9 * G, "gamma_sat": 2.1 * G, "c": G, "cu": 5 * G, "phi": 24},
        ),
        (f"{HEAD}\nargilla;19,5 kN/m³;0,012 MPa;24°", CLAY),
        (f"Cefalù (PA), km 12\n\n{HEAD}\nargilla;19,5;12;24\nsabbia;18;0;32\nMedia;18,75;6;28", CLAY),
        (";γ;c';φ'\nargilla;19,5;12;24", CLAY),
        ("Litotipo;γ;Coesione;;φ'\n;;drenata;non drenata;\nargilla;19,5;12;50;24", CLAY | {"cu": 50}),
        (";Drenate;;Non drenate;\nLitotipo;c;φ;c;γ\nargilla;12;24;50;19,5", CLAY | {"cu": 50}),
        ("Litotipo;Peso di volume;Peso di volume;c';φ'\n;γ';γ;;\nargilla;9;19,5;12;24", CLAY),
        ("Litotipo;γ;c'd;φ'd;c'k;φ'k\nargilla;19,5;9,6;19,6;12;24", CLAY),
        (";argilla;U.M.\nγ;19,5;kN/m³\nc';12000;Pa\nφ';24;°", CLAY),
        (
            workbook([[*HEAD.split(";"), "ru"], ["argilla", 19.5, 12, 24, 0.35]], formats={"E2": "0%"}),
            CLAY | {"ru": 0.35},
        ),
        (workbook([HEAD.split(";"), ["argilla", 19.5, 12000, 24]], formats={"C2": r"#,##0\ \P\a;-0"}), CLAY),
        (
            workbook([["Litotipo", "γ", "", "c", "φ"], ["argilla", 19.5, "", 12, 24]], ["B1:C1", "B2:C2"]),
            CLAY,
        ),
    ],
    ids=short,
)
def test_materials_are_read(tmp_path, table, expected):
    assert values(with_materials(tmp_path, source(table))) == pytest.approx(expected, rel=1e-4)


def test_a_transposed_table(tmp_path):
    project = with_materials(tmp_path, FILES / "materials-transposed.csv", soil="Argilla")
    assert (values(project, "Argilla"), values(project, "Sabbia")) == (CLAY, {"gamma": 18, "c": 0, "phi": 32})


def test_the_section_may_name_a_soil_by_its_number(tmp_path):
    assert list(with_materials(tmp_path, FILES / "materials-long-headers.csv", soil="1").materials) == ["1"]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("materials-peak-residual.csv", ["picco", "residuo", "each give c:", "columns = { c ="]),
        ("materials-question-marks.csv", ["Greek letters were lost", "UTF-8", "xlsx"]),
        ("Litotipo;Peso di volume;c';?'\nargilla;19;5;24", ["column D", "Greek letters"]),
        (f"{HEAD}\nargilla;19;0,2;24\n(*) valori in kg/cm²", ["c states no unit", "kg/cm²", "units = "]),
        (f"Coesione in Pa\n{HEAD}\nargilla;19;5000;24", ["c states no unit", "Pa"]),
        (f"{HEAD};U.M.\nargilla;19;0,2;24;kg/cm2", ["c states no unit"]),
        (";;kg/cm²;;\nLitotipo;γ;c';cu;φ'\nargilla;19;0,2;1;24", ["cu states no unit", "c is in kg/cm²"]),
        (f";pcf;psf;deg\n{HEAD}\nargilla;120;200;24", ['"pcf" is not a unit of gamma']),
        (f";kN/m³;libbre;°\n{HEAD}\nargilla;19;200;24", ['"libbre" is not a unit of c']),
        (f";;x 1000;\n{HEAD}\nargilla;19;2;24", ['"x 1000" is not a unit of c']),
        ("Litotipo;γ;c' (kPa);φ'\n;;kg/cm²;\nargilla;19;2;24", ["both in kPa and in kg/cm²"]),
        (f"{HEAD}\nargilla;19;0,2 kg/cm²;24\nlimo;19;0,1;28", ["row 3", "other cells are in kg/cm²"]),
        (
            workbook([["nome", "γ", "cu (kPa)"], ["argilla", 19, 1]], formats={"C2": '0" kg/cm²"'}),
            ["format says kg/cm²"],
        ),
        (
            "Litotipo;γ;c'd;φ';Prova\nargilla;19;5;24;1",
            ['column C ("c\'d")', "may be c", "Not read:", '"Prova"'],
        ),
        (f"{HEAD};Rapporto pressioni interstiziali\nargilla;19;5;24;0,3", ["may be ru"]),
        (
            "Terreno;g (kN/m3);c;f\nargilla;19;20;24",
            ["no header for gamma", 'Not read: column B ("g (kN/m3)"), column D'],
        ),
        ("Parametro;argilla\nγ;19\nc';5-10\nφ';24", ["t.csv, column B, row 3 (c)"]),
    ],
    ids=short,
)
def test_materials_are_refused(tmp_path, table, words):
    with pytest.raises(InputError) as caught:
        with_materials(tmp_path, source(table))
    assert [word for word in words if word not in str(caught.value)] == []


@pytest.mark.parametrize(
    ("table", "options", "expected"),
    [
        (
            "materials-peak-residual.csv",
            'columns = { c = "c\' residuo", phi = "F" }',
            {"gamma": 19, "c": 0, "phi": 14},
        ),
        ("Tipo;PV;C;A\nargilla;19,5;12;24", 'columns = { gamma = "PV", phi = "A" }', CLAY),
        ("argilla;19,5;12;24\n", 'columns = { name = "A", gamma = "B", c = "C", phi = "D" }', CLAY),
        (f"{HEAD}\nargilla;19,5;12000;24\n(*) in Pa", 'units = { c = "Pa" }', CLAY),
        (f"{HEAD};Cu min\nargilla;19,5;12;24;50", 'ignore = ["Cu min"]', CLAY),
    ],
    ids=short,
)
def test_the_project_says_which_column_is_which(tmp_path, table, options, expected):
    assert values(with_materials(tmp_path, source(table), options)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ('columns = { c = "Coesion" }', 'no column "Coesion".*did you mean "Coesione'),
        ('columns = { fi = "D" }', 'no key "fi"'),
        ('columns = { c = "C", cu = "C" }', "named twice"),
        ('units = { c = "Pa" }', "both in Pa and in kPa"),
        ('units = { cu = "Pa" }', "no such column"),
        ('ignore = "C"', "ignore"),
    ],
)
def test_a_wrong_option_is_refused(tmp_path, options, words):
    with pytest.raises(InputError, match=words):
        with_materials(tmp_path, "Litotipo;γ;Coesione (kPa);φ'\nargilla;19;5;24", options)


def test_a_material_may_be_called_columns(tmp_path):
    own = "[materials]\nfile = 't.csv'\nunits = { c = 'Pa' }\n[materials.columns]\ngamma = 21\nphi = 40\n"
    table_value(tmp_path, f"{HEAD}\nargilla;19,5;12000;24")
    section = "[section]\nground = [[0, 0], [9, 5]]\nbottom = -5\nstrata = [{ material = 'columns' }]"
    project = slopestab.load(written(tmp_path, own + section))
    assert (values(project), values(project, "columns")) == (CLAY, {"gamma": 21, "phi": 40})


def test_only_harmless_columns_share_a_warning(tmp_path):
    table = f"N.;{HEAD};E (MPa);Falda;Sovraccarico;c' residuo\n1;argilla;19,5;12;24;30;sì;20;0"
    notices = with_materials(tmp_path, table).provenance.notices
    (harmless,) = texts(notices, "table-columns-left-out")
    assert harmless.endswith(': "N.", "E (MPa)".')
    assert [text.split('"')[1] for text in texts(notices, "table-column-unread")] == [
        "Falda",
        "Sovraccarico",
        "c' residuo",
    ]


def hide(tab):
    tab.row_dimensions[2].hidden = True


@pytest.mark.parametrize(
    ("table", "code", "words"),
    [
        (f"ru;0,3\n{HEAD}\nargilla;19;5;24", "table-values-outside", '"ru; 0,3"'),
        ("Litotipo;γ;c' picco;φ'\nargilla;19;5;24", "table-column-taken", "is read as c"),
        ("Litotipo;γ;c' (kg/cm²);φ';cu\nargilla;19;0,1;24;50", "table-unit-assumed", "cu states no unit"),
        ("materials-thousands.csv", "table-thousands-assumed", "1.950"),
        ("materials-total-row.csv", "table-rows-left-out", '"Totale; 7"'),
        ("Parametro;argilla\nγ;19\ncu;50\nValori stimati", "table-rows-left-out", "row 4"),
        (workbook([HEAD.split(";"), ["argilla", 19, 5, 24]], edit=hide), "table-hidden-cells", "row 2"),
    ],
    ids=short,
)
def test_what_is_assumed_has_its_own_warning(tmp_path, table, code, words):
    (text,) = texts(with_materials(tmp_path, source(table)).provenance.notices, code)
    assert words in text


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("points-chainage.csv", [(0, 410), (125.5, 412), (150, 418)]),
        ("points-cm-above.csv", [(0, 0), (5, 0), (15, 6)]),
        ("points-partial-distances.csv", [(0, 410), (5, 410), (15, 415), (35, 425)]),
        ("Progressiva (km);Quota\n1+000;410\nkm 1+125,5;412", [(1000, 410), (1125.5, 412)]),
        ("Progressiva;0;20;36\nQuota;10;10;20", [(0, 10), (20, 10), (36, 20)]),
        ("x;y\n5.000;410.250\n12.345;411.000", [(5, 410.25), (12.345, 411)]),
    ],
    ids=short,
)
def test_points_are_read(tmp_path, table, expected):
    assert list(with_points(tmp_path, source(table)).section.ground) == expected


@pytest.mark.parametrize(
    "table",
    [
        "points-ground-and-water.csv",
        "Water level,Distance,Elevation\n8,0,10\n9,20,10\n12,36,20\n14,60,20",
        ";Quota;\nProgressiva;falda;terreno\n0;8;10\n20;9;10\n36;12;20\n60;14;20",
    ],
    ids=short,
)
def test_one_table_gives_the_ground_and_the_water(tmp_path, table):
    project = with_points(tmp_path, source(table), water=True)
    assert project.section.ground == ((0, 10), (20, 10), (36, 20), (60, 20))
    assert project.water.table == ((0, 8), (20, 9), (36, 12), (60, 14))
    assert not project.provenance.notices
    assert len(texts(with_points(tmp_path, source(table)).provenance.notices, "table-column-unread")) == 1


def test_water_at_the_level_of_the_ground_is_said(tmp_path):
    project = with_points(tmp_path, "x;Quota terreno\n0;10\n60;20", water=True)
    assert project.water.table == project.section.ground
    assert texts(project.provenance.notices, "table-ground-column")


@pytest.mark.parametrize(
    ("table", "water", "words"),
    [
        ("points-thousands.csv", False, "write 1.21 or 1210"),
        ("x\ty\n0\t1.210\n20\t1.220", False, "write 1.21 or 1210"),
        ("points-uncalculated.xlsx", False, r"row 4, column B \(y\): holds a formula without its result"),
        ("Progressiva;Quota falda\n0;1\n10;2", False, 'Not read: column B \\("Quota falda"\\)'),
        ("Distanze parziali;Quota\n0;10\n5;12", False, "not from the one before"),
        ("Progressiva;Quota;Profondità falda\n0;10;2\n60;12;2", True, "levels, not depths"),
        ("Progressiva;Quota p.c.;Livello misurato\n0;10;8\n60;12;9", True, "is the ground's column"),
    ],
    ids=short,
)
def test_points_are_refused(tmp_path, table, water, words):
    with pytest.raises(InputError, match=words):
        with_points(tmp_path, source(table), ground=not water, water=water)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("sites-abbreviated.csv", [("A", "E", "T4")]),
        ("Sito;Suolo;Topo\nSomma Vesuviana;B;T1\nTotale;;", [("Somma Vesuviana", "B", "T1")]),
        ("sites-merged.xlsx", [("A", "B", "T4"), ("B", "B", "T4")]),
        (
            "Sito;A;B\nCategoria di sottosuolo;C;B\nCategoria topografica;T2;T1",
            [("A", "C", "T2"), ("B", "B", "T1")],
        ),
        (";SLV;;;;\nSito;ag;F0;Tc*;Suolo;Topo\nA;0,2;2,5;0,3;B;T2", [("A", "B", "T2")]),
    ],
    ids=short,
)
def test_sites_are_read(tmp_path, table, expected):
    assert sites(tmp_path, source(table)) == expected


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("sites-bare-ag.csv", 'add its limit state to the header, as in "ag SLV"'),
        ("Sito;Suolo;Forma\nA;C;T2", "may be topography"),
    ],
    ids=short,
)
def test_sites_are_refused(tmp_path, table, words):
    with pytest.raises(InputError, match=words):
        sites(tmp_path, source(table))


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("vs-from-to.csv", [(3, 180), (9, 320), (23, 520)]),
        ("From (m),To (m),Vp,Vs\n0,3,400,180\n3,>30,2000,900", [(3, 180), (0, 900)]),
        ("Tetto;Vs\n0;180\n3;320\n12;1.200", [(3, 180), (9, 320), (0, 1200)]),
    ],
    ids=short,
)
def test_profiles_are_read(tmp_path, table, expected):
    assert profile(tmp_path, source(table)) == expected


def test_the_closing_row_of_a_profile_is_no_layer(tmp_path):
    (site,) = with_seismic(tmp_path, "vs_profile", FILES / "vs-summary-row.csv").to_dict()["sites"]
    assert (site["soil"], site["vs_eq"]) == ("E", pytest.approx(12 / (5 / 200 + 7 / 300), abs=0.01))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Strato;Spessore;Vs\n1;5;200\n2;7;300\n3;8;850\nRisultato;;248", "row 5: 248 m/s is the mean"),
        ("da;a;Vs\n0;3;180\n4;32;320", "leave no gap"),
        ("da;a;Vs\n1;3;180\n3;32;320", "starts at 1 m"),
        ("Profondità;Vs\n3;180\n32;320", 'Not read: "Profondità"'),
    ],
    ids=short,
)
def test_profiles_are_refused(tmp_path, table, words):
    with pytest.raises(InputError, match=words):
        profile(tmp_path, table)
