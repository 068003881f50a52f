"""The choice of the next mesh and of its trials."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab.limit_analysis.forecast import LEAST_GROWTH, Estimates, forecast
from slopestab.limit_analysis.goal import TIGHT_RATIO


@given(low=st.floats(0.3, 5), gap=st.floats(0, 1), most=st.floats(LEAST_GROWTH, 10))
def test_the_next_mesh_is_finer_and_affordable(low, gap, most):
    found = forecast(Estimates(low, low * (1 + gap)), None, (0, math.inf), most)
    assert LEAST_GROWTH <= found.growth <= most
    assert 0 < found.trial_fs[0] < found.trial_fs[1] and all(found.wanted)


@pytest.mark.parametrize("gap", [0.021, 0.03, 0.04])
def test_a_bracket_that_one_round_can_close_gets_trials_that_close_it(gap):
    found = forecast(Estimates(1.5, 1.5 * (1 + gap)), None, (1.4, math.inf), 10)
    lower, upper = found.trial_fs
    assert gap / found.growth < TIGHT_RATIO - 1
    assert 1.5 <= lower < upper <= TIGHT_RATIO * lower


def test_a_lower_bound_that_has_settled_sits_out_once_it_is_proved():
    now, before = Estimates(1.0, 1.025), Estimates(1.0, 1.06)
    found = forecast(now, before, (1.0, 1.04), 10)
    assert (found.wanted, found.trial_fs[1]) == ((False, True), 1.02)
    assert all(forecast(now, before, (0.9, 1.04), 10).wanted)
