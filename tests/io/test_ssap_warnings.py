"""What an import from SSAP says that it assumed."""

import pytest
from support.fault_files import warnings
from support.ssap import SLOPE, write

from slopestab.io.ssap import init_ssap


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("ssap-settings", "seismic coefficients"),
        ("ssap-loads-permanent", "m.svr are taken as permanent"),
        ("ssap-anchors", "m.tir are taken as passive"),
    ],
)
def test_what_the_files_do_not_hold_is_said(tmp_path, code, words):
    _, project = init_ssap(write(tmp_path, SLOPE))
    assert words in warnings(project.provenance, code)[0]


def test_the_assumed_base_is_named_and_lies_under_every_line(tmp_path):
    _, project = init_ssap(write(tmp_path, SLOPE))
    assert f"y = {project.section.bottom:g}" in warnings(project.provenance, "ssap-bottom")[0]
    assert project.section.bottom < 6


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({"m.geo": "22 12 0 19 20\n30 5 60 21 22\n"}, "ssap-both-strengths", "undrained strength: 2."),
        ({"m.svr": "32 40 9 9 60\n"}, "ssap-load-inclined", "inclination = -30"),
    ],
)
def test_a_warning_comes_only_with_its_cause(tmp_path, change, code, words):
    assert not warnings(init_ssap(write(tmp_path, SLOPE))[1].provenance, code)
    assert words in warnings(init_ssap(write(tmp_path, SLOPE | change))[1].provenance, code)[0]
