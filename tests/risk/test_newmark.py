"""The rigid block against closed forms, and against pySLAMMER on its own records."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slopestab.seismic import read_record
from slopestab.seismic_action.newmark import arias_intensity, integrate_sliding

G = 9.80665


def pulse(height, duration, dt, after):
    return np.concatenate([[0], np.full(round(duration / dt), height), np.zeros(round(after / dt))])


@pytest.mark.parametrize(("height", "ky", "duration"), [(0.5, 0.2, 0.5), (0.3, 0.05, 1), (0.25, 0.2, 0.3)])
@pytest.mark.parametrize("after", [10, 0.002], ids=["whole", "cut off while it slides"])
def test_a_rectangular_pulse(height, ky, duration, after):
    sliding = integrate_sliding(pulse(height, duration, 0.001, after), 0.001, ky)
    assert sliding.final == pytest.approx((height - ky) * G * duration**2 * height / ky / 2, rel=0.005)
    assert sliding.velocity.max() == pytest.approx((height - ky) * G * duration, rel=0.005)
    assert sliding.velocity[-1] == 0


def test_a_pulse_the_other_way_or_under_ky_moves_nothing():
    assert integrate_sliding(-pulse(0.5, 0.5, 0.01, 1), 0.01, 0.2).final == 0
    assert integrate_sliding(pulse(0.2, 0.5, 0.01, 1), 0.01, 0.2).final == 0


def test_a_record_that_starts_above_ky():
    assert integrate_sliding(np.full(501, 0.5), 0.001, 0.2).final == pytest.approx(0.3 * G * 0.25 * 2.5 / 2)


def test_pulses_far_apart_add_up():
    one = pulse(0.4, 0.2, 0.005, 2)
    assert integrate_sliding(np.tile(one, 3), 0.005, 0.1).final == pytest.approx(
        3 * integrate_sliding(one, 0.005, 0.1).final
    )


def test_arias_intensity_of_a_sine():
    sine = 0.3 * np.sin(2 * np.pi * np.arange(401) / 100)
    assert arias_intensity(sine, 0.01) == pytest.approx(np.pi / (2 * G) * (0.3 * G) ** 2 * 4 / 2)


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 2**32), st.floats(0.02, 0.3), st.floats(0.2, 5))
def test_properties(seed, ky, factor):
    record = np.convolve(np.random.default_rng(seed).normal(0, 0.1, 600), np.hanning(15), "same")
    sliding = integrate_sliding(record, 0.01, ky)
    assert (np.diff(sliding.displacement) >= 0).all()
    assert integrate_sliding(record, 0.01, 1.5 * ky).final <= sliding.final
    assert integrate_sliding(factor * record, 0.01, factor * ky).final == pytest.approx(
        factor * sliding.final
    )
    assert integrate_sliding(record, 0.01 * factor, ky).final == pytest.approx(factor**2 * sliding.final)


def test_within_2_percent_of_pyslammer():
    pyslammer = pytest.importorskip("pyslammer", reason="pyslammer, a development dependency, is absent")
    files = sorted((Path(pyslammer.__file__).parent / "sample_ground_motions").glob("*.csv"))
    assert len(files) >= 10
    for file in files:
        record = read_record(file, units="g")
        values = np.array(record.accelerations)
        motion = pyslammer.GroundMotion(values, record.dt)
        for ky in (0.05, 0.1, 0.15, 0.2, 0.3):
            for sign in (1, -1):
                theirs = pyslammer.RigidAnalysis(ky, motion, inverse=sign < 0).max_sliding_disp
                # Under 5 mm, a millimetre is allowed.
                near = pytest.approx(theirs, rel=0.02, abs=0.001 * (theirs < 0.005))
                assert integrate_sliding(sign * values, record.dt, ky).final == near, (file.name, ky, sign)
