"""Every output of a stored run, read back and compared with its results.json."""

import csv
import io
import json
import math
import re
import subprocess
import sys
from functools import cache
from xml.etree import ElementTree

import ezdxf
import pypdf
import pytest
from support.documents import open_word, open_workbook, sheet_rows, word_tables, word_text
from support.stored import STORED

import slopestab
from slopestab.i18n.language import Language
from slopestab.report.chapters import report_blocks
from slopestab.report.document.blocks import Bullets, Heading, KeyValueTable, Paragraph
from slopestab.report.formats import OutputOptions, render

RAW = json.loads(STORED.read_text())
STATIC, SEISMIC = CHECKS = RAW["checks"]


@cache
def files(kind, language="en"):
    return render(slopestab.load_results(STORED), [kind], OutputOptions(Language(language)))


@pytest.fixture(scope="module")
def word():
    return open_word(files("docx", "it")["report.docx"])


def column(rows, heading):
    """The numbers of an Italian table under a heading, wherever it is repeated."""
    places = [j for j, text in enumerate(rows[0]) if text == heading]
    assert places and not any("." in row[j] for row in rows[1:] for j in places)
    return [float(row[j].replace(",", ".")) for j in places for row in rows[1:] if row[j]]


def kept(stored, read):
    if isinstance(stored, dict):
        return all(key in read and kept(value, read[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(read) and all(map(kept, stored, read))
    return stored == read


def test_it_opens_whole():
    assert RAW["format"] == 1
    assert kept(RAW, json.loads(files("json")["results.json"]))


def test_word_has_the_summary(word):
    rows = word_tables(word)["Verifiche"]
    assert column(rows, "Fs") == pytest.approx([check["fs"] for check in CHECKS], abs=1e-3)
    assert column(rows, "Richiesto") == [1.1, 3]
    assert column(rows, "Rapporto") == pytest.approx([STATIC["fs"] / 1.1, SEISMIC["fs"] / 3], abs=1e-3)
    assert [row[-1] for row in rows[1:]] == ["VERIFICATA", "NON VERIFICATA"]
    assert "Verifiche NON soddisfatte: «sismica»." in word_text(word)


def test_word_has_the_surfaces_and_their_forces(word):
    tables, critical = word_tables(word), STATIC["surfaces"][0]
    for title, key in (("Superfici con Fs minimo", "surfaces"), ("Meccanismi distinti", "mechanisms")):
        listed = column(tables[f"{title} – statica"], "Fs")
        assert listed == pytest.approx([surface["fs"] for surface in STATIC[key]], abs=1e-3)
    points = tables["Coordinate della superficie critica – statica"]
    for axis, values in zip("xy", zip(*critical["points"], strict=True), strict=True):
        assert column(points, f"{axis} [m]") == pytest.approx(values, abs=6e-4)
    for title, key in (("pali", "piles"), ("rinforzi", "reinforcements")):
        listed = column(tables[f"Forze dei {title} sulla superficie critica – sismica"], "Forza [kN/m]")
        assert listed == pytest.approx([SEISMIC["surfaces"][0][key][0]["force"]], abs=0.06)


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check["name"])
def test_fs_can_be_worked_out_from_the_printed_slices(word, check):
    rows = word_tables(word)[f"Conci della superficie critica – {check['name']}"]
    assert column(rows, "W [kN/m]") == pytest.approx(check["surfaces"][0]["slices"]["weight"], abs=0.006)
    terms = (column(rows, name) for name in ("cd [kPa]", "φd [°]", "l [m]", "u [kPa]", "N [kN/m]"))
    strengths = [
        c * s + (n - u * s) * math.tan(math.radians(phi)) for c, phi, s, u, n in zip(*terms, strict=True)
    ]
    assert sum(strengths) / sum(column(rows, "T [kN/m]")) == pytest.approx(check["fs"], rel=5e-3)
    assert sum(column(rows, "R [kN/m]")) == pytest.approx(sum(strengths), rel=5e-3)


def test_word_has_design_values_beside_characteristic_ones(word):
    tables, title = word_tables(word), "Materiali: valori caratteristici (k) e di progetto (d)"
    # 12 / 1.25, and atan(tan 24° / 1.25) = 19.605°.
    assert tables[f"{title} – statica"][1] == [
        "argilla",
        "19,0",
        "20,0",
        "12,0",
        "24,0",
        "60,0",
        "9,60",
        "19,61",
    ]
    assert tables[f"{title} – sismica"][1][-3:] == ["–", "–", "60,00"]
    # Soil C: Ss = 1.70 − 0.60·F0·ag.
    kh = 0.38 * (1.7 - 0.6 * 2.537 * 0.185) * 0.185
    assert column(tables["Coefficienti sismici applicati"], "kh") == [round(kh, 4)]


def test_word_has_every_warning_the_clauses_and_the_origin(word):
    text = word_text(word)
    notices = [notice["it"] for part in (RAW, *CHECKS) for notice in part["notices"]]
    assert notices
    for expected in (
        *notices,
        *RAW["inputs"].values(),
        f"slopestab {RAW['version']}",
        "Seme della ricerca\n7",
    ):
        assert expected in text
    for expected in ("§6.8.2", "§7.11.4", "§10.2", "Azione sismica", "Fs richiesto = 3", "breve termine"):
        assert expected in text
    assert not re.search(r"\b(the|and|with|None|nan)\b", text)


def test_both_languages_have_the_same_parts_and_figures(monkeypatch):
    monkeypatch.setattr("slopestab.report.plate.export.plate_files", lambda plates, kind: [b""] * len(plates))
    english, italian = (report_blocks(slopestab.load_results(STORED), language) for language in Language)
    assert list(map(type, english)) == list(map(type, italian))
    for one, other in zip(english, italian, strict=True):
        if isinstance(one, Heading | Paragraph | Bullets | KeyValueTable) and "Circular" not in str(one):
            figures = [sorted(re.findall(r"\d+", str(block))) for block in (one, other)]
            assert figures[0] == figures[1], one


def test_the_workbook_holds_numbers():
    book = open_workbook(files("xlsx")["results.xlsx"])
    summary, surfaces, slices, piles = (
        sheet_rows(book[n]) for n in ("Summary", "Surfaces", "Slices", "Piles")
    )
    assert [row["Fs"] for row in summary] == pytest.approx([check["fs"] for check in CHECKS], abs=1e-3)
    assert [row["Fs"] for row in surfaces] == pytest.approx(
        [s["fs"] for c in CHECKS for s in c["surfaces"]], abs=1e-5
    )
    critical = [check["surfaces"][0] for check in CHECKS]
    for heading, key in (("W (kN/m)", "weight"), ("N (kN/m)", "base_normal"), ("u (kPa)", "pore_pressure")):
        assert [row[heading] for row in slices] == pytest.approx(
            [v for s in critical for v in s["slices"][key]]
        )
    assert [row["Force (kN/m)"] for row in piles] == pytest.approx([s["piles"][0]["force"] for s in critical])
    assert 2.537 in [value for row in book["Seismic action"].values for value in row]
    assert len(sheet_rows(book["Warnings"])) == len(set(RAW["warnings"]))


def test_the_italian_csv():
    rows = list(
        csv.reader(io.StringIO(files("csv", "it")["surfaces.csv"].decode("utf-8-sig")), delimiter=";")
    )
    assert column(rows, "Fs") == pytest.approx([s["fs"] for c in CHECKS for s in c["surfaces"]], abs=1e-5)


def test_the_pdf_has_each_checks_fs_and_its_evidence():
    pages = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(files("pdf")["plates.pdf"])).pages]
    assert len(pages) > len(CHECKS)
    for check in CHECKS:
        assert any(f"Fs = {check['fs']:.3f}" in page and check["name"] in page for page in pages)


def test_the_svgs_have_each_checks_fs():
    for check in CHECKS:
        content = files("svg")[f"{check['name']}.svg"]
        assert ElementTree.fromstring(content).tag.endswith("svg")
        assert f"Fs = {check['fs']:.3f}" in content.decode()


def test_the_dxf_has_the_critical_surface(tmp_path):
    (tmp_path / "r.dxf").write_bytes(files("dxf")["results.dxf"])
    lines = [set(line.vertices()) for line in ezdxf.readfile(tmp_path / "r.dxf").query("LWPOLYLINE")]
    assert any(line >= set(map(tuple, SEISMIC["surfaces"][0]["points"])) for line in lines)


@pytest.mark.parametrize(
    ("formats", "spared"),
    [("json,csv,png", {"numba", "docx", "xlsxwriter", "scipy"}), ("docx,xlsx", {"numba"})],
)
def test_the_report_command_imports_only_what_it_needs(tmp_path, formats, spared):
    command = [sys.executable, "-X", "importtime", "-m", "slopestab", "report", STORED, "--out", tmp_path]
    done = subprocess.run([*command, "--formats", formats], capture_output=True, text=True)
    assert done.returncode == 1, "one check fails"
    imported = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "pydantic" in imported
    assert not imported & spared
    assert {path.suffix[1:] for path in tmp_path.iterdir()} == set(formats.split(","))
