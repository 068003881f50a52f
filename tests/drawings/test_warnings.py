"""Warnings about a drawing, as a project file and `init` raise them."""

import pytest
from support.drawings import FRAME, SLOPE, document, drafted, label, saved
from support.fault_files import warnings

from slopestab import load

STRATUM = 'ground = "G"\nbottom = 0\nstrata = [{ material = "soil" }]\n'
FACE = 'regions = [{ material = "soil", inside = [25, 5] }]\n'


@pytest.fixture
def read(tmp_path):
    def provenance(dxf, keys=STRATUM, units='units = "m"'):
        saved(tmp_path, dxf)
        soil = "materials.soil = { gamma = 19, cu = 50 }"
        (tmp_path / "p.toml").write_text(f'format = 1\n{soil}\n[section]\ndxf = "s.dxf"\n{units}\n{keys}')
        return load(tmp_path / "p.toml").provenance

    return provenance


def test_a_clean_drawing_has_no_warning(read):
    assert not read(document(("G", SLOPE))).notices


@pytest.mark.parametrize(("insunits", "words"), [(6, "declares m."), (0, "declares no unit.")])
def test_the_header_is_quoted_in_the_warning_about_units(read, insunits, words):
    found = read(document(("G", SLOPE), insunits=insunits), units="")
    assert words in warnings(found, "dxf-units-assumed")[0]


def test_other_entities_on_a_used_layer(read):
    dxf = document(("G", SLOPE))
    dxf.modelspace().add_point((5, 5), dxfattribs={"layer": "G"})
    label(dxf, "ground", (20, 18), layer="G")
    assert warnings(read(dxf), "dxf-left-out") == ["Layer G: left out 1 POINT, 1 TEXT."]


def test_leaving_out_what_is_not_there(read):
    (text,) = warnings(
        read(document(("G", SLOPE)), STRATUM + 'leave_out = ["GRID"]'), "dxf-nothing-to-leave-out"
    )
    assert text.endswith(": GRID.")


def test_a_drawing_of_which_nothing_is_named(read):
    found = read(document(("G", SLOPE)), STRATUM.replace('"G"', "[[0, 10], [50, 20]]"))
    assert "s.dxf" in warnings(found, "dxf-unused")[0]


def test_a_line_that_leaves_the_plane(read):
    dxf = document()
    dxf.modelspace().add_polyline3d([(x, y, x / 10) for x, y in SLOPE], dxfattribs={"layer": "G"})
    assert warnings(read(dxf), "dxf-not-flat")[0].startswith("Layer G is not parallel")


def test_a_tick_beside_the_ground(read):
    (text,) = warnings(read(document(("G", SLOPE), ("G", [(40, 21), (40, 22)]))), "dxf-spare-pieces")
    assert "(1), at (40, 21.5)" in text


def test_a_water_line_that_ends_on_the_ground(read):
    dxf = document(("G", SLOPE), ("W", [(20, 15), (50, 17)]))
    (text,) = warnings(read(dxf, STRATUM + '[water]\ntable = "W"'), "dxf-water-on-ground")
    assert "(20, 15)" in text and "20.00 m" in text


def test_faces_from_every_layer_and_a_line_that_closes_nothing(read):
    found = read(document(("G", SLOPE), ("F", FRAME), ("F", [(39, 8), (41, 8)])), FACE)
    assert ": F, G." in warnings(found, "dxf-face-layers")[0]
    assert "(1), at (40, 8)" in warnings(found, "dxf-loose-line")[0]


def test_init_tells_its_guesses_from_its_doubts(tmp_path):
    draft = drafted(saved(tmp_path, document(("terreno", SLOPE))))
    codes = {remark.notice.en.split(",")[0]: remark.notice.code for remark in draft.guesses}
    assert codes["The ground is layer terreno"] == "init-guess"
    assert codes["No layer is named like a water table"] == "init-doubt"
