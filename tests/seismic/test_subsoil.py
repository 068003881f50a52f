import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab import InputError
from slopestab.seismic import Seismic, resolve


def site(code="NTC2018", **keys):
    return resolve(Seismic(hazard={"SLV": {"ag": 0.2, "f0": 2.5}}, topography="T1", **keys), code=code).sites[
        0
    ]


def codes(found):
    return [notice.code for notice in found.notices]


@pytest.mark.parametrize(
    ("profile", "in_2018", "in_2008"),
    [
        ([[5, 900]], ("A", 900), ("A", 900)),
        ([[3, 300], [0, 1500]], ("A", 300), ("A", 1071.43)),
        ([[3, 200], [0, 850]], ("A", 200), ("B", 641.51)),
        ([[4, 300], [0, 2000]], ("E", 300), ("E", 1139.24)),
        ([[10, 500], [0, 1500]], ("B", 500), ("B", 900)),
        ([[20, 250], [1, 1000]], ("E", 250), ("E", 333.33)),
        ([[25, 250], [0, 1000]], ("E", 250), ("C", 285.71)),
        ([[30, 150], [0, 1000]], ("E", 150), ("D", 150)),
        ([[31, 150], [0, 1000]], ("D", 150), ("D", 150)),
        ([[0.1, 360]] * 300, ("B", 360), ("B", 360)),
        ([[0, 180]], ("C", 180), ("C", 180)),
        ([[0, 100]], ("D", 100), ("D", 100)),
    ],
)
def test_categories(profile, in_2018, in_2008):
    for code, expected in (("NTC2018", in_2018), ("NTC2008", in_2008)):
        found = site(code, vs_profile=profile)
        assert (found.soil, round(found.vs_eq, 2)) == expected


def test_a_cemented_layer_is_not_bedrock():
    found = site(vs_profile=[[2, 200], [3, 900], [0, 200]])
    assert (found.soil, found.bedrock_depth, codes(found)) == ("C", None, ["velocity-inversion"])


def test_a_foundation_on_the_rock_is_on_soil_a():
    assert [site(vs_profile=[[10, 200], [0, 900]], foundation_depth=d).soil for d in (0, 8, 50)] == [
        "E",
        "A",
        "A",
    ]


@given(st.lists(st.tuples(st.floats(0.5, 12), st.floats(110, 790)), min_size=1, max_size=6), st.floats(0, 20))
def test_vs_eq_is_30_m_over_the_travel_time(layers, foundation):
    def time_to(depth):
        time = 0
        for thickness, vs in layers:
            time, depth = time + min(thickness, depth) / vs, max(depth - thickness, 0)
        return time + depth / 400

    found = site(vs_profile=[*layers, (0, 400)], foundation_depth=foundation)
    assert found.vs_eq == pytest.approx(30 / (time_to(foundation + 30) - time_to(foundation)))


def test_a_short_profile_is_not_extended_in_silence():
    with pytest.raises(InputError, match=r"ends 32 m below the ground.*35 m"):
        site(vs_profile=[[32, 300]], foundation_depth=5)


@pytest.mark.parametrize("code", ["NTC2018", "NTC2008"])
@pytest.mark.parametrize("profile", [[[0, 90]], [[10, 90], [0, 900]]])
def test_very_soft_ground_needs_a_study(code, profile):
    with pytest.raises(InputError, match="site-response study"):
        site(code, vs_profile=profile)
    assert codes(site(code, vs_profile=profile, amax=0.4)) == ["no-soil-category"]


def test_the_railways_surveys():
    assert [site(vs_eq=vs, bedrock_depth=40).soil for vs in (392, 360, 304, 327, 346)] == list("BBCCC")
    assert (site(vs_eq=304, bedrock_depth=25).soil, site(vs_eq=900).soil) == ("E", "A")
    assert codes(site(vs_eq=304)) == ["bedrock-assumed"]


@pytest.mark.parametrize(
    ("keys", "soil"),
    [
        ({"n_spt": 51}, "B"),
        ({"n_spt": 50}, "C"),
        ({"n_spt": 14}, "D"),
        ({"cu": 260}, "B"),
        ({"cu": 70}, "C"),
        ({"cu": 69}, "D"),
        ({"n_spt": 60, "cu": 100}, "C"),
        ({"n_spt": 20, "bedrock_depth": 12}, "E"),
        # 30 / (10/6 + 20/40) = 13.8, although the arithmetic mean is 28.7.
        ({"n_spt": [[10, 6], [20, 40]]}, "D"),
    ],
)
def test_n_spt_and_cu_under_2008_only(keys, soil):
    assert site("NTC2008", **keys).soil == soil
    with pytest.raises(InputError, match="by Vs alone"):
        site(**keys)


def test_a_given_category_wins_aloud():
    found = site(soil="B", vs_profile=[[0, 250]])
    assert (found.soil, found.derived_soil, codes(found)) == ("B", "C", ["soil-differs"])


@pytest.mark.parametrize(
    ("code", "keys", "cause"),
    [
        ("NTC2018", {"vs_eq": 220, "bedrock_depth": 0}, "vs_eq = 220 m/s is that of a soil"),
        ("NTC2018", {"vs_eq": 799, "bedrock_depth": 0, "soil": "B"}, "is that of a soil"),
        ("NTC2008", {"vs_eq": 500, "bedrock_depth": 0}, "is that of a soil"),
        ("NTC2008", {"n_spt": [[30, 20]], "bedrock_depth": 0}, "n_spt is that of a soil"),
        ("NTC2008", {"cu": 100, "bedrock_depth": 0}, "cu is that of a soil"),
        ("NTC2018", {"vs_eq": 900, "bedrock_depth": 12}, "above it rock too"),
        ("NTC2008", {"vs_eq": 900, "bedrock_depth": 40}, "above it rock too"),
        # The metre of cover would have at most 1 / (30/220 − 29/800) = 10 m/s.
        ("NTC2008", {"vs_eq": 220, "bedrock_depth": 1}, "no soil is slow enough"),
    ],
)
def test_a_bedrock_that_contradicts_the_measurements_is_refused(code, keys, cause):
    with pytest.raises(InputError, match=f"^bedrock_depth: .*{cause}"):
        site(code, **keys)


@pytest.mark.parametrize("code", ["NTC2018", "NTC2008"])
@pytest.mark.parametrize(
    ("depth", "cover", "rock"),
    [
        (0, 0, 800),
        (0, 0, 900),
        (2, 220, 1500),
        (10, 250, 800),
        (10, 500, 1500),
        (20, 350, 800),
        (25, 350, 800),
    ],
)
def test_the_mean_and_bedrock_of_a_real_profile_give_its_category(code, depth, cover, rock):
    whole = site(code, vs_profile=[[depth, cover], [0, rock]] if depth else [[0, rock]])
    assert site(code, vs_eq=whole.vs_eq, bedrock_depth=depth).soil == whole.soil
