"""Everyday jobs whose slices are wrong, against what an independent limit analysis proved of them."""

import math

from support.projects import codes
from support.shared import FAULTS, ROOT

import slopestab
from slopestab.codes.design import checks_of


def static(number):
    project = slopestab.load(next(ROOT.glob(f"tests/data/everyday/{number}-*.toml")))
    return slopestab.run(project.replace(checks=checks_of(project)[:1])).checks[0]


def test_a_v_that_is_too_low_gives_way():
    found = static("01")
    assert 0.97 * 1.78 <= found.fs <= 1.03 * 1.81 and "slices-below-bound" in codes(found)


def test_the_face_of_a_loaded_granular_fill_is_confirmed():
    found = static("04")
    assert found.bounds.finding == "confirmed" and found.passed and found.bounds.lower >= found.required


def test_a_strip_load_on_clay_passes():
    (found,) = slopestab.run(slopestab.load(FAULTS / "strip-load-on-clay.toml")).checks
    exact = (2 + math.pi) * 45 / 200
    assert found.passed and 0.98 * exact <= found.fs <= exact
