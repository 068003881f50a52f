"""Warnings about the spectra and a site-response study."""

import numpy as np
import pytest
from support.fault_files import warnings

from slopestab.seismic import Accelerogram, Seismic, coefficients, resolve

HAZARD = {"ag": 0.185, "f0": 2.537, "tc_star": 0.297}
OF_THE_COLUMN = {"large-strain", "beyond-curves", "soft-bedrock", "records-unchecked"}


def studied(hazard=HAZARD, **response):
    return coefficients(Seismic(hazard={"SLV": hazard}, topography="T1", site_response=response))


def column(peak=0.01, vs=300, rock=900, hazard=HAZARD):
    """20 m of soil, whose curves end at a strain of 0.3%, under a few cycles at 1 Hz."""
    pytest.importorskip("pystrata")
    time, strain = 0.02 * np.arange(400), np.geomspace(1e-4, 0.3, 9)
    shaking = peak * np.sin(2 * np.pi * time) * np.sin(np.pi * time / time[-1]) ** 2
    modulus = 1 / (1 + strain / 0.5)
    return studied(
        hazard,
        layers=[{"thickness": 20, "vs": vs, "gamma": 18, "curves": "clay"}],
        curves={"clay": {"strain": strain, "modulus": modulus, "damping": 22 - 20 * modulus}},
        bedrock={"vs": rock, "gamma": 22, "damping": 1},
        records=[Accelerogram(name="cycles", dt=0.02, accelerations=shaking)],
    )


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, set()),
        ({"rock": 500}, {"soft-bedrock"}),
        ({"hazard": {"ag": 0.185, "f0": 2.537}}, {"records-unchecked"}),
        # Even a rigid column strains its base by a·H / Vs² = 1.4%.
        ({"peak": 0.35, "vs": 70}, {"large-strain", "beyond-curves"}),
    ],
)
def test_doubts_about_the_column_reach_the_checks(keys, expected):
    assert {notice.code for notice in column(**keys).notices} & OF_THE_COLUMN == expected


@pytest.mark.parametrize(("corner", "count"), [(0.12, 1), (0.6, 0)])
def test_a_regularised_amax_well_under_the_peak_acceleration(corner, count):
    # amax = (0.2 − SA·s) / (1 − s), with s = 0.03 s / TC and SA near 0.6: a third less for the short corner.
    periods = np.geomspace(0.01, 4, 200)
    shape = np.minimum(
        np.interp(periods, [0.01, corner / 3, corner], [0.2, 0.6, 0.62]), 0.62 * corner / periods
    )
    spectrum = np.column_stack([periods, shape * np.minimum(1, (corner / periods) ** 0.2)]).tolist()
    assert len(warnings(studied(spectrum=spectrum), "amax-below-pga")) == count


@pytest.mark.parametrize(("damping", "count"), [(0.2, 1), (5, 0)])
def test_a_damping_that_looks_like_a_fraction(damping, count):
    action = resolve(Seismic(hazard={"SLV": HAZARD}, soil="B", topography="T1", damping=damping))
    assert len(warnings(action, "damping-as-fraction")) == count
