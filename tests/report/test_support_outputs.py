"""Piles, reinforcements, joints and buried loads, as the outputs state them."""

import io
import math
from functools import cache

import ezdxf
import numpy as np
import pytest
from matplotlib.figure import Figure
from support.documents import open_word, word_tables, word_text
from support.plates import drawn, texts, views
from support.wedge import ROW, WEIGHT, wedge

import slopestab
from slopestab.cli.summary import print_preview, print_results
from slopestab.i18n.language import Language
from slopestab.report.formats import OutputOptions, render
from slopestab.report.plate.plates import all_plates, model_plate
from slopestab.report.plots import styles
from slopestab.report.plots.wraps import wrap_lines
from slopestab.report.preview import preview_of
from slopestab.report.studies import presentation_of
from slopestab.report.workbook_sheets import sheets_of

# The plane cuts the row this far under its head.
DEPTH = 5
NAIL = {"kind": "nail", "head": [6, 6], "length": 9, "inclination": 15, "count": 2, "vertical_spacing": 2}
NAIL |= {"spacing": 1.5, "capacity": 190, "hole_diameter": 0.12, "bond_stress": 155, "bond_factor": 1.6}
GRID = {"kind": "geogrid", "head": [1, 1], "length": 6, "count": 2, "vertical_spacing": 0.8}
GRID |= {"tensile": 30, "interaction": 0.8, "wrap": 1.5}
ROCK = {"c": None, "phi": None, "sigma_ci": 1, "gsi": 15, "mi": 5}


def piled(soil=(), **row):
    return slopestab.run(wedge(soil=soil, piles=[ROW | row]), threads=1)


@cache
def designed():
    project = wedge(
        reinforcements=[NAIL, GRID],
        piles=[ROW | {"yield_moment": 100}],
        joints=[{"material": "soil", "line": [[22, 2], [26, 5]]}],
        surcharges=[{"x": [28, 32], "q": 50, "level": 8}],
    )
    return slopestab.run(project, threads=1)


def test_one_pile_in_sand_is_a_cantilever_under_a_triangle(capsys):
    results, shear = piled({"c": 0}, yield_moment=100), 3 * 100 / DEPTH
    (row,) = slopestab.table(results, "piles")
    assert (row["shear"], row["moment"], row["bound"]) == (
        pytest.approx(shear),
        pytest.approx(100),
        "pile bending",
    )
    assert row["limit_force"] < WEIGHT and row["note"] is None
    pressures = sheets_of(results, Language.EN)["Piles"][1].only({"depth", "mobilised"})
    assert np.array(pressures.rows) == pytest.approx(np.array([(0, 0), (DEPTH, 2 * shear / DEPTH)]), abs=1e-6)
    print_results("project.toml", results, Language.EN)
    printed = " ".join(capsys.readouterr().out.split())
    assert "shear 60 kN, moment 100 kN·m, pressure up to 24 kN/m" in printed and "somewhat deeper" in printed


@pytest.mark.parametrize(
    ("soil", "row", "reason"),
    [
        ({}, {"spacing": 1}, "under 0.3 of"),
        (ROCK, {}, "cross rock"),
        ({"c": 100}, {"spacing": 1.3}, "more than the weight"),
    ],
)
def test_a_limit_that_means_nothing_is_not_printed(soil, row, reason):
    results = piled(soil, shear_capacity=100, **row)
    stored = results.checks[0].surfaces[0].piles[0]
    (found,) = slopestab.table(results, "piles")
    assert stored.limit_force > 0 and found["limit_force"] is None and reason in found["note"]
    assert {cell for (cell,) in sheets_of(results, Language.EN)["Piles"][1].only({"pressure"}).rows} == {None}
    for plate in all_plates(results, Language.EN)[::2]:
        written = " ".join(texts(plate.figure()))
        assert reason in written and f"{stored.limit_force:.1f}" not in written
    (area,) = slopestab.plot(results, "piles", ax=Figure().add_subplot()).patches
    assert abs(np.trapezoid(*area.get_xy().T)) == pytest.approx(100)


def test_a_study_gives_no_surplus_from_such_a_limit():
    project = wedge(piles=[ROW | {"spacing": 1, "reduction": 2000}])
    results = slopestab.study(project, threads=1, support=[{"pile_row": 1, "target": 1.6}])
    assert "No surplus is given" in presentation_of(results.studies[0], results, Language.EN).findings[1]


def test_a_study_of_a_pattern_gives_the_force_of_each_row():
    grids = {
        "kind": "geogrid",
        "head": [2, 2],
        "length": 20,
        "count": 2,
        "vertical_spacing": 2,
        "tensile": 30,
    }
    results = slopestab.study(
        wedge(reinforcements=[grids]), threads=1, support=[{"reinforcements": [1], "target": 1.6}]
    )
    assert (
        "each row of reinforcement 1 must give"
        in presentation_of(results.studies[0], results, Language.EN).findings[0]
    )


def test_the_report_leads_from_the_drawings_to_the_design_values():
    document = open_word(render(designed(), ["docx"], OutputOptions())["report.docx"])
    tables, text = word_tables(document), word_text(document)
    tensile, bond = f"{190 / 1.15 / 1.5:.2f}", f"{math.pi * 0.12 * 155 / 1.6 / 1.5:.2f}"
    assert tables["Reinforcements: layout"][1] == ["R1", "nail", "9.00", "15.0", "2", "2.00"]
    bars = tables["Nails: from one bar to the design values"]
    assert bars[1:] == [["R1", "1.50", "190.0", "1.15", tensile, "0.12", "155.0", "1.60", bond]]
    assert tables["Geogrids: interaction with the soil"][1:] == [["R2", "0.80", "0.80", "1.50"]]
    elements = tables["Reinforcements: design resistances per metre run"][1:]
    assert [(row[0], row[7]) for row in elements] == [
        ("R1.1", bond),
        ("R1.2", bond),
        ("R2.1", "varies"),
        ("R2.2", "varies"),
    ]
    assert tables["Joints"][1] == ["J1", "soil", "22.00", "26.00", "5.00"]
    assert "8.00" in tables["Surcharges: characteristic values"][1]
    assert "gives no γs" in text and "gives no γb" not in text
    assert "Where a yield moment is given" in text and "somewhat deeper" in text


def test_show_prints_the_design_values(capsys):
    print_preview("project.toml", preview_of(designed().project), {}, Language.IT)
    assert f"{190 / 1.15 / 1.5:.2f}".replace(".", ",") in capsys.readouterr().out


def test_joints_buried_loads_and_wraps_are_drawn_where_they_are():
    figure = model_plate(preview_of(designed().project), Language.EN)
    (view,) = views(figure)
    toe, crest = drawn(view, styles.GROUND)[1:3]
    assert (drawn(view, styles.JOINT) - toe) * 10 / (crest - toe) == pytest.approx(
        np.array([(22, 2), (26, 5)])
    )
    assert {"joint", "J1: a"} <= set(texts(figure))
    for head, turn, end in wrap_lines(designed().project):
        assert turn[1] > head[1] and turn[0] >= turn[1] - 1e-9 and end - turn == pytest.approx((1.5, 0))
    drawing = ezdxf.read(io.StringIO(render(designed(), ["dxf"], OutputOptions())["results.dxf"].decode()))
    lines = {
        line.dxf.layer: np.array(line.get_points("xy")) for line in drawing.modelspace().query("LWPOLYLINE")
    }
    assert lines["SS_JOINTS"].tolist() == [[22, 2], [26, 5]]
    assert lines["SS_LOADS"][:2].tolist() == [[28, 8], [32, 8]]
