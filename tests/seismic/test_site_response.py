import sys

import numpy as np
import pytest

from slopestab import InputError
from slopestab.model.site_response import Curves, SiteResponse
from slopestab.seismic import Accelerogram, Seismic, coefficients, resolve
from slopestab.seismic_action.oscillator import padded_length, response_spectrum
from slopestab.seismic_action.propagation import FREQUENCIES

G, DT = 9.80665, 0.02
TIME = DT * np.arange(400)
ROCK = {"vs": 900, "gamma": 22, "damping": 1}
STRAINS = np.geomspace(1e-4, 1, 13)
HYPERBOLA = {
    "strain": STRAINS,
    "modulus": 1 / (1 + STRAINS / 0.05),
    "damping": 21 - 20 / (1 + STRAINS / 0.05),
}


def noise(peak=0.2, seed=0):
    values = np.convolve(np.random.default_rng(seed).standard_normal(TIME.size), np.hanning(6), "same")
    values *= np.sin(np.pi * TIME / TIME[-1]) ** 2
    return Accelerogram(name=f"noise {seed}", dt=DT, accelerations=peak * values / abs(values).max())


def site(layer, records, **keys):
    response = {
        "layers": [{"thickness": 20, "vs": 200, "gamma": 18} | layer],
        "bedrock": ROCK,
        "records": records,
    }
    hazard = {"SLV": {"ag": 0.185, "f0": 2.537, "tc_star": 0.297}}
    return Seismic(hazard=hazard, topography="T1", site_response=response | keys)


def analysed(*args, **keys):
    pytest.importorskip("pystrata")
    return resolve(site(*args, **keys)).sites[0]


def closed_form(frequencies, vs, damping, depth=0, thickness=20):
    """Of a damped layer on elastic rock, per unit motion of the outcrop: the motion at a depth, and its slope."""
    soil, rock = (v * np.sqrt(np.sqrt(1 - 4 * d**2) + 2j * d) for v, d in ((vs, damping), (900, 0.01)))
    k = 2 * np.pi * np.asarray(frequencies) / soil
    surface = 1 / (np.cos(thickness * k) + 1j * 18 * soil / (22 * rock) * np.sin(thickness * k))
    return surface * np.cos(k * depth), -surface * k * np.sin(k * depth)


def test_one_damped_layer_on_elastic_rock():
    record = noise()
    column = analysed({"damping": 5}, [record]).site_response.column
    found = column.records[0]
    assert found.transfer == pytest.approx(abs(closed_form(column.frequencies, 200, 0.05)[0]), rel=1e-3)

    frequencies, amplitudes = np.fft.rfftfreq(8192, DT)[1:], np.fft.rfft(record.accelerations, 8192)
    surface = np.fft.irfft(amplitudes * np.r_[1, closed_form(frequencies, 200, 0.05)[0]])
    assert found.surface_pga == pytest.approx(abs(surface).max(), rel=1e-3)
    for depth, strain in zip(column.depths, found.strain, strict=True):
        per_g = G * closed_form(frequencies, 200, 0.05, depth)[1] / (2 * np.pi * frequencies) ** 2
        assert strain == pytest.approx(100 * abs(np.fft.irfft(amplitudes * np.r_[0, per_g])).max(), rel=5e-3)


def test_the_converged_layer_has_the_properties_of_its_own_strain():
    # So thin that it is not divided.
    layer = {"thickness": 1.2, "vs": 150, "curves": "soil"}
    found = analysed(layer, [noise(0.6)], curves={"soil": HYPERBOLA}).site_response.column.records[0]
    strain = np.log(0.65 * found.strain[0])
    modulus, damping = (np.interp(strain, np.log(STRAINS), HYPERBOLA[key]) for key in ("modulus", "damping"))
    assert found.converged and modulus < 0.9
    expected = closed_form(FREQUENCIES, 150 * modulus**0.5, damping / 100, thickness=1.2)[0]
    assert found.transfer == pytest.approx(abs(expected), rel=0.02)


def test_doubts_reach_the_checks():
    pytest.importorskip("pystrata")
    doubtful = site({"curves": "idriss 1990 sand"}, [noise(0.1), noise(0.1)], iterations=1)
    found = {notice.code: notice.en for notice in coefficients(doubtful).notices}
    assert {"few-records", "not-converged", "records-too-weak", "spectrum-not-compared"} <= found.keys()
    assert found["few-records"].endswith("has 1.")


def test_the_column_gives_the_soil_category():
    assert analysed({"damping": 5}, [noise()]).soil == "E"


def test_unknown_curves_are_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r'layers\[1\].curves.*did you mean "Idriss \(1990\), Clay"'):
        analysed({"curves": "Idris 1990, Clay"}, [noise()])


def test_without_pystrata_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "pystrata", None)
    with pytest.raises(InputError, match=r'pip install "slopestab\[site-response\]"'):
        resolve(site({"damping": 3}, [noise()]))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"strain": STRAINS / 100}, "strains in %"),
        ({"damping": HYPERBOLA["damping"] / 100}, "give it in %"),
        ({"modulus": HYPERBOLA["modulus"][::-1]}, "starts near 1"),
        ({"strain": STRAINS[::-1]}, "must rise"),
    ],
)
def test_curves_in_other_units_are_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        Curves(**HYPERBOLA | change)


def test_a_study_has_one_source():
    with pytest.raises(InputError, match="give bedrock and records"):
        SiteResponse(layers=[{"thickness": 5, "vs": 200, "gamma": 18, "damping": 2}])


@pytest.mark.parametrize("period", [0.1, 0.5, 2])
def test_resonance_reaches_one_over_twice_the_damping(period):
    time = np.arange(0, 40 * period, DT)
    record = np.zeros(padded_length(time.size, DT))
    record[: time.size] = np.sin(2 * np.pi * time / period + 0.3)
    assert response_spectrum(record, DT, [period]) == pytest.approx([10], rel=0.02)


def test_a_finely_sampled_record_gives_the_same_answer():
    coarse = noise()
    values = 20 * np.fft.irfft(np.fft.rfft(coarse.accelerations), 20 * TIME.size)
    fine = Accelerogram(name="fine", dt=DT / 20, accelerations=values)
    one, other = analysed({"damping": 5}, [coarse, fine]).site_response.column.records
    assert other.spectrum == pytest.approx(one.spectrum, rel=0.03)


def test_the_records_may_be_at_most_30_percent_above_the_code():
    def found(record):
        return {notice.code: notice.en for notice in analysed({"damping": 5}, [record]).notices}

    # The code's spectrum on rock: its plateau runs from 0.099 to 0.297 s, and TD is beyond 2 s.
    periods = np.arange(15, 201) / 100
    on_rock = 0.185 * 2.537 * np.minimum(1, 0.297 / periods)
    padded = np.zeros(padded_length(TIME.size, DT))
    padded[: TIME.size] = noise().accelerations
    ratio = (response_spectrum(padded, DT, periods) / on_rock).max()
    assert "records-too-strong" not in found(noise().scaled(1.28 / ratio))
    assert "is 33% above" in found(noise().scaled(1.33 / ratio))["records-too-strong"]


def test_the_records_are_matched_at_the_structures_periods_too():
    # A sine at 0.1 s: its resonance, ten times the peak, lies short of 0.15 s.
    hum = Accelerogram(name="hum", dt=0.005, accelerations=0.1 * np.sin(np.pi * np.arange(800) / 10))
    found = [analysed({"damping": 5}, [hum], periods=(shortest, 0.5)).notices for shortest in (0.2, 0.1)]
    assert [any(notice.code == "records-too-strong" for notice in one) for one in found] == [False, True]
