"""The theory page states the code's limits, and the verification page is computed."""

import json
import runpy

import pytest
from support.shared import ROOT

from slopestab.equilibrium.kernels import admissibility


@pytest.mark.parametrize(
    "words",
    [
        f"toe at no more than {admissibility.STEEPEST_TOE}°",
        f"head at no more than {admissibility.STEEPEST_HEAD}°",
        f"turns by no more than {admissibility.SHARPEST_TURN}°",
        f"flattens by no more than {admissibility.MAX_FLATTENING}°",
        f"λ is from −{-admissibility.MIN_LAMBDA:g} to {admissibility.MAX_LAMBDA:g} ",
        f"at least {admissibility.MIN_D:g} in every slice",
        f"over {admissibility.MAX_SHEAR_LOSS:.0%} higher on the same surface",
        f"Fs is under {admissibility.MAX_FS:,.0f} ",
    ],
)
def test_the_theory_page_states_each_limit(words):
    assert words in (ROOT / "docs/theory.md").read_text(encoding="utf-8")


def test_the_verification_page_shows_hits_misses_and_refusals(tmp_path, monkeypatch):
    # A plane at 45° behind a vertical cut in clay: Fs = 4·cu / (γ·H) = 1.2.
    cases = {"spencer": (10, 1.2), "janbu": (10, 1.25), "bishop": (8, 1.2)}
    (tmp_path / "wedge.toml").write_text(
        'title = "A wedge"\nmaterials.clay = { gamma = 20, cu = 60 }\n'
        'section = { ground = [[-9, 0], [0, 0], [0, 10], [30, 10]], bottom = -5, strata = [{ material = "clay" }] }\n'
        + "".join(
            f'[[checks]]\nname = "given-polyline-{method}"\nmethod = "{method}"\nsituation = "characteristic"\n'
            f"surface.points = [[0, 0], [10, {top}]]\n"
            for method, (top, _) in cases.items()
        )
    )
    expected = {
        f"given-polyline-{m}": {"published": fs, "by": "hand", "recomputed": fs}
        for m, (_, fs) in cases.items()
    }
    (tmp_path / "expected.json").write_text(json.dumps({"wedge": expected}))
    monkeypatch.setattr("sys.argv", ["verification.py", str(tmp_path), "--out", str(tmp_path / "page.md")])
    runpy.run_path(str(ROOT / "tools/verification.py"), run_name="__main__")
    page = (tmp_path / "page.md").read_text(encoding="utf-8")
    for words in (
        "1 of 3",
        "| 1.200 | +0.0% | yes |",
        "| 1.200 | -4.0% | **no** |",
        "| refused |",
        "| A wedge |",
    ):
        assert words in page
