"""With no key set, Fs agrees with the bounds of an independent limit analysis."""

import json

import numpy as np
import pytest
from scipy.optimize import brentq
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


def bearing_capacity(c, tan_phi, gamma, depth):
    """By Prandtl's mechanism at one edge of a load, that deep: a wedge, a log spiral and a passive wedge."""
    phi = np.arctan(tan_phi)
    wedge = np.pi / 4 + phi / 2
    angle = np.linspace(wedge, wedge + np.pi / 2, 2001)
    speed = np.exp((angle - wedge) * tan_phi)
    radius = depth * speed / (speed * np.sin(angle)).max()
    # Each part's area times its downward speed.
    sinking = (radius**2 * speed * np.cos(angle) / 2).mean() * np.pi / 2
    sinking += (radius**2 * speed * np.cos(angle))[[0, -1]].sum() * np.sin(wedge) * np.cos(wedge)
    nc = (np.exp(np.pi * tan_phi) * np.tan(wedge) ** 2 - 1) / tan_phi
    return c * nc - gamma * sinking / (2 * radius[0] * np.cos(wedge) ** 2)


@pytest.mark.long
def test_a_footing_is_no_safer_than_its_smallest_slide_that_takes_the_verdict():
    def fs_at(depth):
        return brentq(lambda f: bearing_capacity(10 / f, np.tan(np.radians(25)) / f, 18, depth) - 300, 0.5, 2)

    # The separate program counts slips of any size. On level ground, one takes the verdict from 0.5 m deep.
    lower, upper = EXPECTED["footing-phi25"].values()
    assert lower <= fs_at(1e-6) <= upper < fs_at(0.5)
    (found,) = slopestab.run(slopestab.load(BOUNDS / "footing-phi25.toml")).checks
    assert lower <= found.fs <= fs_at(0.5) and not found.passed
    assert [slip.cause for slip in found.local] == ["load-edge"]
