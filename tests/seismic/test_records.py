import subprocess
import sys

import numpy as np
import pytest
from support.shared import ROOT
from support.tables import texts, with_seismic

from slopestab import InputError
from slopestab.seismic import load_action, read_record

FAULTS = ROOT / "tests/data/faults/records"
IN_G = 0.2 * np.sin(2 * np.pi * np.arange(200) / 20)
IN_GAL = IN_G * 980.665


def rows(values, form, width):
    return "\n".join(
        "".join(format(v, form) for v in values[n : n + width]) for n in range(0, len(values), width)
    )


PEER = "PEER NGA STRONG MOTION DATABASE RECORD\nMade up, 1/1/2000, Nowhere, 270\n"
PEER += "ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=    200, DT=   .0100 SEC,\n" + rows(IN_G, "15.7E", 5)
ESM = "EVENT_NAME: MADE UP\nSAMPLING_INTERVAL_S: 0.010000\nNDATA: 200\nSTREAM: HNE\nUNITS: cm/s^2\n"
ESM += "DATA_TYPE: ACCELERATION\nUSER5:\n" + rows(IN_GAL, ".6f", 1)
KIK_NET = """Origin Time       2000/01/01 00:00:00
Sampling Freq(Hz) 100Hz
Duration Time(s)  2
Dir.              4
Scale Factor      3920(gal)/6182761
Max. Acc. (gal)   196.133
Memo.
""" + rows(np.round(IN_GAL * 6182761 / 3920 + 6500).astype(int), "9d", 8)
ONE = rows(IN_GAL, ".5f", 1)
TWO = "\n".join(f"{n / 100:.2f} {a * 9.80665:.6f}" for n, a in enumerate(IN_G))


def read(tmp_path, text, **options):
    (tmp_path / "record").write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_record(tmp_path / "record", **options)


GOOD = {
    "PEER": (PEER, {}),
    "old PEER": (PEER.replace("NPTS=    200, DT=   .0100 SEC,", "  200   0.0100   NPTS, DT"), {}),
    "touching values": (PEER.replace(" -", "-"), {}),
    "from Windows": (PEER.replace("\n", "\r\n").encode("utf-16"), {}),
    "ESM": (ESM, {}),
    "KiK-net": (KIK_NET, {}),
    "one column": (ONE, {"units": "cm/s2", "dt": 0.01}),
    "one column, decimal commas": ("acc\n" + ONE.replace(".", ","), {"units": "gal", "dt": 0.01}),
    "two columns": (TWO, {"units": "m/s2"}),
    "CSV": ("t (s),a (m/s²)\n" + TWO.replace(" ", ","), {}),
    "a row of units": ("t,a\ns,m/s^2\n" + TWO.replace(" ", ","), {}),
    "five to a line": ("Number of points: 200\nDT = 0.01\nUnits: gal\n" + rows(IN_GAL, "15.7E", 5), {}),
    "a count and a step": ("200 0.01\n" + ONE, {"units": "gal"}),
    "a unit above the peak": ("Accelerations in cm/s/s\nPGA (g): 0.2\nPasso: 0,01\n" + ONE, {}),
    "a unit in the name": ("time_s,acc_m/s2\n" + TWO.replace(" ", ","), {}),
    "a station called Up": (PEER.replace("Nowhere", "Up"), {}),
    "Italian CSV": ("Sisma\nt;a\n" + TWO.replace(" ", ";").replace(".", ","), {"units": "m/s2"}),
}


@pytest.mark.parametrize("name", GOOD)
def test_every_format_gives_the_same_record(tmp_path, name):
    record = read(tmp_path, GOOD[name][0], **GOOD[name][1])
    assert record.dt == pytest.approx(0.01)
    assert record.accelerations == pytest.approx(IN_G, abs=1e-6)


def test_scaling(tmp_path):
    by_factor, to_peak = read(tmp_path, PEER, scale=1.5), read(tmp_path, ESM, pga=0.3)
    assert (by_factor.pga, by_factor.scale, to_peak.pga, to_peak.scale) == pytest.approx((0.3, 1.5, 0.3, 1.5))


BAD = {
    "has 195 values, and its header says 200": (PEER.rsplit("\n", 1)[0], {}),
    "has 199 values": (ESM.rsplit("\n", 1)[0], {}),
    "has 192 values": (KIK_NET.rsplit("\n", 1)[0], {}),
    "velocities": (PEER.replace("ACCELERATION", "VELOCITY"), {}),
    "DATA_TYPE": (ESM.replace("ACCELERATION", "ACCELERATION RESPONSE SPECTRUM"), {}),
    "vertical": (ESM.replace("HNE", "HNZ"), {}),
    "vertical component": (KIK_NET.replace("Dir.              4", "Dir.              6"), {}),
    "line 8.*decimal points": (ESM.replace("\n0.000000", "\n0,000000"), {}),
    "in g, not gal": (PEER, {"units": "gal"}),
    "need their units": (TWO, {}),
    "needs its time step": (ONE, {"units": "gal"}),
    "peaks at 196.1 g": (ONE, {"units": "g", "dt": 0.01}),
    "row 51.*equal steps": (
        "\n".join(x for x in TWO.split("\n") if not x.startswith("0.50")),
        {"units": "m/s2"},
    ),
    "nor one or two columns": (rows(IN_G, "10.5f", 5), {"units": "g", "dt": 0.01}),
    "either scale or pga": (PEER, {"scale": 2, "pga": 0.2}),
    'row 1.*"NaN"': (TWO.replace("0.00 0.000000", "0.00 NaN", 1), {"units": "m/s2"}),
    'row 1.*"t0.00"': ("t" + TWO, {"units": "m/s2"}),
    "empty": ("", {}),
    "is a vertical": (PEER.replace("270", "VERTICAL"), {}),
    "it is a vertical": ("Componente: Z\n" + TWO, {"units": "m/s2"}),
    "a vertical comp": ("t,acc UD (m/s2)\n" + TWO.replace(" ", ","), {}),
    "not that of an accelerogram": ("t (s),v (cm/s)\n" + TWO.replace(" ", ","), {"units": "gal"}),
    "in mm/s2, not m/s2": ("t [s],a [mm/s^2]\n" + TWO.replace(" ", ","), {"units": "m/s2"}),
    "both g and cm/s2": ("Units: g\nt,a (cm/s2)\n" + TWO.replace(" ", ","), {}),
    "has 200 values, and its header says 300": ("300 0.01\n" + TWO, {"units": "m/s2"}),
    "rise by 0.01 s, and its header says 0.02": ("200 0.02\n" + TWO, {"units": "m/s2"}),
    "more than 1,048,576 values": ("0\n" * 2_200_000, {"units": "g", "dt": 0.01}),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_record_is_refused_with_the_cause(tmp_path, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, BAD[cause][0], **BAD[cause][1])


@pytest.mark.parametrize("name", ["vertical-old.AT2", "vertical-seed.AT2", "itaca1-up.DAT"])
def test_a_vertical_record_is_refused(name):
    with pytest.raises(InputError, match="vertical component"):
        read_record(FAULTS / name)


def test_plain_columns_are_vertical_by_their_name(tmp_path):
    (tmp_path / "IT.AQV..HNZ.txt").write_text(TWO)
    with pytest.raises(InputError, match='"HNZ" in its name'):
        read_record(tmp_path / "IT.AQV..HNZ.txt", units="m/s2")


@pytest.mark.parametrize(
    ("name", "units"),
    [("itaca1-ns.DAT", None), ("five-a-line.acc", None), ("gs.csv", None), ("count-and-step.txt", "g")],
)
def test_records_that_were_refused_are_read(name, units):
    record = read_record(FAULTS / name, units=units)
    assert (len(record.accelerations), record.dt, round(record.pga, 3)) == (200, 0.01, 0.198)


@pytest.mark.parametrize(
    ("name", "right", "wrong"), [("gs.csv", "g", "m/s2"), ("unit-without-brackets.txt", "m/s2", "g")]
)
def test_the_unit_of_the_header_counts(name, right, wrong):
    assert (
        read_record(FAULTS / name).pga
        == read_record(FAULTS / name, units=right).pga
        == pytest.approx(0.2, abs=0.005)
    )
    with pytest.raises(InputError, match=f"it is in {right}, not {wrong}"):
        read_record(FAULTS / name, units=wrong)


def test_stratas_export_of_one_motion():
    response = load_action(FAULTS / "strata-one.toml").to_dict()["sites"][0]["site_response"]
    assert response["mean"] == [0.28, 0.42, 0.55, 0.62, 0.58, 0.45, 0.25, 0.1, 0.04, 0.01]


def test_stratas_median_is_said_to_be_a_geometric_mean(tmp_path):
    text = (FAULTS / "strata-one.csv").read_text().replace("S-1-M-folder\\one.AT2", "Median")
    (warning,) = texts(with_seismic(tmp_path, "site_response.spectrum", text).notices, "spectrum-median")
    assert "geometric mean" in warning
    with pytest.raises(InputError, match="no spectrum of accelerations"):
        with_seismic(
            tmp_path,
            "site_response.spectrum",
            text.replace("Acceleration Response Spectrum", "Spectral Ratio"),
        )


def test_reading_needs_no_pystrata(tmp_path):
    read(tmp_path, PEER)
    script = (
        "import sys, slopestab.seismic as s; s.read_record(sys.argv[1]); "
        "print(*{'pystrata', 'scipy', 'pandas'} & {*sys.modules})"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", script, tmp_path / "record"], text=True).strip() == ""
    )
