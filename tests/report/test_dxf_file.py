import io

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.tools.text import MTextParser, TokenType
from hypothesis import given
from hypothesis import strategies as st
from support.made_up_results import cut, everything, results

import slopestab
from slopestab.i18n.language import Language
from slopestab.report.dxf_file import dxf_bytes, escape_mtext


def read(run, language=Language.EN):
    document = ezdxf.read(io.StringIO(dxf_bytes(run, language).decode()))
    assert not document.audit().has_errors
    return document


def lines(document, layer):
    found = document.modelspace().query("LWPOLYLINE")
    return [np.array(line.get_points("xy")) for line in found if line.dxf.layer == layer]


def shown(content):
    tokens = MTextParser(content)
    return "".join(
        {TokenType.WORD: token.data, TokenType.SPACE: " "}.get(token.type, "?") for token in tokens
    )


def test_the_model_and_every_surface_are_on_their_layers():
    run = slopestab.run(everything(), bounds=False)
    document, check = read(run), run.to_dict()["checks"][0]
    for layer, surfaces in {
        "CRITICAL": check["surfaces"][:1],
        "OTHERS": check["surfaces"][1:],
        "MECHANISMS": check["mechanisms"][1:],
    }.items():
        found = lines(document, f"SS_searched_{layer}")
        # The vertical ones are the tension cracks.
        assert [line.tolist() for line in found if np.ptp(line[:, 0])] == [s["points"] for s in surfaces]
    assert np.ptp(lines(document, "SS_searched_CRITICAL")[1], axis=0) == pytest.approx([0, 1.5], abs=0.002)
    assert f"searched: Fs = {check['fs']:.3f}" in [text.text for text in document.modelspace().query("MTEXT")]
    assert shapely.Polygon(*lines(document, "SS_MATERIAL_lens")).area == pytest.approx(18)
    counts = {"GROUND": 1, "BASE": 1, "WATER": 1, "PIEZOMETRIC_marl": 1, "LOADS": 2, "PILES": 2}
    counts |= {"REINFORCEMENTS": 1, "searched_OBSTACLES": 1, "MATERIAL_clay": 2}
    counts["searched_SLICES"] = len(check["surfaces"][0]["slices"]["weight"]) - 1
    assert {name: len(lines(document, f"SS_{name}")) for name in counts} == counts
    assert dxf_bytes(run, Language.EN) == dxf_bytes(run, Language.EN)


@pytest.mark.parametrize("keys", ["", "exaggeration = 2", "exaggeration = 2\nshift = [-1000, 350]"])
def test_it_overlays_the_source_drawing(tmp_path, keys):
    ground = np.array([(0, 10), (20, 10), (35, 20), (60, 20)]) * 100 + (100_000, 4000)
    source = ezdxf.new()
    source.modelspace().add_lwpolyline(ground.tolist(), dxfattribs={"layer": "T"})
    source.saveas(tmp_path / "s.dxf")
    (tmp_path / "p.toml").write_text(
        "format = 1\nmaterials.clay = { gamma = 19, c = 12, phi = 22 }\n"
        f'[section]\ndxf = "s.dxf"\nunits = "cm"\nground = "T"\nbottom = 10\n{keys}\n'
        '[[section.strata]]\nmaterial = "clay"\n[[checks]]\nname = "a"\nsearch = { effort = 0.1 }\n'
    )
    document = read(slopestab.run(slopestab.load(tmp_path / "p.toml"), bounds=False), Language.IT)
    assert document.units == ezdxf.units.CM
    assert lines(document, "SS_TERRENO")[0] == pytest.approx(ground, abs=1e-6)
    ends = shapely.points(lines(document, "SS_a_CRITICA")[0][[0, -1]])
    assert shapely.distance(ends, shapely.LineString(ground)) == pytest.approx([0, 0], abs=0.01)


def test_names_make_legal_and_distinct_layers():
    names = ['a<>/\\":;?*|=`,b', "A-B", "più %%d \\P{^J} \\U+0041", "x" * 200, "due\nrighe"]
    document = read(results(cut(names)))
    layers = [layer.dxf.name for layer in document.layers if layer.dxf.name.endswith("_CRITICAL")]
    assert len({layer.lower() for layer in layers}) == len(names)
    assert not set("".join(layers)) & set('<>/\\":;?*|=`,\n')
    found = [shown(text.text) for text in document.modelspace().query("MTEXT")]
    assert all(f"{name}: Fs = 1.234".replace("\n", " ") in found for name in names)


@given(st.text("\\{}^%<~;PSUdcuJ+041 é", max_size=30))
def test_text_has_no_codes(text):
    assert shown(escape_mtext(text)) == text
    assert not any(code in escape_mtext(text) for code in ("%%", "%<", "\\U+"))
