"""The verdict goes to the lowest surface as it is printed, and a lower one is never dropped in silence."""

import pytest
from support.projects import codes, run_one, uniform_slope

from slopestab.analysis import search_result

TWO_FACES = [(0, 0), (20, 0), (30, 8), (70, 8), (80, 15.5), (110, 15.5)]
SOIL = {"gamma": 19, "c": 12, "phi": 26}


def test_a_mechanism_that_rounding_takes_under_the_critical_one_takes_the_verdict(monkeypatch):
    printed = search_result.rounded_surface

    def lower_on_the_upper_face(found, search, allowed):
        if found.outline.points[:, 0].min() > 60:
            found = found._replace(problem=found.problem.with_settings(kh=0.1))
            return printed(found, search, 0)
        return printed(found, search, allowed)

    plain = run_one(uniform_slope(TWO_FACES, SOIL, -10))
    monkeypatch.setattr(search_result, "rounded_surface", lower_on_the_upper_face)
    found = run_one(uniform_slope(TWO_FACES, SOIL, -10))
    assert plain.surfaces[0].points[-1][0] < 60 < found.surfaces[0].points[0][0]
    assert found.fs == min(one.fs for one in (*found.surfaces, *found.mechanisms)) < 0.95 * plain.fs


def test_a_lowest_surface_that_is_refused_on_a_second_analysis_is_told(monkeypatch):
    plain, printed = run_one(uniform_slope()), search_result.rounded_surface

    def refuse_the_lowest(found, search, allowed):
        solution, outline = printed(found, search, allowed)
        return solution._replace(refusal="no-root" if found.fs < 1.001 * plain.fs else None), outline

    monkeypatch.setattr(search_result, "AGREEMENT", 0)
    monkeypatch.setattr(search_result, "rounded_surface", refuse_the_lowest)
    found = run_one(uniform_slope())
    assert "rounding-matters" in codes(found)
    told = next(warning for warning in found.warnings if "refused" in warning)
    assert float(told.split("Fs = ")[1][:5]) == pytest.approx(plain.fs, abs=2e-3)
