"""Plates of real runs, read back and compared with the results."""

import io
import re
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_rgb
from PIL import Image
from pypdf import PdfReader
from support.made_up_results import cut, everything, results
from support.plates import assert_legible, drawn, on_sheet, texts, views
from support.shared import ROOT, shared_path

import slopestab
from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.report.plate.export import plate_files
from slopestab.report.plate.plates import all_plates, check_plates, evidence_plates, model_plate
from slopestab.report.plots import fs_map, styles
from slopestab.report.plots.artist import Box
from slopestab.report.plots.view import View
from slopestab.report.preview import preview_of
from slopestab.results.check import FsMap

SIZES = {"A3": (420, 297), "A4": (297, 210)}


@cache
def run(name):
    if name == "section EE":
        project = slopestab.load(ROOT / "examples/pile-wall/project.toml")
        return slopestab.run(project.replace(checks=[{"name": "whole"}, project.checks[3]]), bounds=False)
    return slopestab.run(everything({"left": 1, "right": -1}[name]), bounds=False)


@pytest.mark.parametrize(
    ("name", "paper", "language"),
    [("section EE", "A4", "it"), ("section EE", "A3", "en"), ("left", "A3", "it"), ("right", "A4", "it")],
)
def test_every_plate_is_legible_and_names_every_mechanism(name, paper, language):
    for plate in all_plates(run(name), Language(language), paper):
        figure = plate.figure()
        assert_legible(figure)
        assert [text for text in texts(figure) if "…" in text] == []
        if language == "it":
            but_clauses = (re.sub(r"§[\d.]+", "", text) for text in texts(figure))
            assert [t for t in but_clauses if re.search(r"\d\.\d", t) and "slopestab" not in t] == []
        if plate.kind in ("check", "mechanisms"):
            on_views = {label.text.replace(",", ".") for artist in views(figure) for label in artist.labels}
            named = {int(m[1]): float(m[2]) for t in on_views if (m := re.fullmatch(r"M(\d+)  ([\d.]+)", t))}
            others = {n: surface.fs for n, surface in enumerate(plate.check.mechanisms[1:], 2)}
            assert named == pytest.approx(others, abs=0.001)


@pytest.mark.parametrize(
    "case", ["baker-leshchinsky-dam", "bradwell", "duncan-submerged", "pockoski-duncan-7", "priest-plane"]
)
def test_published_sections(case):
    project = slopestab.load(shared_path(f"benchmarks/{case}.toml"))
    for plate in all_plates(
        slopestab.run(project.replace(checks=project.checks[:1]), bounds=False), Language.IT, "A4"
    ):
        assert_legible(plate.figure())


def test_the_small_slide_of_section_ee_gets_a_detail():
    assert any(
        t.startswith("Detail A") for t in texts(check_plates(run("section EE"), Language.EN)[0].figure())
    )


def test_each_check_has_the_evidence_that_it_can_have():
    keys = [plate.key for plate in evidence_plates(run("section EE"), Language.EN)]
    # The wall's piles are too close for a limit pressure, and give no force at their tip: they have no diagram.
    wall = ["wall-seismic-mechanisms", "wall-seismic-diagrams"]
    assert keys == ["whole-mechanisms", "whole-diagrams", *wall]
    assert [p.kind for p in evidence_plates(run("left"), Language.EN) if p.check.name == "given"] == [
        "diagrams",
        "piles",
    ]


@pytest.mark.parametrize("name", ["left", "right"])
def test_everything_in_the_model_is_drawn(name):
    common = {"ponded water", "water table", "piezometric line", "pile row", "reinforcement", "hard base"}
    common |= {"obstacle to the search", "lowest level searched", "search: toe", "search: head", "u: b", "R1"}
    found = texts(check_plates(run(name), Language.EN)[0].figure())
    assert common | {"tension crack", "critical surface", "other surfaces"} <= set(found)
    loads = {"Q = 53.9 kN/m", "Q = 10 → 40 kPa" if name == "left" else "Q = 40 → 10 kPa"}
    assert loads <= {text.partition(" ×")[0] for text in found}
    model = model_plate(preview_of(run(name).project), Language.EN, "A4")
    assert common | loads | {"given surface", "depth of the tension crack"} <= set(texts(model))
    assert_legible(model)


@pytest.mark.parametrize("paper", SIZES)
def test_the_pdf_holds_the_stored_figures(paper):
    stored, plates = run("left").to_dict(), all_plates(run("left"), Language.EN, paper)
    pages = PdfReader(io.BytesIO(plate_files(plates, "pdf")[0])).pages
    for plate, page in zip(plates, pages, strict=True):
        assert np.array(page.mediabox[2:], float) * 25.4 / 72 == pytest.approx(SIZES[paper])
        (check,) = (check for check in stored["checks"] if check["name"] == plate.check.name)
        critical = check["surfaces"][0]
        wanted = {
            "check": [f"{surface['fs']:.3f}" for surface in check["surfaces"]],
            "mechanisms": [f"{surface['fs']:.3f}" for surface in check["mechanisms"]],
            "diagrams": [
                f"{max(critical['slices'][key]):.1f}" for key in ("pore_pressure", "interslice_normal")
            ],
            "piles": [
                f"{p[key]:.1f}"
                for p in critical["piles"]
                if p["pressure"]
                for key in ("limit_force", "force")
            ],
        }[plate.kind]
        text = page.extract_text().replace(" ", "")
        assert [value for value in wanted if value not in text] == []


@pytest.mark.parametrize("paper", SIZES)
def test_the_png_and_the_svg_show_the_stored_surface(paper):
    plate = check_plates(run("right"), Language.EN, paper)[0]
    figure, points = plate.figure(), np.array(plate.check.surfaces[0].points)
    (scale,) = (int(m[1]) for text in texts(figure) if (m := re.fullmatch(r"Section  1:(\d+)", text)))
    artist = views(figure)[0]
    wanted = on_sheet(artist, drawn(artist, styles.CRITICAL))[0] + (points - points[0]) * 1000 / scale

    picture = Image.open(io.BytesIO(plate_files([plate], "png")[0]))
    dots = picture.info["dpi"][0] / 25.4
    assert np.divide(picture.size, dots) == pytest.approx(SIZES[paper], abs=0.01)
    along = shapely.get_coordinates(shapely.LineString(wanted).segmentize(0.1))
    pixels = [picture.getpixel((x * dots, picture.height - y * dots))[:3] for x, y in along]
    # The leaders of labels may cross the line.
    assert (abs(np.divide(pixels, 255) - to_rgb(styles.RED)).max(axis=1) < 0.25).mean() > 0.9
    trimmed = Image.open(io.BytesIO(plate_files([plate], "png", trimmed=True)[0]))
    assert np.divide(trimmed.size, dots) == pytest.approx(np.subtract(SIZES[paper], 19), abs=0.01)

    (svg,) = plate_files([plate], "svg")
    assert f"Fs = {plate.check.fs:.3f}".encode() in svg
    lines = [
        np.array(re.findall(r"-?[\d.]+", path.get("d")), float).reshape(-1, 2) * 25.4 / 72
        for path in ElementTree.fromstring(svg).iterfind(".//{*}path")
        if f"stroke: {styles.RED}" in path.get("style", "")
    ]
    flipped = shapely.LineString(wanted * (1, -1) + (0, SIZES[paper][1]))
    assert min(flipped.hausdorff_distance(shapely.LineString(line)) for line in lines) < 0.05


def test_the_map_puts_each_cell_in_its_class():
    grid = FsMap(x=(0, 60), y=(0, 20), fs=[[9, 1.05, None], [None, 1.05, 9]])
    check = results(cut(), fs=1.05).checks[0].model_copy(update={"fs_map": grid})
    view = View(Box(0, 0, 60, 20), 1)
    fs_map.draw_fs_map(view, geometry_of(cut().section), check, Language.EN)

    def colour_at(point):
        return next((pen.fill for path, pen in view.artist.shapes[::-1] if path.contains_point(point)), None)

    least, greatest = fs_map.COLOURS[0], fs_map.COLOURS[-1]
    points = [(10, 5), (30, 5), (50, 5), (34, 15), (50, 15), (22, 18)]
    assert list(map(colour_at, points)) == [greatest, least, None, least, greatest, None]
    assert next(iter(view.key)) == "Fs < 1.10"


def test_the_maps_classes_keep_their_order_in_greyscale():
    greys = [np.dot(to_rgb(colour), (0.299, 0.587, 0.114)) for colour in fs_map.COLOURS]
    assert np.diff(greys).min() > 0.03


@given(st.floats(0.01, 500), st.none() | st.floats(0.5, 10))
def test_the_maps_classes_rise_and_part_at_the_limit(fs, required):
    critical = run("left").checks[0].surfaces[0].model_copy(update={"fs": fs})
    changes = {"fs": fs, "required": required, "surfaces": (critical,)}
    limits = fs_map.class_limits(run("left").checks[0].model_copy(update=changes))
    assert (np.diff([fs, *limits]) > 0).all()
    assert required is None or required <= fs or required in limits
