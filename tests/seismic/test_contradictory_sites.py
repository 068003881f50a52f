"""Site data that contradict each other: refused in a project, but kept in a stored result."""

import json

import pytest
from support.shared import ROOT
from support.stored import STORED

import slopestab
from slopestab import InputError
from slopestab.seismic import load_action

HAZARD = "hazard.SLV = { ag = 0.2, f0 = 2.45 }\n"


def test_bedrock_at_zero_is_refused_at_its_row(command, tmp_path):
    path = ROOT / "tests/data/faults/code/bedrock-at-zero.toml"
    status, printed = command("seismic", path, "--out", tmp_path / "out")
    assert status == 2 and not (tmp_path / "out").exists()
    for part in (
        "bedrock-at-zero.toml, line 5",
        "sites.csv, row 3",
        "km 1",
        "220 m/s",
        "give the real depth",
    ):
        assert part in printed
    assert "km 0" not in printed


@pytest.mark.parametrize(
    ("keys", "place"),
    [
        ("vs_eq = 220\nbedrock_depth = 0", "line 6: seismic.bedrock_depth: 0"),
        (
            'vs_eq = 220\nbedrock_depth = 0\nsites = [{ name = "a" }, { name = "b" }]',
            "line 6: seismic.bedrock_depth: 0",
        ),
        (
            'sites = [{ name = "a", vs_eq = 220, bedrock_depth = 0 }]',
            "line 5: seismic.sites[1].bedrock_depth",
        ),
    ],
)
def test_the_refusal_is_given_once_where_the_value_is_written(project_file, keys, place):
    with pytest.raises(InputError) as refusal:
        load_action(project_file(HAZARD + keys))
    (line,) = str(refusal.value).splitlines()
    assert f"site.toml, {place}" in line


def test_a_stored_result_with_such_a_site_still_opens(tmp_path):
    stored = json.loads(STORED.read_bytes())
    stored["project"]["seismic"] |= {"vs_eq": 220, "bedrock_depth": 0}
    (tmp_path / "results.json").write_text(json.dumps(stored))
    results = slopestab.load_results(tmp_path / "results.json")
    assert results.project.seismic.bedrock_depth == 0
    slopestab.write(results, tmp_path, formats=["docx", "xlsx"])
    with pytest.raises(InputError, match="bedrock_depth"):
        slopestab.run(results.project, threads=1, bounds=False)
