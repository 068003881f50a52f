import io
import re
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from support.made_up_results import cut, results
from support.plates import assert_legible, drawn, on_sheet, texts, views
from support.shared import ROOT

import slopestab
from slopestab.i18n.language import Language
from slopestab.model.notice import Notice
from slopestab.report.plate.canvas import PAPERS
from slopestab.report.plate.export import plate_files
from slopestab.report.plate.plates import all_plates, check_plates
from slopestab.report.plate.viewports import round_scale
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box
from slopestab.report.plots.section import plot_section
from slopestab.report.plots.view import View


def example(**slide):
    return results(slopestab.load(ROOT / "examples/pile-wall/project.toml"), **slide)


def crowded():
    long = "argilla limosa sovraconsolidata " * 6
    rock = {"gamma": 25, "sigma_ci": 30, "gsi": 45, "mi": 10}
    project = cut(
        [long],
        title=long * 3,
        materials=cut().materials | {f"{long}{i}": rock for i in range(30)},
        water={"table": [(0, 14), (28, 14), (60, 17)]},
        surcharges=[{"x": (36, 50), "q": (0, 40)}, {"x": (40, 60), "q": 10, "inclination": 20}],
        line_loads=[{"point": (38, 20), "force": (-20, -50)}],
        piles=[{"head": (x, 20), "length": 12, "diameter": 0.6, "spacing": 2} for x in range(36, 50, 2)],
        reinforcements=[
            {"kind": "geogrid", "head": (20 + 0.75 * i, 10 + i / 2), "tail": (40, 10 + i / 2), "tensile": 30}
            for i in range(1, 20)
        ],
    )
    notices = [Notice(code="x", en=f"{i} {long * 2}", it=f"{i} {long * 2}") for i in range(30)]
    return results(project, crack=2, notices=notices)


def cliff():
    ground = [(0, 0), (10, 0), (14, 150), (30, 150)]
    return results(
        cut(section={"ground": ground, "bottom": -20, "strata": [{"material": "clay"}]}), toe=13, head=25
    )


CASES = {
    "small slide": lambda: example(toe=11.4, head=14.4, sag=0.8),
    "deep slide": lambda: example(toe=84, head=120, sag=5, crack=1.5),
    "map coordinates": lambda: results(cut(shift=(1.5e6, 4.9e6)), toe=1.5e6 + 20, head=1.5e6 + 23, sag=0.4),
    "crowded": crowded,
    "cliff": cliff,
}


def plate_of(run, language=Language.EN, paper="A3"):
    return check_plates(run, language, paper)[0].figure()


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("case", CASES)
def test_no_labels_overlap_or_leave_the_frame(case, language, paper):
    assert_legible(plate_of(CASES[case](), language, paper))


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("case", CASES)
def test_each_view_is_at_its_stated_scale(case, paper):
    run = CASES[case]()
    plate, metres = plate_of(run, paper=paper), np.ptp(run.checks[0].surfaces[0].points, axis=0)
    stated = [
        int(m[1]) for text in texts(plate) if (m := re.fullmatch(r"(?:Section|Detail A)  1:(\d+)", text))
    ]
    assert f"1:{stated[0]} on {paper}" in texts(plate)
    for artist, scale in zip(views(plate), stated, strict=True):
        assert np.ptp(on_sheet(artist, drawn(artist, styles.CRITICAL)), axis=0) == pytest.approx(
            metres * 1000 / scale
        )


def test_only_a_small_slide_gets_a_detail():
    assert len(views(plate_of(CASES["deep slide"]()))) == 1
    _, detail = views(plate_of(CASES["small slide"]()))
    assert np.ptp(drawn(detail, styles.CRITICAL)[:, 0]) > 30
    assert {str(rank) for rank in range(2, 11)} <= {label.text for label in detail.labels}


@pytest.mark.parametrize("paper", PAPERS)
def test_every_material_and_surface_is_tagged_on_the_section(paper):
    (artist,) = views(plate_of(CASES["deep slide"](), paper=paper))
    expected = {f"s{i}" for i in range(1, 15)} | {str(i) for i in range(2, 11)} | {"Fs = 1.234"}
    assert expected <= {label.text for label in artist.labels}


def test_a_base_that_is_out_of_view_is_stated():
    deep = cut(section=cut().section.replace(bottom=-200))
    assert "hard base, out of view at y = -200" in texts(plate_of(results(deep)))
    assert "hard base" in texts(plate_of(results(cut())))


def test_unknown_paper_is_refused():
    with pytest.raises(slopestab.InputError, match="use A3 or A4"):
        check_plates(results(cut()), Language.EN, "letter")


def test_materials_differ_in_greyscale():
    assert len({swatch.pen.hatch for swatch in styles.swatches("abcdefghijklmn").values()}) == 14


def test_italian_has_decimal_commas_everywhere():
    found = texts(plate_of(results(cut(), fs=1.0997, toe=20, head=22, sag=0.3), Language.IT))
    assert {"Fs = 1,099", "NON VERIFICATA", "17,91"} <= set(found)
    assert [text for text in found if re.search(r"\d\.\d", text)] == ["slopestab 0.1.0"]


def test_map_coordinates_are_written_in_full():
    assert {"1500020", "4900010"} <= set(texts(plate_of(CASES["map coordinates"]())))


def test_what_does_not_fit_is_counted():
    found = "\n".join(texts(plate_of(crowded())))
    # 23 of 32 materials, 3 of 7 pile rows and 4 of 19 geogrids are listed.
    assert all(f"and {count} more" in found for count in (9, 4, 15))


def test_rock_strengths_are_never_cut_short():
    assert "Hoek-Brown: σci 30 MPa; GSI 45; mi 10; D 0." in " ".join(texts(plate_of(crowded())))


def test_ponded_water_lies_between_the_table_and_the_ground():
    view = View(Box(0, 0, 60, 25), 4)
    plot_section(view, cut(water={"table": [(60, 14), (0, 14)]}), Language.EN)
    (pond,) = (path for path, pen in view.artist.shapes if pen == styles.POND)
    assert pond.get_extents().extents / 4 == pytest.approx([0, 10, 26, 14])


def test_keys_are_safe_and_distinct():
    plates = all_plates(results(cut(["a", "A-diagrams", "../model"])), Language.EN)
    keys = ["a", "a-diagrams-2", "A-diagrams", "A-diagrams-diagrams", "model-2", "model-2-diagrams"]
    assert [plate.key for plate in plates] == keys


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_pictures_keep_text_as_text_and_repeat_exactly(kind):
    plates = check_plates(results(cut(["../$x^$ 斜"], title=r"$\bad{ <b>")), Language.EN)
    (content,) = plate_files(plates, kind)
    with matplotlib.rc_context({"savefig.bbox": "tight", "text.usetex": True, "hatch.color": "red"}):
        assert plate_files(plates, kind) == [content]
    if kind == "pdf":
        assert r"$\bad{ <b>" in PdfReader(io.BytesIO(content)).pages[0].extract_text()
    elif kind == "svg":
        assert ElementTree.fromstring(content).tag.endswith("svg")
        assert b"../$x^$" in content


@given(st.floats(1, 1e7))
def test_scales_are_round(least):
    scale = round_scale(least)
    assert least * 0.999999 <= scale <= 2 * least
    assert f"{scale:.0f}".rstrip("0") in {"1", "125", "15", "2", "25", "3", "4", "5", "75"}
