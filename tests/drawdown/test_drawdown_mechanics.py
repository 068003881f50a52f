"""The three stages of a rapid drawdown, against publications, closed forms and the reference solver."""

import math

import numpy as np
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from support.dams import CENTRE, CLAY, HIGH, LOW, PSF, USACE_CHECK, arc, bank, level, usace
from support.moved import Move
from support.projects import METHODS, as_dict, codes, on_polyline, run_one, uniform_slope
from support.reference import reference_fs
from support.reference_drawdown import reference_stages, undrained_strength
from support.statics import assert_in_equilibrium, assert_weights

import slopestab

DOWN = {"drawdown": {"table": LOW}, "slices": 400}
# Stage 3 changes whole slices, so it converges more slowly than a plain analysis.
CLOSE = 2e-3


def assert_stages(surface, expected, method="morgenstern-price", rel=CLOSE):
    assert surface.drawdown.fs == pytest.approx(expected, rel=rel)
    assert surface.fs == surface.drawdown.fs[surface.drawdown.governs - 1]
    assert surface.fs == pytest.approx(min(expected[1:]), rel=rel)
    assert_in_equilibrium(as_dict(surface), method)


@pytest.mark.parametrize("strength", [{}, {"c_r": 1200 * PSF, "phi_r": 16}], ids=["kc-1", "r"])
@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_usace_appendix_g(method, strength):
    """1.443 is from the Slide2 verification manual, problem 96."""
    result = run_one(usace(**strength), method=method, **USACE_CHECK)
    assert result.fs == pytest.approx(1.443, rel=0.01)
    assert result.surfaces[0].drawdown.governs == 3
    assert result.drawdown.slow["soil"].d == pytest.approx(1379 * PSF, rel=2e-3)
    assert result.drawdown.slow["soil"].psi == pytest.approx(18.2, abs=0.05)
    assert "drained-under-pond" not in codes(result)


def test_a_drowned_wedge_in_closed_form():
    """With c′ = d = 0 every base has the same Kc, so su is in proportion to σ′, and sums over the plane."""
    soil = {"gamma": 20, "c": 0, "phi": 35, "d": 0, "psi": 22}
    project = uniform_slope([(-10, 0), (0, 0), (20, 10), (60, 10)], soil, -5, water={"table": level(12)})
    alpha, phi, weight = math.atan(1 / 3), math.radians(35), 50 * 20
    normal, shear = 50 * (20 - 9.81) * math.cos(alpha), 50 * (20 - 9.81) * math.sin(alpha)
    kc = (normal + shear * (math.sin(phi) + 1) / math.cos(phi)) / (
        normal + shear * (math.sin(phi) - 1) / math.cos(phi)
    )
    kf = math.tan(math.pi / 4 + phi / 2) ** 2
    strength = normal * ((kf - kc) * math.tan(math.radians(22)) + (kc - 1) * math.tan(phi)) / (kf - 1)
    surface = on_polyline(project, [(0, 0), (30, 10)], method="spencer", drawdown={"table": level(-1)})
    undrained = strength / (weight * math.sin(alpha))
    assert surface.drawdown.fs == pytest.approx((3 * math.tan(phi), undrained, undrained), rel=1e-4)
    assert surface.drawdown.governs == 2
    assert "drawdown-fails-before" not in codes(surface)


@pytest.mark.parametrize("move", [Move(), Move(side=-1, shift=(70, 300))], ids=["left", "right"])
@pytest.mark.parametrize("method", METHODS)
def test_every_method_and_both_directions(method, move):
    project, points = bank(), arc()
    # Janbu's correction is that of the drained strengths, in every stage.
    plain = method.removesuffix("-corrected")
    f0 = reference_fs(project, points, method=method, axis=CENTRE) / reference_fs(
        project, points, method=plain, axis=CENTRE
    )
    expected = f0 * np.array(reference_stages(project, LOW, points, method=plain, axis=CENTRE))
    given = {"points": move.line(points), "axis": move.point(CENTRE)}
    check = DOWN | {"drawdown": {"table": move.line(LOW)}}
    surface = run_one(move.project(project), method=method, surface=given, **check).surfaces[0]
    # Under a pond, the total side forces of the reference make little difference.
    assert_stages(surface, expected, method, 5e-3)
    assert_weights(move.project(project), as_dict(surface))


@pytest.mark.parametrize("side", [1, -1])
def test_the_slice_table_has_the_su_of_its_own_stresses(side):
    move, project = Move(side), bank()
    surface = on_polyline(
        move.project(project), move.line(arc()), situation="static", drawdown={"table": LOW}
    )
    steps, table = surface.drawdown, surface.slices
    assert {name for name, su in zip(table.material, steps.su, strict=True) if su} == {"clay", "silt"}
    for i, su in enumerate(steps.su):
        assert (table.phi[i] == 0) == (su is not None)
        if su is not None:
            stresses = np.array([steps.first_normal[i]]), np.array([steps.first_shear[i]])
            expected = undrained_strength(project.materials[table.material[i]], *stresses)[0] / 1.4
            assert su == table.c[i] == pytest.approx(expected)


def test_stage_1_has_no_earthquake_and_the_worse_kv_counts():
    both = [reference_stages(bank(), LOW, arc(), kh=0.1, kv=kv) for kv in (0.05, -0.05)]
    surface = on_polyline(bank(), arc(), kh=0.1, **DOWN)
    assert_stages(surface, min(both, key=lambda stages: min(stages[1:])))


def test_partial_factors_and_a_load_that_consolidates_nothing():
    loads = [{"x": (25, 40), "q": 30, "action": "variable"}, {"x": (22, 27), "q": 15, "action": "permanent"}]
    project = bank(surcharges=loads)
    surface = on_polyline(project, arc(), situation="static", **DOWN)
    options = {"m2": True, "factors": [1.3, 1], "first_factors": [0, 1]}
    assert_stages(surface, reference_stages(project, LOW, arc(), **options))
    assert surface.surcharge_factors == (1.3, 1)


def test_a_tension_crack_full_of_water():
    project = bank(tension_crack={"depth": 2, "water_fill": 1})
    assert_stages(on_polyline(project, arc(), **DOWN), reference_stages(project, LOW, arc()))


def test_an_auto_crack_gives_the_stages_of_that_depth():
    project = uniform_slope(bank().section.ground, CLAY | {"c": 12}, -12, water={"table": HIGH})
    surface = on_polyline(project.replace(tension_crack={"depth": "auto"}), arc(sag=6), **DOWN)
    assert surface.crack.depth > 0.3
    fixed = project.replace(tension_crack={"depth": surface.crack.depth})
    assert_stages(surface, reference_stages(fixed, LOW, arc(sag=6)))


def test_a_pile_row_and_an_anchor():
    row = {
        "head": (12, 5),
        "length": 16,
        "diameter": 1,
        "spacing": 2,
        "shear_capacity": 200,
        "mobilisation": "full",
    }
    anchor = {"kind": "anchor", "head": (18, 7.5), "tail": (45, -2), "tensile": 60}
    project = bank(piles=[row], reinforcements=[anchor])
    surface = on_polyline(project, arc(), **DOWN)
    assert surface.piles[0].force == 100
    assert_stages(surface, reference_stages(project, LOW, arc(), force=(12.001, 100)), rel=5e-3)


def test_piles_that_take_the_thrust_leave_the_slices_in_equilibrium():
    rows = [{"head": (x, x / 2.4), "length": 16, "diameter": 1, "spacing": 3} for x in (6, 15)]
    surface = on_polyline(bank(piles=rows), arc(), **DOWN)
    assert surface.fs > min(reference_stages(bank(), LOW, arc())[1:])
    assert_in_equilibrium(as_dict(surface), "morgenstern-price")


def test_a_joint_that_drains_slowly_is_a_thin_layer():
    seam = {"gamma": 20, "c": 0, "phi": 22, "d": 5, "psi": 12}
    project, line = bank(), [(0, -0.5), (16, -0.5)]
    points = [(-3, 0), *line, (30, 10)]
    materials = project.materials | {"seam": seam}
    jointed = project.replace(materials=materials, joints=[{"line": line, "material": "seam"}])
    layer = {"material": "seam", "polygon": [(0, -0.501), (16, -0.501), (16, -0.499), (0, -0.499)]}
    layered = project.replace(materials=materials, section=project.section.replace(regions=[layer]))
    assert_stages(on_polyline(jointed, points, **DOWN), reference_stages(layered, LOW, points), rel=5e-3)


def test_on_a_contact_the_slow_side_drains_although_the_other_was_weaker_in_stage_2():
    """The clay's su is far above the strength of the gravel, and its drained strength is below it."""
    materials = {"gravel": {"gamma": 20, "phi": 33}, "clay": {"gamma": 20, "phi": 28, "d": 300, "psi": 10}}
    strata = [{"material": "gravel"}, {"material": "clay", "top": [(-20, -20 / 3), (60, 20)]}]
    section = {"ground": [(0, 0), (20, 10), (30, 10)], "bottom": -10, "strata": strata}
    project = slopestab.Project(materials=materials, section=section, water={"table": level(12)})
    surface = on_polyline(project, [(0, 0), (30, 10)], drawdown={"table": level(-1)})
    assert surface.fs == pytest.approx(3 * math.tan(math.radians(28)), rel=1e-4)


def test_soils_that_all_drain_freely_have_the_fs_of_the_low_water():
    project = uniform_slope(
        bank().section.ground, {"gamma": 20, "c": 5, "phi": 30}, -12, water={"table": HIGH}
    )
    surface = on_polyline(project, arc(), **DOWN)
    low = reference_fs(project.replace(water={"table": LOW}), arc())
    assert_stages(surface, (reference_fs(project, arc()), low, low))
    assert not any(surface.drawdown.su)


def test_a_material_that_uses_its_cu_keeps_it():
    project = bank({"gamma": 18, "gamma_sat": 20, "cu": 30})
    assert_stages(on_polyline(project, arc(), **DOWN), reference_stages(project, LOW, arc()))


@pytest.mark.parametrize("kh", [0, 0.1])
def test_a_slope_that_fails_at_the_high_water_has_that_fs(kh):
    soil = {"gamma": 20, "c": 0, "phi": 12, "d": 2, "psi": 8}
    project = uniform_slope(bank().section.ground, soil, -12, water={"table": HIGH})
    surface = on_polyline(project, arc(), kh=kh, **DOWN)
    assert surface.fs == pytest.approx(reference_fs(project, arc()), rel=CLOSE)
    assert surface.fs < 1 and surface.drawdown.governs == 1 and not any(surface.drawdown.su)
    assert surface.drawdown.fs[2] < surface.fs
    assert not any(surface.slices.seismic_x)
    assert codes(surface) & {"drawdown-fails-before", "drained-under-pond"} == {"drawdown-fails-before"}
    assert_in_equilibrium(as_dict(surface), "morgenstern-price")


def test_level_ground_with_no_driving_force_in_stage_1_consolidates_isotropically():
    """A load that may be absent on a drowned plain: τ = 0 in stage 1, so su = d + σ′v·tan ψ."""
    soil = {"gamma": 20, "c": 30, "phi": 30, "d": 20, "psi": 15}
    load = {"x": (0, 30), "q": 100, "action": "variable"}
    project = uniform_slope([(-30, 0), (30, 0)], soil, -20, water={"table": level(3)}, surcharges=[load])
    circle = {"centre": (0, 6), "radius": 10}
    check = {"situation": "static", "method": "bishop", "drawdown": {"table": level(0)}, "slices": 400}
    surface = run_one(project, surface=circle, **check).surfaces[0]
    theta, buoyant = math.acos(0.6), 20 - 9.81
    depth = 20 * (10 * math.sin(theta) - 6 * theta)
    strength = (20 * 20 * theta + buoyant * depth * math.tan(math.radians(15))) / 1.4
    assert surface.drawdown.fs[0] is None
    assert surface.drawdown.fs[1] == pytest.approx(10 * strength / (130 * 8 * 4), rel=5e-3)
    assert "drawdown-step-unsolved" not in codes(surface)


@settings(max_examples=12, phases=[Phase.generate])
@given(
    toe=st.floats(-8, 6),
    head=st.floats(26, 36),
    sag=st.floats(2, 6),
    low=st.floats(-3, 8),
    d=st.floats(0, 40),
    psi=st.floats(10, 28),
)
def test_any_bank_agrees_with_the_reference(toe, head, sag, low, d, psi):
    project, points = bank(CLAY | {"d": d, "psi": psi}), arc(toe, head, sag)
    assume((points[1:-1, 1] < np.interp(points[1:-1, 0], *np.transpose(project.section.ground))).all())
    expected = reference_stages(project, level(low), points, method="bishop", axis=CENTRE, slices=800)
    given = {"points": points.tolist(), "axis": CENTRE}
    result = run_one(project, method="bishop", surface=given, slices=400, drawdown={"table": level(low)})
    assert_stages(result.surfaces[0], expected, "bishop", 4e-3)


def test_evaluate_gives_each_surface_its_own_stages():
    lines = [arc(toe, head, sag) for toe in (-3, 2) for head in (27, 33) for sag in (3, 4, 5)]
    project = bank(checks=[{"name": "down", "situation": "characteristic"} | DOWN])
    expected = [min(reference_stages(project, LOW, line, slices=600)[1:]) for line in lines]
    assert slopestab.evaluate(project, "down", lines) == pytest.approx(expected, rel=5e-3)


def test_at_the_yield_coefficient_the_reference_has_fs_1():
    result = run_one(bank(), surface={"points": arc().tolist()}, kv=0, yield_coefficient=True, **DOWN)
    assert result.ky > 0.02
    assert min(reference_stages(bank(), LOW, arc(), kh=result.ky)[1:]) == pytest.approx(1, abs=3e-3)
    assert result.ky_surface.drawdown.fs[0] == pytest.approx(result.surfaces[0].drawdown.fs[0])


def test_still_water_by_seepage_is_that_table():
    project = bank()
    materials = {name: one.replace(k=1e-5) for name, one in project.materials.items()}
    heads = [
        {"along": [(-20, 0), (0, 0), (21.6, 9)], "level": 9},
        {"along": [(50, -12), (50, 9)], "level": 9},
    ]
    flowing = project.replace(materials=materials, water={}, seepage={"heads": heads})
    assert_stages(on_polyline(flowing, arc(), **DOWN), reference_stages(project, LOW, arc()), rel=5e-3)


def test_a_search_finds_less_than_a_given_surface_and_the_reference_agrees():
    result = run_one(bank(), drawdown={"table": LOW}, bounds="auto", search={"effort": 0.5})
    assert result.bounds is None
    assert result.fs < min(reference_stages(bank(), LOW, arc())[1:])
    critical = result.surfaces[0]
    assert_stages(critical, reference_stages(bank(), LOW, critical.points), rel=0.01)
    assert all(one.drawdown for one in (*result.surfaces, *result.mechanisms, *result.local, result.bishop))


def test_a_study_finds_how_far_the_water_may_fall():
    check = {"name": "down", "situation": "characteristic", "surface": {"points": arc().tolist()}} | DOWN
    study = {"vary": "checks[1].drawdown.table.dy", "between": (0, 6.5), "target": 1.6}
    answer = slopestab.study(bank(checks=[check], studies={"solve": [study]})).studies[0]
    assert min(reference_stages(bank(), level(2 + answer.value), arc())[1:]) == pytest.approx(1.6, rel=5e-3)


@pytest.mark.parametrize(
    "soil",
    [{"c": 0, "phi": 45, "c_r": 3, "phi_r": 23}, {"c": 10, "phi": 34, "d": 3, "psi": 17}],
    ids=["steep-toe", "vertical-head"],
)
def test_polylines_find_no_false_low_under_the_circles(soil):
    """A toe with no root in stage 1, or a head with no su, could take Fs 8 to 18% under that of Bishop's circle."""
    project = uniform_slope(
        [(-25, 0), (0, 0), (30, 10), (60, 10)], {"gamma": 20} | soil, -8, water={"table": HIGH}
    )
    result = run_one(project, drawdown={"table": level(0)}, search={"towards": "left", "effort": 0.6})
    assert result.fs == pytest.approx(result.bishop.fs, rel=0.025)
    assert not codes(result) & {"drawdown-step-unsolved", "small-m-alpha"}
