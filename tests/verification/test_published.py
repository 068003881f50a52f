"""The whole verification, run once: every closed form and every published problem."""

import json
import re
from datetime import datetime

import pytest
from support.shared import ROOT

from slopestab.report.verification.json_record import record_json
from slopestab.report.verification.markdown_page import verification_page
from slopestab.verification.computer import this_computer
from slopestab.verification.runner import run_verification

NUMBER = re.compile(r"[−+]?\d+(?:\.\d+)?")
# Fs after each stage of the drawdown, from xslope 1.0.5 on the same input.
XSLOPE_STAGES = {
    ("pilarcitos-slopew", "given-circle-morgenstern-price"): (2.8764, 1.0551, 1.0496),
    ("usace-appendix-g", "given-circle-bishop"): (2.1966, 1.5103, 1.4325),
    ("usace-appendix-g", "given-circle-spencer"): (2.2014, 1.5127, 1.4339),
    ("walter-bouldin", "given-circle-spencer"): (1.4672, 1.0703, 1.0221),
}


def assert_lines_agree(stored, fresh):
    """The words are the same. A search differs a little between platforms, and so do the mesh and the solver."""
    cure = f"run python tools/verification.py:\n{stored}\n{fresh}"
    unsigned = [NUMBER.sub("#", line) for line in (stored, fresh)]
    assert unsigned[0] == unsigned[1], cure
    loose = re.search(r"search of|ky,|bound|q, in|\| (publications|closed forms|All cases) \|", fresh)
    share = 0.01 if loose else 0.002
    for old, new in zip(NUMBER.finditer(stored), NUMBER.finditer(fresh), strict=True):
        one, other = (float(found[0].replace("−", "-")) for found in (old, new))
        if "." not in new[0]:
            assert one == other, cure
        elif fresh[new.end() :].startswith("%"):
            assert one == pytest.approx(other, abs=100 * share), cure
        else:
            assert one == pytest.approx(other, rel=share, abs=0.0011), cure


# One test, because each worker of pytest-xdist would run a shared fixture again.
@pytest.mark.long
def test_every_case_is_within_its_limits_and_the_page_agrees():
    verification = run_verification()
    cases = {(one.problem.name, case.case.name): case for one in verification.problems for case in one.cases}
    assert {name: case.computed for name, case in cases.items() if case.verdict == "outside"} == {}
    assert not verification.partial

    missed = {name: case for name, case in cases.items() if case.verdict == "known-miss"}
    assert set(missed) == {("perry-power", f"given-polyline-{m}") for m in ("spencer", "morgenstern-price")}
    for case in missed.values():
        assert case.computed == pytest.approx(case.case.independent[0], rel=0.002)

    for name, stages in XSLOPE_STAGES.items():
        assert cases[name].results.checks[0].surfaces[0].drawdown.fs == pytest.approx(stages, rel=5e-3), name

    stored = (ROOT / "docs/verification.md").read_text(encoding="utf-8").splitlines()
    for old, new in zip(stored, verification_page(verification).splitlines(), strict=True):
        assert_lines_agree(old, new)

    record = json.loads(record_json(verification, this_computer(), datetime.now()))
    assert record["passed"] and record["counts"]["run"] == record["counts"]["available"] == len(cases)
