"""The theory page states the code's limits."""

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
