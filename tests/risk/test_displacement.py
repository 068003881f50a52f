"""The study of displacements, on a plane slide whose ky has a closed form."""

import hashlib
import math

import numpy as np
import pytest
from support.shared import ROOT

import slopestab
from slopestab import InputError
from slopestab.seismic import Accelerogram

G = 9.80665
PLANE = f"""format = 1
materials.sand = {{ gamma = 20, c = 0, phi = 35 }}
section = {{ ground = [[-10, 0], [0, 0], [5, 10], [60, 10]], bottom = -5, strata = [{{ material = "sand" }}] }}
seismic = {{ amax = 0.5 }}
[[checks]]
name = "plane"
situation = "seismic"
method = "janbu"
kv = 0
surface = {{ points = [[0, 0], [{10 / math.tan(math.radians(20))}, 10]] }}
"""
KY = math.tan(math.radians(35 - 20))


def pulse(height, duration=0.5, name="pulse", after=2.0):
    values = [0, *[height] * round(duration / 0.001), *[0] * round(after / 0.001)]
    return Accelerogram(name=name, dt=0.001, accelerations=values)


def closed_form(height, ky, duration=0.5):
    return (height - ky) * G * duration**2 * height / ky / 2


@pytest.fixture
def load(tmp_path):
    def load(text=PLANE):
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        return slopestab.load(tmp_path / "p.toml")

    return load


def answer(project, **keys):
    results = slopestab.study(project, displacement=keys, threads=1, bounds=False)
    return results.studies[0], {notice.code for notice in results.studies[0].notices}


def test_each_record_in_both_polarities(load):
    found, _ = answer(load(), records=[pulse(0.5), pulse(-0.6)], shape_factor=1.2)
    assert 0.995 * KY < found.ky <= KY
    expected = [1.2 * closed_form(height, found.ky) for height in (0.5, 0.6)]
    assert [(one.direct, one.reverse) for one in found.records] == [
        (pytest.approx(expected[0], rel=0.005), 0),
        (0, pytest.approx(expected[1], rel=0.005)),
    ]
    assert (found.greatest, found.mean) == pytest.approx((expected[1], np.mean(expected)), rel=0.005)
    assert found.records[1].history[-1] == pytest.approx(found.greatest)
    assert (found.ky, found.greatest, found.mean) in found.curve
    assert found.passed is None


def test_ky_takes_no_partial_factor(load):
    project = load(PLANE.replace('"seismic"', '"static"').replace("kv = 0", "kv = 0\nkh = 0.1"))
    found, codes = answer(project, records=[pulse(0.5)])
    assert 0.995 * KY < found.ky <= KY
    assert "ky-factored" not in codes


@pytest.mark.parametrize(("allowable", "passed"), [(0.55, True), (0.5, False)])
def test_the_greatest_displacement_decides(load, allowable, passed):
    assert 0.5 < closed_form(0.5, KY) < 0.55
    asked = {"records": [pulse(0.5), pulse(0.3)], "allowable": allowable}
    results = slopestab.study(load(PLANE + "required = 0.5"), displacement=asked, bounds=False)
    assert results.studies[0].passed is results.passed is passed


def test_scaling_to_amax(load):
    assert "record-scaled-far" in answer(load(), records=[pulse(2e-6)], scale_to_amax=True)[1]
    found, codes = answer(load(), records=[pulse(0.1)], scale_to_amax=True)
    assert "record-scaled-far" not in codes
    assert found.records[0].scale == pytest.approx(5)
    assert found.greatest == pytest.approx(closed_form(0.5, KY), rel=0.01)
    assert "records-below-amax" not in codes
    with pytest.raises(InputError, match="would undo the scale"):
        answer(load(), records=[pulse(0.1).scaled(2)], scale_to_amax=True)


def test_warnings_about_the_records(load):
    seven = [pulse(0.5, 0.1 + n / 50) for n in range(7)]
    assert answer(load(), records=seven, natural=True)[1] == set()
    assert answer(load(), records=seven)[1] == {"records-not-natural"}
    copies = [*seven[:6], seven[0].scaled(-1.1)]
    assert answer(load(), records=copies, natural=True)[1] == {"displacement-few-records"}
    assert "records-below-amax" in answer(load(), records=[pulse(0.4)])[1]
    assert ["records-above-amax" in answer(load(), records=[pulse(a)])[1] for a in (0.64, 0.66)] == [
        False,
        True,
    ]
    assert "record-ends-sliding" in answer(load(), records=[pulse(0.5, after=0.01)])[1]
    siteless = load(PLANE.replace("seismic = { amax = 0.5 }", "") + "kh = 0.1")
    assert "records-without-amax" in answer(siteless, records=seven)[1]
    with pytest.raises(InputError, match="needs the site's amax"):
        answer(siteless, records=seven, scale_to_amax=True)


@pytest.mark.parametrize(
    ("strength", "greatest", "passed", "code"),
    [("c = 0, phi = 15", None, False, "ky-unstable"), ("cu = 900", 0, True, "ky-lower-bound")],
)
def test_slopes_without_a_ky(load, tmp_path, strength, greatest, passed, code):
    project = load(PLANE.replace("c = 0, phi = 35", strength))
    results = slopestab.study(
        project, displacement={"records": [pulse(0.5)], "allowable": 0.05}, bounds=False
    )
    (found,) = results.studies
    assert (found.greatest, found.passed) == (greatest, passed)
    assert code in {notice.code for notice in found.notices}
    slopestab.write(results, tmp_path / "out", formats="json,csv,xlsx,png")
    assert slopestab.load_results(tmp_path / "out" / "results.json").studies == results.studies


def test_records_from_files(load, tmp_path):
    content = "\n".join(f"{100 * G * value:.4f}" for value in pulse(0.25).accelerations).encode()
    (tmp_path / "a.txt").write_bytes(content)
    record = '{ file = "a.txt", units = "cm/s2", dt = 0.001, scale = 2 }'
    results = slopestab.study(load(f"{PLANE}[[studies.displacement]]\nrecords = [{record}]"), bounds=False)
    assert results.studies[0].greatest == pytest.approx(closed_form(0.5, KY), rel=0.01)
    assert hashlib.sha256(content).hexdigest() in results.inputs["a.txt"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('records = ["absent.AT2"]', r"displacement\[1\].records\[1\].*absent.AT2"),
        ('records = "one.AT2"', "records"),
        ("records = []", "records"),
        (f"records = ['{ROOT}/examples/site-response/records/synthetic-1.AT2']\nallowable = 5", "in m"),
    ],
)
def test_refusals(load, keys, message):
    with pytest.raises(InputError, match=message):
        load(f"{PLANE}[[studies.displacement]]\n{keys}")
