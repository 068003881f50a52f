"""What holds for every strength model, so that a new one cannot go unfactored."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from slopestab import Factors, Material
from slopestab.codes.partial_factors import M1, M2
from slopestab.model.material import strength_for, strengths_of, with_strength
from slopestab.model.strength import (
    STRENGTH_MODELS,
    Impenetrable,
    LinearEnvelope,
    PolylineEnvelope,
    StrengthModel,
)

# One for each model that has a strength.
EXAMPLES = [
    {"c": 10, "phi": 30},
    {"cu": 40, "cu_gradient": 2, "cu_datum": 5},
    {"sigma_ci": 30, "gsi": 40, "mi": 10},
    {"cu": 10, "cu_ratio": 0.25},
    {"c": 50, "phi": 35, "bedding": {"dip": 30, "c": 5, "phi": 20}},
    {"envelope": [(0, 5), (50, 40), (200, 100)]},
]


def shear_strength(strength):
    envelope = strength.failure_envelope()
    if isinstance(envelope, LinearEnvelope):
        beds = strength.planes() or envelope
        return np.array(
            [envelope.c, envelope.tan_phi, envelope.gradient, envelope.ratio, beds.c, beds.tan_phi]
        )
    if isinstance(envelope, PolylineEnvelope):
        return envelope.strength_at(np.linspace(0, 300, 7))
    return envelope.points(100)[1]


def test_every_model_is_in_the_union_and_has_an_example():
    assert set(StrengthModel.__subclasses__()) == set(STRENGTH_MODELS)
    examples = {type(one) for keys in EXAMPLES for one in strengths_of(Material(gamma=20, **keys))}
    assert examples == set(STRENGTH_MODELS) - {Impenetrable}


@pytest.mark.parametrize("model", STRENGTH_MODELS)
def test_its_keys_and_factors_exist(model):
    keys = set(model.material_keys())
    ranked = (path.partition(".")[0] for path in model.RANKED)
    assert {*ranked, *(column.key for column in model.COLUMNS)} <= keys <= set(Material.model_fields)
    assert set(model.FACTORS) <= set(M2) & set(Factors.model_fields)


@pytest.mark.parametrize("keys", EXAMPLES)
@settings(derandomize=True, max_examples=20, deadline=None)
@given(factor=st.floats(1, 3))
def test_its_factors_divide_the_whole_envelope(keys, factor):
    (strength,) = strengths_of(Material(gamma=20, **keys))
    design = strength.factored(M1 | dict.fromkeys(strength.FACTORS, factor))
    assert shear_strength(design) == pytest.approx(shear_strength(strength) / factor)


def test_a_model_without_factoring_cannot_be_made():
    assert "factored" in StrengthModel.__abstractmethods__


@pytest.mark.parametrize(("short_term", "kept"), [(True, {"cu": 60}), (False, {"c": 5, "phi": 25})])
def test_the_term_picks_one_of_two_strengths(short_term, kept):
    clay = Material(gamma=19, c=5, phi=25, cu=60)
    design = with_strength(clay, strength_for(clay, short_term=short_term))
    assert design.model_dump(exclude_defaults=True) == {"gamma": 19, **kept}
