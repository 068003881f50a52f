"""A region that the ground line cuts off."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.drawings import document, drafted, saved, status
from support.fault_files import warnings
from support.shared import FAULTS

import slopestab
from slopestab.model.geometry import geometry_of
from slopestab.model.section import Section

GROUND = [(0, 10), (10, 10), (30, 20), (60, 20)]
# (20 + 8) / 2 * 4 = 56 m².
FILL = [(30, 20), (36, 24), (44, 24), (50, 20)]


def with_region(polygon, ground=GROUND, bottom=0):
    regions = [{"material": "fill", "polygon": polygon}]
    return geometry_of(Section(ground=ground, bottom=bottom, strata=[{"material": "soil"}], regions=regions))


def box(left, low, right, high):
    return [(left, low), (right, low), (right, high), (left, high)]


@pytest.mark.parametrize("name", ["line", "drawn"])
def test_a_fill_is_warned_of_and_the_cure_shows_that_it_fails(name):
    project = slopestab.load(FAULTS / f"fill-above-ground-{name}.toml")
    (text,) = warnings(slopestab.run(project, threads=1, bounds=False), "region-above-ground")
    assert "section.regions[1] (fill) loses 56.00 of its 66.00 m²" in text
    assert "lead the ground over it" in text

    cured = project.replace(section=project.section.replace(ground=[*GROUND[:2], *FILL, GROUND[-1]]))
    results = slopestab.run(cured, threads=1, bounds=False)
    (check,) = results.checks
    assert not warnings(results, "region-above-ground")
    # An independent solver gives 1.0389.
    assert (check.fs, check.passed) == (pytest.approx(1.039, abs=0.005), False)


def test_init_lists_the_cut_among_the_things_to_check(tmp_path, capsys):
    assert (
        status("init", FAULTS / "fill-above-ground-drawn.dxf", "--no-stages", "--out", tmp_path / "p.toml")
        == 0
    )
    printed = " ".join(capsys.readouterr().out.split())
    assert printed.index("To check") < printed.index("loses 56.00 of its 66.00 m²") < printed.index("Guesses")


@pytest.mark.parametrize(
    ("polygon", "warned"),
    [
        pytest.param(box(30, 1, 60, 20.015), False, id="rounding along a long edge"),
        pytest.param(box(30, 1, 60, 20.04), False, id="a large region, traced 4 cm off"),
        pytest.param(box(30, 19.99, 60, 20.01), False, id="rounding of a thin region"),
        pytest.param(
            [(30, 1), (60, 1), (60, 20), (41, 20), (40, 20.07), (39, 20), (30, 20)], False, id="tip"
        ),
        pytest.param(box(30, 1, 60, 20.1), True, id="a small share of a large region"),
        pytest.param(box(40, 19.9, 40.2, 20.2), True, id="a large share of a small region"),
        pytest.param(box(-9, -9, 99, 5), False, id="beyond the sides and the base"),
    ],
)
def test_only_a_real_loss_is_warned_of(polygon, warned):
    assert [notice.code for notice in with_region(polygon).notices] == ["region-above-ground"] * warned


def test_a_fill_that_only_stands_on_the_ground_is_told_the_cure():
    (text,) = warnings(with_region(FILL), "no-area")
    assert "56.00 m²" in text and "lead the ground over it" in text


@given(st.floats(0.2, 5), st.floats(1, 20), st.sampled_from([1, -1]), st.sampled_from([0, 1.5e6]))
def test_the_area_is_that_above_the_ground_in_any_coordinates(height, width, side, shift):
    def moved(points):
        return [(side * x + shift, y + 3 * shift) for x, y in points]

    geometry = with_region(moved(box(35, 18, 35 + width, 20 + height)), moved(GROUND), 3 * shift)
    (text,) = warnings(geometry, "region-above-ground")
    assert float(text.split("loses ")[1].split()[0]) == pytest.approx(height * width, abs=0.0051)


@pytest.mark.parametrize("outline", [FILL, [*FILL, FILL[0]]], ids=["open", "closed"])
def test_init_gives_the_area_of_a_fill_that_it_leaves_out(tmp_path, outline):
    draft = drafted(saved(tmp_path, document(("terreno", GROUND), ("X", outline))))
    (text,) = [remark.notice.en for remark in draft.guesses if remark.notice.code == "dxf-above-ground"]
    assert text.startswith("Layer X: 56.00 m²")


@pytest.mark.parametrize(
    ("lines", "count"),
    [([(30, 20), (30, 19), (50, 19), *FILL[::-1]], 1), ([(0, 5), (60, 5), (60, 40), (0, 40), (0, 5)], 0)],
    ids=["fill", "frame"],
)
def test_a_face_of_the_drawing_above_the_ground(tmp_path, lines, count):
    saved(tmp_path, document(("ground", GROUND), ("lines", lines)))
    (tmp_path / "p.toml").write_text(
        'format = 1\n[materials.soil]\ngamma = 19\nphi = 30\n[section]\ndxf = "s.dxf"\nunits = "m"\n'
        'ground = "ground"\nbottom = 0\n[[section.strata]]\nmaterial = "soil"\n'
        '[[section.regions]]\nmaterial = "soil"\ninside = [40, 19.5]\n'
    )
    found = warnings(slopestab.load(tmp_path / "p.toml").provenance, "dxf-above-ground")
    assert ["56.00 m²" in text for text in found] == [True] * count
