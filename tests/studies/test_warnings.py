"""Warnings of the studies and of the yield coefficient."""

import pytest
from scipy.stats import norm
from support.fault_files import warnings
from support.wedge import ANCHOR, COS, LENGTH, SIN, TAN_PHI, WEIGHT, C, searched, wedge

import slopestab

ACTIVE = ANCHOR | {"application": "active"}


def answer(project, **study):
    return slopestab.study(project, threads=1, **study, bounds=False).studies[0]


def test_a_method_that_loses_its_solution_before_fs_reaches_one():
    bowl = {"points": [[-8, 0], [0, -6], [12, 0], [16, 10]]}
    check = {"yield_coefficient": True, "kv": 0, "method": "morgenstern-price", "surface": bowl}
    (result,) = slopestab.run(wedge(check, {"c": 30, "phi": 40}), threads=1, bounds=False).checks
    assert result.ky_surface.fs > 1.1
    assert f"{result.ky_surface.fs:.3f}" in warnings(result, "ky-jump")[0]


def test_the_value_found_leaves_another_check_without_a_result():
    # Lowering the crest until Fs is 2 leaves the other surface in the air.
    project = wedge()
    crest = {"name": "crest", "situation": "static", "surface": {"points": [[9, 9], [12, 10]]}}
    solve = {"vary": "section.ground[3].y", "between": [6, 10], "target": 2, "check": "plane"}
    found = answer(project.replace(checks=[*project.checks, crest]), solve=solve)
    assert warnings(found, "study-other-check-refused") == [
        "With the value found, check “crest” has no result."
    ]


def test_enough_force_on_average_but_in_the_wrong_element():
    # The strong anchor is square to the plane, so it only adds friction.
    anchors = [ACTIVE | {"tensile": 1}, ACTIVE | {"head": [8, 8], "tail": [13, -2], "tensile": 200}]
    found = answer(wedge(reinforcements=anchors), support={"reinforcements": [1, 2], "target": 1.8})
    as_designed = (C * LENGTH + (WEIGHT * COS + SIN + 200) * TAN_PHI) / (WEIGHT * SIN - COS)
    assert found.surplus > 0
    assert f"{as_designed:.3f}" in warnings(found, "support-still-short")[0]


def test_a_greater_force_brings_down_the_other_side_of_a_ridge():
    # The first anchor holds the left slope. The second pulls down on the crest of the right one.
    anchors = [ACTIVE | {"head": [2, 2], "tail": [16, 2]}, ACTIVE | {"head": [39, 10], "tail": [38.5, -7]}]
    search = {"shape": "circle", "samples": 300, "effort": 0.3, "min_depth": 2.5}
    project = searched({"search": search}, {"c": 15}, reinforcements=anchors)
    ridge = project.section.replace(ground=[[-15, 0], [0, 0], [10, 10], [40, 10], [48, 2], [60, 2]])
    found = answer(project.replace(section=ridge), support={"reinforcements": [1, 2], "target": 1.319})
    worse = min(t.values[0] for t in found.trials if t.values[0] > found.force and t.fs < 1.319 * 0.995)
    assert f"{worse:g} kN/m" in warnings(found, "support-more-is-worse")[0]


def test_samples_of_a_negative_cohesion_are_invalid_and_are_few_failures():
    # With phi = 30°, the block stands with no cohesion, so only the invalid samples fail.
    variable = {"vary": "materials.soil.c", "distribution": "normal", "std": 6}
    found = answer(wedge(soil={"phi": 30}), probability={"variables": [variable], "samples": 100})
    count = sum(value < 0 for value in found.variables[0].values)
    assert count == pytest.approx(100 * norm.cdf(-C / 6), abs=1)
    assert warnings(found, "samples-invalid")[0].startswith(f"{count} of 100 samples")
    assert warnings(found, "few-failures")[0].startswith(f"With {count} failures in 100 samples")
