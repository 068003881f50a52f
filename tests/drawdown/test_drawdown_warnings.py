"""What a drawdown warns of, and what it does not."""

import numpy as np
import pytest
from support.dams import BANK, CLAY, HIGH, LOW, arc, bank, level
from support.projects import as_dict, codes, run_one, uniform_slope
from support.statics import assert_in_equilibrium

import slopestab
from slopestab import Check, InputError
from slopestab.codes.design import design_values

FREE = {"gamma": 20, "c": 4, "phi": 30}


def warned(project, table=LOW, **check):
    design = design_values(project, Check(name="down", drawdown={"table": table}, **check))
    return {notice.code: notice.en for notice in design.notices}


def renamed(name, soil):
    """The bank, with another name and soil for its clay."""
    project = bank()
    strata = [one.replace(material=name) if one.material == "clay" else one for one in project.section.strata]
    materials = {key: one for key, one in project.materials.items() if key != "clay"} | {name: soil}
    return project.replace(materials=materials, section=project.section.replace(strata=strata))


def on_arc(project, **check):
    return run_one(project, **{"surface": {"points": arc().tolist()}, "drawdown": {"table": LOW}} | check)


def test_a_sound_drawdown_has_no_warnings():
    assert not codes(on_arc(bank(), required=1.2))


def test_slow_strengths_without_a_drawdown_need_no_warning():
    assert not codes(on_arc(bank(), drawdown=None))


def test_there_must_be_water_to_fall():
    with pytest.raises(InputError, match="needs the water before it"):
        warned(bank(high=None))


def test_nothing_drains_slowly():
    assert set(warned(uniform_slope(BANK, FREE, -12, water={"table": HIGH}))) == {"drawdown-nothing-slow"}
    assert not warned(uniform_slope(BANK, {"gamma": 20, "cu": 50}, -12, water={"table": HIGH}))


@pytest.mark.parametrize(
    ("name", "more", "reason"),
    [
        ("Argilla limosa", {}, "its name"),
        ("B", {"k": 1e-8}, "only 1e-08 m/s"),
        ("B", {"cu": 40}, "an undrained strength"),
        ("B", {}, None),
        ("sabbia limosa", {}, None),
        ("clay", {"k": 1e-4}, None),
        ("B", {"k": 1e-10, "structure": True}, None),
    ],
)
def test_a_material_that_looks_slow(name, more, reason):
    found = warned(renamed(name, FREE | more), term="long")
    assert set(found) == ({"drawdown-looks-slow"} if reason else set())
    assert not reason or (reason in found["drawdown-looks-slow"] and name in found["drawdown-looks-slow"])


def test_a_clay_above_the_high_water_may_drain_freely():
    assert not warned(bank(FREE, high=level(-1)), level(-4))


def test_the_two_tables():
    assert set(warned(bank(high=LOW), HIGH)) == set(warned(bank(), HIGH)) == {"drawdown-no-fall"}
    assert "0.50 m at x = 50.00" in warned(bank(), [(-20, 2), (10, 2), (50, 9.5)])["drawdown-water-rises"]
    assert warned(bank(), [(-20, 2), (50, 8)])["sloping-pond"].startswith("After the drawdown")


@pytest.mark.parametrize("own", [{"ru": 0.3}, {"piezometric_line": level(8)}])
def test_a_pore_pressure_that_the_drawdown_leaves_alone(own):
    assert "clay" in warned(bank(CLAY | own))["drawdown-own-pressure"]


def test_the_low_pond_still_warns_of_a_base_with_no_pore_pressure():
    assert "drained-under-pond" in codes(
        on_arc(bank(FREE | {"pore_pressure": False}), drawdown={"table": level(5)})
    )


def test_step_1_under_the_required_fs():
    assert "drawdown-low-before" in codes(on_arc(bank(), required=5))


def test_a_dry_crack_in_slow_soil_that_was_under_the_high_water():
    project = uniform_slope(
        BANK, CLAY, -12, water={"table": HIGH}, tension_crack={"depth": 2, "water_fill": 0}
    )
    assert "crack-under-table" in codes(on_arc(project))
    assert "crack-under-table" not in codes(on_arc(project.replace(materials={"soil": FREE})))


def test_a_surface_with_no_root_in_step_1_keeps_the_strength_of_its_neighbour():
    """A steep toe 15 cm long leaves the drained slices without a root, but hardly changes the mass."""
    soil = {"gamma": 21, "c": 0, "phi": 45, "c_r": 3, "phi_r": 23}
    project = uniform_slope(BANK, soil, -12, water={"table": HIGH})
    points = arc(2, 27, 3).tolist()
    hooked = [(2.05, 2.05 / 2.4), (2.08, 2.05 / 2.4 - 0.15), (2.3, 2.05 / 2.4 - 0.2), *points[1:]]
    smooth, steep = (on_arc(project, surface={"points": line}) for line in (points, hooked))
    assert steep.surfaces[0].drawdown.fs[0] is None and "drawdown-step-unsolved" in codes(steep)
    assert steep.fs == pytest.approx(smooth.fs, rel=0.03)


def test_with_no_root_in_step_3_a_run_warns_and_evaluate_refuses():
    kinked = [(-3, 0), (19, 6), (23, 5), (27, 10)]
    check = {"name": "down", "situation": "characteristic", "method": "spencer", "drawdown": {"table": LOW}}
    project = bank(CLAY | {"d": 60}, checks=[check | {"surface": {"points": kinked}}])
    (result,) = slopestab.run(project).checks
    assert result.surfaces[0].drawdown.fs[1:] == (result.fs, None)
    assert codes(result) & {"drawdown-step-unsolved", "load-case-unsolved"} == {"drawdown-step-unsolved"}
    assert np.isnan(slopestab.evaluate(project, "down", [kinked])).all()


def test_with_no_root_in_step_2_step_3_still_counts():
    kinked = {"points": [(-3, 0), (24, 8), (29, 7), (30, 10)]}
    surface = on_arc(bank(CLAY | {"d": 60}), method="spencer", surface=kinked).surfaces[0]
    assert surface.drawdown.fs[1:] == (None, surface.fs)
    assert_in_equilibrium(as_dict(surface), "spencer")
