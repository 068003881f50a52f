from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab.i18n.language import Language
from slopestab.i18n.terms import TERMS, term
from slopestab.model.check import Method, Situation, Work
from slopestab.report.file_names import file_stems
from slopestab.results.rounding import rounded_fs
from slopestab.results.surface import PileForce, ReinforcementForce


def test_every_stored_value_has_a_name():
    bounds = [model.model_fields["bound"].annotation for model in (PileForce, ReinforcementForce)]
    groups = [("method", Method), ("situation", Situation), ("work", Work), *(("bound", b) for b in bounds)]
    assert all(set(get_args(values)) <= set(TERMS[group]) for group, values in groups)
    assert term(Language.IT, "refused", "a-new-reason") == "a-new-reason"


@pytest.mark.parametrize(
    ("value", "digits", "max_digits", "text"),
    [(1.1, 2, 9, "1,10"), (1.125, 2, 9, "1,125"), (-0.0001, 2, 0, "0,00"), (4.9e6, 0, 3, "4900000")],
)
def test_numbers(value, digits, max_digits, text):
    assert Language.IT.number(value, digits, max_digits) == text
    assert Language.EN.number(value, digits, max_digits) == text.replace(",", ".")


@pytest.mark.parametrize(
    ("fs", "required", "shown"),
    [
        (1.097, 1.1, 1.097),
        (1.09996, 1.1, 1.099),
        (1.1, 1.1, 1.1),
        (0.9999, None, 0.999),
        (1.1004, 1.1003, 1.101),
    ],
)
def test_rounding_at_the_limit(fs, required, shown):
    assert rounded_fs(fs, required) == shown


@given(st.floats(0.5, 3), st.floats(-0.002, 0.002), st.integers(2, 5))
def test_rounding_keeps_the_verdict(required, excess, digits):
    fs = required + excess
    shown = rounded_fs(fs, required, digits)
    assert (shown >= required) == (fs >= required)
    assert abs(shown - fs) <= 1.001 * 10**-digits


def test_file_stems():
    names = ["../x", "X", "x-2", "NUL", "c:\\a b", "...", "model", "più"]
    expected = ["x", "X-3", "x-2", "_NUL", "c-a-b", "unnamed", "model-2", "più"]
    assert file_stems(names, reserved=["model"]) == expected


@given(st.lists(st.text(max_size=200) | st.text("aA./-2", max_size=3), max_size=8))
def test_file_stems_are_safe_and_distinct(names):
    stems = file_stems(names)
    assert len({stem.casefold() for stem in stems}) == len(names)
    for stem in stems:
        assert not set(stem) & set('/\\:*?"<>|\0 ')
        assert stem[0] != "."
        assert len(stem.encode()) < 250
