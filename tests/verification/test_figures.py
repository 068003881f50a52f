"""The package's figures are those of the transcription in ../shared, where that is present."""

import json
import re
import tomllib

import pytest
from support.shared import shared_path

from slopestab import Project
from slopestab.i18n.language import Language
from slopestab.report.verification.wording import sources_text
from slopestab.verification.catalogue import GROUPS, PROBLEMS
from slopestab.verification.problem import in_language

PUBLISHED = [problem.name for group in GROUPS if group.published for problem in group.problems]
# The transcription has these closed forms too.
WORKED_OUT = ["bedding-wedges", "cu-ratio-dry"]
DISCHARGES = {
    "charny-rectangle": 5.5555e-5,
    "kozeny-drain": 4e-6,
    "sheet-pile-50": 5e-6,
    "sheet-pile-75": 3.4032e-6,
}


def transcribed(name):
    """The project's keys, the expected values by check, and whether it is of the folder `water`."""
    water = not (shared_path("benchmarks") / f"{name}.toml").exists()
    folder = shared_path("water" if water else "benchmarks")
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8")).get(name, {})
    return tomllib.loads((folder / f"{name}.toml").read_text(encoding="utf-8")), expected, water


def leaves(value, path=()):
    if not isinstance(value, dict | list | tuple):
        return {path: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {place: leaf for key, part in parts for place, leaf in leaves(part, (*path, key)).items()}


def model_figures(keys):
    """Without the names, and whatever the order of the regions and the first corner of each."""
    model = Project(**keys).model_dump(exclude={"title", "checks"})
    names = list(model["materials"])
    regions = []
    for region in model["section"]["regions"]:
        ring = [tuple(round(v, 6) for v in point) for point in region["polygon"]]
        first = ring.index(min(ring))
        regions.append((names.index(region["material"]), ring[first:] + ring[:first]))
    return leaves(model | {"materials": list(model["materials"].values()), "section": sorted(regions)})


def check_figures(keys, check):
    return leaves(Project(**keys | {"checks": [check]}).checks[0].model_dump(exclude={"name", "bounds"}))


def test_no_problem_of_the_transcription_is_left_out():
    names = {path.stem for folder in ("benchmarks", "water") for path in shared_path(folder).glob("*.toml")}
    assert names == {*PUBLISHED, *WORKED_OUT, *DISCHARGES}


@pytest.mark.parametrize("name", [*PUBLISHED, *WORKED_OUT, *DISCHARGES])
def test_the_model_is_the_same(name):
    theirs, _, _ = transcribed(name)
    assert model_figures(PROBLEMS[name].model) == model_figures(theirs)


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_checks_values_and_sources_are_the_same(name):
    theirs, expected, water = transcribed(name)
    problem, checks = PROBLEMS[name], {check["name"]: check for check in theirs["checks"]}
    assert {case.name for case in problem.cases} == set(expected)
    for case in problem.cases:
        values = expected[case.name]
        assert check_figures(problem.model, case.check) == check_figures(theirs, checks[case.name])
        assert case.expected == values["published"]
        assert re.match(r"[\w/]+", values["by"])[0] in in_language(case.by, Language.EN)
        if not case.known_miss:
            others = ("xslope", "recomputed") if water else ("recomputed",)
            assert case.independent == tuple(values[key] for key in others if key in values)
            assert not water or case.allowed == pytest.approx(values["range"], abs=6e-4)
    cited = set(re.findall(r"\d+(?:\.\d+)?", sources_text(problem, Language.EN)))
    # The other numbers of their titles describe the problem.
    assert set(re.findall(r"(?<=#)\d+|\b(?:19|20)\d\d\b|(?<=Fig\. )[\d.]*\d", theirs["title"])) <= cited


@pytest.mark.parametrize("name", WORKED_OUT)
def test_the_formulas_give_their_factors_of_safety(name):
    _, expected, _ = transcribed(name)
    ours = sorted(case.expected for case in PROBLEMS[name].cases)
    assert ours == pytest.approx(sorted(values["published"] for values in expected.values()), abs=6e-5)


@pytest.mark.parametrize(("name", "discharge"), DISCHARGES.items())
def test_the_formulas_give_their_discharges(name, discharge):
    assert PROBLEMS[name].cases[0].expected == pytest.approx(discharge, rel=2e-5)
