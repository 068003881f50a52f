"""With no key set, Fs agrees with the bounds of an independent limit analysis."""

import json

import pytest
from support.projects import codes
from support.shared import BOUNDS

import slopestab

EXPECTED = json.loads((BOUNDS / "expected.json").read_text())
TOO_HIGH = ("wall-kh", "bank-fails", "steep-seams", "low-1989")
TOO_LOW = {"prandtl": "lower-bound", "clay-60": "other-slices", "bank-c20": "lower-bound"}


# benchmarks/bounds.py runs all 35.
SOUND = ("steep-cut", "sand-30-35", "acads-1c", "duncan-submerged", "gentle-wet", "gentle-seam")


@pytest.mark.parametrize("name", [*TOO_HIGH, *TOO_LOW, *SOUND])
def test_the_default_result(name):
    (found,), (lower, upper) = (
        slopestab.run(slopestab.load(BOUNDS / f"{name}.toml")).checks,
        EXPECTED[name].values(),
    )
    assert found.bounds.lower <= min(upper, found.bounds.upper) and found.bounds.upper >= lower
    assert 0.92 * lower <= found.fs <= 1.05 * upper
    assert not (found.passed and upper < found.required) and "bounds-not-proved" not in codes(found)
    if name in TOO_HIGH:
        assert found.basis == "lower-bound" and found.fs == found.bounds.lower
        assert (
            found.notices[0].code == "slices-above-bound"
            and f"{found.surfaces[0].fs:.3f}" in found.warnings[0]
        )
    if name in TOO_LOW:
        assert found.basis == TOO_LOW[name] and found.notices[0].code == "slices-below-bound"
    if name == "steep-cut":
        assert (
            found.basis == "slices"
            and found.bishop.fs < 0.97 * found.fs
            and "bishop-lower" not in codes(found)
        )
