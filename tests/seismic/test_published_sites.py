"""The tables of three design reports, to their last printed digit, give or take one."""

import csv

import pytest
from support.shared import ROOT, shared_path

from slopestab.seismic import Seismic, coefficients, load_action, resolve
from slopestab.seismic_action.islands import island_named

# ag, F0, Tc*, Fv, Ss, Cc, TC, TB, TD, dg in mm, vg, amax.
FERRARA = {
    "SLO": (0.043, 2.519, 0.270, 0.705, 1.500, 1.617, 0.437, 0.146, 1.772, 12.24, 0.044, 0.065),
    "SLD": (0.055, 2.490, 0.282, 0.788, 1.500, 1.594, 0.450, 0.150, 1.820, 16.55, 0.058, 0.083),
    "SLV": (0.154, 2.573, 0.277, 1.363, 1.462, 1.604, 0.444, 0.148, 2.216, 54.35, 0.157, 0.225),
    "SLC": (0.204, 2.521, 0.284, 1.537, 1.391, 1.591, 0.452, 0.151, 2.416, 75.95, 0.201, 0.284),
}
# TR, ag, F0, Tc*, S, amax.
LAMEZIA = {
    "SLO": (60, 0.101, 2.287, 0.308, 1.200, 0.122),
    "SLD": (101, 0.132, 2.321, 0.324, 1.200, 0.158),
    "SLV": (949, 0.354, 2.474, 0.394, 1.049, 0.372),
    "SLC": (1950, 0.464, 2.507, 0.431, 1.000, 0.464),
}
CASTELNOVO = {
    "SLO": (45, 0.068, 2.473, 0.257),
    "SLD": (75, 0.084, 2.481, 0.267),
    "SLV": (712, 0.185, 2.537, 0.297),
    "SLC": (1462, 0.229, 2.559, 0.308),
}


def printed(value, digits=3):
    return pytest.approx(value, abs=1.5 * 10**-digits)


def from_grid(**keys):
    grid = str(shared_path("seismic/spettri2008.csv"))
    return resolve(Seismic(grid=grid, nominal_life=50, topography="T1", **keys)).sites[0]


def values(site, state, keys):
    return tuple(getattr(site.limit_states[state], key) for key in keys.split())


def test_ferrara_hazard():
    site = from_grid(
        latitude="44°51′13″ N",
        longitude="11°35′48″ E",
        datum="ED50",
        interpolation="bilinear",
        use_class="III",
        soil="C",
    )
    for state, row in FERRARA.items():
        assert values(site, state, "ag f0 tc_star amax") == printed((*row[:3], row[-1]))
    assert site.zone == 3


def test_ferrara_spectra():
    # The report works from the hazard as it prints it, to three decimals.
    site = load_action(ROOT / "examples/site/project.toml").sites[0]
    assert (round(site.vs_eq, 2), site.soil) == (270.96, "C")
    for state, row in FERRARA.items():
        assert values(site, state, "ag f0 tc_star fv ss cc tc tb td vg amax") == printed(row[:9] + row[10:])
        assert 1000 * site.limit_states[state].dg == printed(row[9], 2)


def test_lamezia():
    site = from_grid(
        latitude=38.922075,
        longitude=16.256369,
        datum="ED50",
        interpolation="bilinear",
        use_class="IV",
        vs_eq=392,
    )
    for state, row in LAMEZIA.items():
        assert round(site.limit_states[state].return_period) == row[0]
        assert values(site, state, "ag f0 tc_star s amax") == printed(row[1:])
    assert (site.soil, site.zone) == ("B", 1)


def test_castelnovo():
    site = from_grid(latitude=44.4335, longitude=10.4139, use_class="III", soil="C")
    assert site.ed50 == printed((44.4345, 10.4149), 4)
    assert [node.id for node in site.nodes] == [16939, 16940, 17161, 17162]
    for state, row in CASTELNOVO.items():
        assert round(site.limit_states[state].return_period) == row[0]
        assert values(site, state, "ag f0 tc_star") == printed(row[1:])


def test_castelnovo_site_spectrum(project_file):
    spectrum = shared_path("castelnovo/site-spectrum-slv.csv").as_posix()
    keys = f"""soil = "C"
        topography = "T1"
        hazard.SLV = {{ ag = 0.185, f0 = 2.537, tc_star = 0.297 }}
        site_response = {{ spectrum = "{spectrum}", periods = [0.05, 0.55] }}"""
    action = load_action(project_file(keys))
    site = action.sites[0]
    fit, comparison = site.site_response.regularised, site.site_response.comparison
    assert (fit.amax, fit.tc, fit.sa) == pytest.approx((0.325, 0.308, 0.951), abs=5e-4)
    assert (fit.s, fit.f0, fit.td) == printed((1.76, 2.93, 2.34), 2)
    assert (comparison.worst, comparison.integral) == pytest.approx((0.794, 0.1545), abs=0.01)
    assert not comparison.code_allowed
    assert {row.work: round(row.kh, 4) for row in site.coefficients}["cut-or-fill"] == 0.1235
    assert action.warnings == []


def test_the_islands_are_those_of_the_annex():
    with shared_path("seismic/islands.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    for number, (names, _, *expected) in enumerate(rows):
        for name in names.split("; "):
            assert island_named(name).table[number % 9] == tuple(map(float, expected))


@pytest.mark.parametrize(
    ("latitude", "longitude", "cause"),
    [
        (39.22, 9.12, 'island = "Sardegna"'),
        (42.81, 10.32, 'island = "Arcipelago Toscano"'),
        (38.71, 13.19, 'island = "Ustica"'),
        (40.0, 12.0, "at sea or abroad"),
    ],
)
def test_the_nearest_node_never_stands_in(latitude, longitude, cause):
    with pytest.raises(ValueError, match=f"in no cell.*{cause}"):
        from_grid(latitude=latitude, longitude=longitude, soil="B")


def test_coordinates_and_a_profile_are_enough_for_kh():
    grid = str(shared_path("seismic/spettri2008.csv"))
    found = coefficients(Seismic(grid=grid, latitude=44.4335, longitude=10.4139, vs_profile=[[40, 250]]))
    assert [notice.code for notice in found.notices] == ["life-assumed", "topography-assumed"]
    # At 475 years, ag lies between those of the report's 75 and 712.
    assert 0.084 < found.ag < 0.185
    assert found.kh == pytest.approx(0.38 * found.ss * found.ag)
