import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab import InputError
from slopestab.model.seismic import GridCell, GridNode
from slopestab.seismic import Seismic, resolve
from slopestab.seismic_action.grid import contains, weighted_nodes


def site(**keys):
    return resolve(
        Seismic(**{"soil": "B", "topography": "T1", "nominal_life": 50, "use_class": "II"} | keys)
    ).sites[0]


def periods(found):
    return [round(state.return_period) for state in found.limit_states.values()]


def test_return_periods_of_an_ordinary_work():
    assert periods(site(island="Ustica")) == [30, 50, 475, 975]


def test_return_periods_keep_to_the_tables():
    long, short = (
        site(island="Ustica", nominal_life=100, use_class="IV"),
        site(island="Ustica", nominal_life=10),
    )
    assert (periods(long), periods(short)) == ([120, 201, 1898, 2475], [30, 35, 332, 682])
    assert [notice.code for notice in long.notices] == ["return-period-held"]
    assert [notice.code for notice in short.notices] == ["reference-period-raised", "return-period-held"]


def test_a_short_reference_period_must_be_asked_for():
    found = site(island="Ustica", nominal_life=10, reference_period=10)
    assert (periods(found)[2], found.notices[0].code) == (95, "reference-period-below-code")


def test_the_hazard_is_log_log_in_the_return_period():
    halfway = -math.sqrt(475 * 975) * math.log(0.9)
    assert site(island="ustica", reference_period=halfway).limit_states["SLV"].ag == pytest.approx(
        math.sqrt(0.15 * 0.1967)
    )


@pytest.mark.parametrize(
    ("island", "zone"), [("Sardinia", 4), ("Ventotene", 3), ("Tremiti", 3), ("Lipari", 2)]
)
def test_zones(island, zone):
    assert site(island=island).zone == zone


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"island": "Sardenga"}, 'did you mean "Sardegna"'),
        ({"island": "Sicilia"}, "Sicily and the other islands are in the grid"),
        ({"island": "Sardegna", "latitude": 38.1, "longitude": 15.6}, "km from the middle of Sardegna"),
        ({"latitude": 10.41, "longitude": 44.43}, "swapped"),
        ({"latitude": "10°25' E", "longitude": "44°26' N"}, "swapped"),
        ({"latitude": 44.43, "longitude": -2.04}, "east of Greenwich"),
        ({"latitude": 4921000, "longitude": 612000}, "not metres"),
        ({"latitude": "44°61'", "longitude": 10}, "below 60"),
        ({"latitude": "44.5°30'", "longitude": 10}, "only the last part"),
        ({"latitude": "44.51.13", "longitude": 10}, "not an angle"),
        ({"latitude": 44.43, "longitude": 10.41}, "slopestab grid FILE"),
    ],
)
def test_a_bad_place_is_refused_with_the_cause(keys, cause):
    with pytest.raises(InputError, match=cause):
        site(**keys)


@pytest.mark.parametrize(
    "text",
    [
        "44°51'18\"",
        "44° 51′ 18″ N",
        "N44°51'18''",
        "44 51 18",
        "44:51:18",
        "44°51,3'",
        "44,855",
        "44.855°",
        "44.855N",
    ],
)
def test_spellings_of_an_angle(text):
    assert Seismic(amax=0.2, latitude=text, longitude=11).latitude == pytest.approx(44.855)


def test_typed_values_win_over_coordinates_aloud():
    found = site(hazard={"SLV": {"ag": 0.2, "f0": 2.5}}, latitude=44.43, longitude=10.41)
    assert (found.source, [notice.code for notice in found.notices]) == ("given", ["grid-not-used"])


CORNERS = [(44.8697, 11.5867), (44.8708, 11.6571), (44.8197, 11.5883), (44.8208, 11.6586)]
NODES = [
    GridNode(id=n, latitude=lat, longitude=lon, values=[(1, 1, 1)] * 9)
    for n, (lat, lon) in enumerate(CORNERS)
]
CELL = GridCell(source="", sha256="", nodes=NODES)


@given(st.floats(-0.5, 1.5), st.floats(-0.5, 1.5))
def test_bilinear_weights_find_the_place_in_a_skew_cell(east, south):
    shares = [(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south]
    place = tuple(sum(w * corner[axis] for w, corner in zip(shares, CORNERS, strict=True)) for axis in (0, 1))
    assert [node.weight for node in weighted_nodes(CELL, place, "bilinear")] == pytest.approx(
        shares, abs=1e-9
    )
    if abs((off := max(abs(east - 0.5), abs(south - 0.5))) - 0.5) > 1e-3:
        assert contains(CELL, place) == (off < 0.5)


def test_on_a_node_its_own_values_hold():
    weights = [node.weight for node in weighted_nodes(CELL, CORNERS[2], "inverse-distance")]
    assert weights == pytest.approx([0, 0, 1, 0], abs=1e-9)


def test_a_moved_site_does_not_keep_its_old_cell(grid_file):
    found = site(grid=str(grid_file), cell=CELL, latitude=45.99, longitude=8.01, datum="ED50")
    assert [node.id for node in found.nodes] == [1000, 1001, 1222, 1223]
