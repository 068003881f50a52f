"""The flow against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import ellipk
from support.flows import UPHILL, box, flow, slope, zoned
from support.projects import codes

import slopestab
from slopestab.seepage import adaptive
from slopestab.seepage.water import flow_of

K = 1e-6


def rectangular_dam(zones, high=10, low=2):
    heads = [([(0, 0), (0, 10)], high), ([(10, 0), (10, 10)], low)]
    return zoned(zones, heads)


def assert_discharge(result, exact):
    assert result.discharge == pytest.approx(exact, rel=0.01)
    assert result.outflow == pytest.approx(result.discharge, rel=0.001)
    assert result.mass_balance < 0.001


def test_charnys_dam_has_dupuits_discharge_and_a_seepage_face():
    heads = [([(0, 0), (0, 10)], 10), ([(10, 0), (10, 2)], 2)]
    result = flow(zoned([(box(0, 0, 10, 10), {})], heads, [[(10, 2), (10, 10)]]))
    assert_discharge(result, K * (10**2 - 2**2) / 20)
    # Polubarinova-Kochina's exit point.
    (face,) = result.seepage_faces
    assert sorted(y for _, y in face) == pytest.approx([2, 3.94], abs=0.15)
    assert [one.inflow for one in result.boundaries][1:] == [0, 0, 0]


@pytest.mark.parametrize("ratio", [0.04, 5])
def test_charnys_discharge_does_not_depend_on_the_vertical_permeability(ratio):
    assert_discharge(flow(rectangular_dam([(box(0, 0, 10, 10), {"k_ratio": ratio})])), K * 96 / 20)


@pytest.mark.parametrize("contrast", [1e3, 1e6])
def test_a_tight_core_is_in_series_with_its_shells(contrast):
    """Charny's proof holds for vertical zones, although the water trickles down behind the core."""
    zones = [(box(0, 0, 10, 10), {}), (box(4, 0, 6, 10), {"k": K / contrast})]
    assert_discharge(flow(rectangular_dam(zones)), K * 96 / (2 * (8 + 2 * contrast)))


def test_level_layers_have_the_discharge_of_girinskiis_potential():
    def potential(level):
        y = np.linspace(0.0005, 9.9995, 10_000)
        return (np.where(y < 3, 20 * K, K) * np.maximum(level - y, 0)).sum() / 1000

    zones = [(box(0, 0, 10, 10), {}), (box(0, 0, 10, 3), {"k": 20 * K})]
    assert_discharge(flow(rectangular_dam(zones, 9, 1)), (potential(9) - potential(1)) / 10)


def test_kozenys_parabola():
    face = [(38 + y**2 / 200, y) for y in range(0, 21, 2)]
    result = flow(zoned([([*face, (40, 24), (70, 24), (118, 0)], {})], [(face, 20)], [[(88, 0), (118, 0)]]))
    assert_discharge(result, 4 * K)
    (line,) = result.free_surface
    x = np.array([50, 60, 80])
    assert np.interp(x, *np.transpose(sorted(line))) == pytest.approx(np.sqrt(16 + 8 * (88 - x)), abs=0.1)
    # Heads and flow lines are confocal parabolas: h² = 4·(r − dx), and ψ² = 4·(r + dx).
    for one in result.equipotentials:
        dx, y = (np.vstack(one.lines) - (88, 0)).T
        assert np.sqrt(4 * (np.hypot(dx, y) - dx)) == pytest.approx(one.head, abs=0.3)
    streams = []
    for line in result.flow_lines:
        dx, y = (np.array(line) - (88, 0)).T
        streams.append(np.median(np.sqrt(4 * (np.hypot(dx, y) + dx))))
    assert sorted(streams) == pytest.approx(4 * np.arange(1, 6) / 6, abs=0.05)


@pytest.mark.parametrize("share", [0.5, 0.75])
def test_pavlovskys_sheet_pile(share):
    heads = [([(-80, 20), (0, 20)], 30), ([(0, 0), (0, 20 * (1 - share))], 25)]
    m = math.sin(math.pi * share / 2) ** 2
    assert_discharge(flow(zoned([(box(-80, 0, 0, 20), {})], heads)), 10 * K * ellipk(1 - m) / (2 * ellipk(m)))


def test_a_wall_with_no_permeability_is_a_sheet_pile():
    wall = {"k": None, "structure": True}
    heads = [([(-80, 20), (-0.03, 20)], 26), ([(0.03, 20), (80, 20)], 20)]
    project = zoned([(box(-80, 0, 80, 20), {}), (box(-0.03, 10, 0.03, 27), wall)], heads)
    result = flow(project)
    assert result.discharge == pytest.approx(6 * K / 2, rel=0.015)
    # Harr (1962), for a pile through half of the layer.
    exact = math.pi * 6 / (4 * ellipk(0.5) * 20 * math.sqrt(0.5))
    assert result.exit_gradient.gradient == pytest.approx(exact, rel=0.03)
    assert abs(result.exit_gradient.point[0]) < 2


def test_upward_flow_gives_the_exit_gradient_and_the_uplift_of_a_blanket():
    zones = [(box(0, 0, 20, 10), {"k": 1e-3}), (box(0, 7, 20, 10), {"k": 1e-8, "gamma": 17, "gamma_sat": 18})]
    result = flow(zoned(zones, [([(0, 0), (20, 0)], 13), ([(0, 10), (20, 10)], 11)]))
    exit_, uplift = result.exit_gradient, result.uplift
    assert (exit_.gradient, exit_.critical) == pytest.approx((2 / 3, 18 / 9.81 - 1), rel=1e-3)
    assert (uplift.total_stress, uplift.pore_pressure) == pytest.approx((3 * 18 + 9.81, 6 * 9.81), rel=1e-3)
    assert (uplift.material, uplift.point[1]) == ("soil1", 7)
    assert set(codes(result)) == {"seepage-piping", "seepage-uplift"}


def test_a_drain_lets_water_out_and_never_in():
    plain = flow(slope())
    dry = flow(slope(drains=[[(45, 19.5), (60, 19.5)]]))
    assert dry.discharge == pytest.approx(plain.discharge, rel=0.005)
    assert "drain-takes-no-water" in codes(dry)
    deep = flow(slope(drains=[[(50, 21), (50, 8)]]))
    _, drain, ground = deep.boundaries
    assert (drain.inflow, ground.inflow) == (0, 0)
    assert drain.outflow + ground.outflow == pytest.approx(deep.discharge, rel=0.001)
    assert ground.outflow < 0.1 * plain.discharge


def test_map_coordinates_and_a_mirror_change_nothing():
    def moved(points):
        return [(1.5e6 - x, 4.9e3 + y) for x, y in points]

    ring, drain = [(0, 0), (0, 10), (20, 10), (40, 20), (70, 20), (70, 0)], [(24, 12), (45, 12.5)]
    plain = zoned([(ring, {})], [(UPHILL["along"], 18)], [drain])
    other = zoned([(moved(ring), {})], [(moved(UPHILL["along"]), 4918)], [moved(drain)])
    assert flow(other).discharge == pytest.approx(flow(plain).discharge, rel=0.005)
    points = [(10, 5), (30, 8), (50, 12), (60, 3)]
    assert flow_of(other).pressure_head_at(np.array(moved(points))) == pytest.approx(
        flow_of(plain).pressure_head_at(np.array(points)), abs=0.03
    )


def test_a_drain_that_meets_a_pond_has_no_finite_discharge():
    result = flow(slope([{"along": [(0, 10), (20, 10)], "level": 12}, UPHILL], [[(10, 10), (10, 4)]]))
    assert "seepage-discharge-uncertain" in codes(result)


def test_flow_that_does_not_converge_gives_no_verdict(monkeypatch):
    for name, value in (("_FEW", 0), ("_MANY", 0), ("_MOST_ROUNDS", 2)):
        monkeypatch.setattr(adaptive, name, value)
    with pytest.raises(slopestab.InputError, match="did not converge, so there is no Fs and no verdict"):
        slopestab.run(slope(soil={"k": 1.234e-6}))


@settings(max_examples=6, derandomize=True, deadline=None)
@given(
    exponents=st.tuples(*[st.floats(-9, -3)] * 3),
    ratio=st.sampled_from([1, 0.1, 3]),
    lean=st.floats(-5, 3),
    level=st.floats(4, 9.5),
)
def test_any_zoned_dam_balances_and_keeps_its_heads_between_those_of_its_boundaries(
    exponents, ratio, lean, level
):
    shell, core, base = ({"k": 10**exponent, "k_ratio": ratio} for exponent in exponents)
    zones = [
        ([(0, 0), (20, 10), (25, 10), (45, 0)], shell),
        ([(19 + lean, 0), (21, 10), (24, 10), (26 + lean, 0)], core),
        (box(-15, -6, 60, 0), base),
    ]
    project = zoned(zones, [([(-15, 0), (0, 0), (20, 10)], level), ([(45, 0), (60, 0)], 0)])
    assert flow(project).mass_balance < 0.001
    solved = flow_of(project)
    heads = solved.head[solved.pressure_head > 0] + solved.origin[1]
    assert -0.01 <= heads.min() <= heads.max() <= level + 0.01
