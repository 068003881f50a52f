"""cu is the ratio times the stress that has consolidated the clay, which is worked out here by hand."""

import numpy as np
import pytest
import shapely
from support.projects import codes, run_one, uniform_slope

from slopestab import Check, InputError, Project
from slopestab.codes.design import design_values
from slopestab.equilibrium.problem import build_problems
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.meshing import first_mesh
from slopestab.model.variants import with_values

RATIO, CLAY, FILL, WATER = 0.25, 18, 20, 9.81
LEVEL, RAISED = [(-20, 0), (30, 0)], [(-20, 0), (0, 0), (6, 3), (30, 3)]
BANK = {"material": "fill", "polygon": [(0, 0), (6, 3), (30, 3), (30, 0)]}
# From x = 6 to 10 it runs 4 m under the old ground and 7 m under the crest.
SURFACE = {"points": [(-8, 0), (-2, -4), (10, -4), (18, 3)]}
BUOYANT = 4 * (CLAY - WATER)


def table(level):
    return {"table": [(-20, level), (30, level)]}


def embankment(clay=None, section=None, **rest):
    materials = {
        "clay": {"gamma": CLAY, "cu": 3, "cu_ratio": RATIO} | (clay or {}),
        "fill": {"gamma": FILL, "phi": 32},
    }
    plain = {
        "ground": LEVEL,
        "bottom": -8,
        "strata": [{"material": "clay"}],
        "regions": [BANK | {"fill": True}],
    }
    return Project(materials=materials, section=plain | (section or {}), **{"water": table(0)} | rest)


def stress_under_crest(project, **check):
    slices = run_one(project, surface=SURFACE, method="janbu", **check).surfaces[0].slices
    middle = np.convolve(slices.x, (0.5, 0.5), "valid")
    return np.array(slices.c)[(middle > 6) & (middle < 10)] / RATIO


AS_STRATUM = {
    "ground": RAISED,
    "regions": [],
    "strata": [{"material": "fill"}, {"material": "clay", "top": LEVEL}],
}
AFTER = {"stage": "after"}
LOAD = {"x": (6, 30), "q": 30, "action": "permanent"}


@pytest.mark.parametrize(
    ("project", "check", "stress"),
    [
        ({}, {}, BUOYANT),
        ({}, {"consolidated": {"fill": 0.6}}, BUOYANT + 0.6 * 3 * FILL),
        ({}, {"situation": "static"}, BUOYANT / 1.4),
        ({"water": table(2)}, {}, BUOYANT),
        ({"water": table(5)}, {"consolidated": {"fill": 0.5}}, BUOYANT + 0.5 * 3 * (FILL - WATER)),
        ({"water": table(-1), "clay": {"gamma_sat": 19}}, {}, CLAY + 3 * (19 - WATER)),
        ({"water": {}}, {}, 4 * CLAY),
        ({"clay": {"pore_pressure": False}}, {}, BUOYANT),
        ({"clay": {"ru": 0.4}}, {}, 0.6 * 4 * CLAY),
        ({"clay": {"piezometric_line": table(1)["table"]}}, {}, BUOYANT - WATER),
        ({"clay": {"cu": 20}}, {}, 20 / RATIO),
        ({"surcharges": [LOAD]}, {}, BUOYANT),
        ({"surcharges": [LOAD | {"consolidated": 0.5}]}, {}, BUOYANT + 15),
        ({"section": AS_STRATUM}, {}, BUOYANT + 3 * FILL),
        ({"section": AS_STRATUM}, {"consolidated": {"fill": 0}}, BUOYANT),
        ({"section": {"regions": []}, "stages": [{"name": "after", "ground": RAISED}]}, AFTER, BUOYANT),
        (
            {
                "section": {"ground": RAISED, "regions": [BANK | {"stages": ["after"]}]},
                "stages": [{"name": "after"}],
            },
            AFTER,
            BUOYANT,
        ),
        ({"stages": [{"name": "after", "water": table(-3)}]}, AFTER, BUOYANT),
        (
            {"stages": [{"name": "after", "water": table(-3) | {"consolidated": 0.5}}]},
            AFTER,
            BUOYANT + 1.5 * WATER,
        ),
        (
            {
                "water": {},
                "stages": [{"name": "before", "water": table(0)}, {"name": "after", "water": table(-3)}],
            },
            AFTER,
            BUOYANT,
        ),
    ],
)
def test_only_what_has_consolidated_the_clay_counts(project, check, stress):
    assert stress_under_crest(embankment(**project), **check) == pytest.approx(stress)


def test_a_stage_that_drains_a_computed_flow_gains_no_strength():
    still = {"heads": [{"along": [(-20, 0), (-10, 0)], "level": 0}]}
    project = embankment(stages=[{"name": "after", "water": table(-3)}])
    materials = {name: one.replace(k=1e-7) for name, one in project.materials.items()}
    project = project.replace(materials=materials, water={}, seepage=still)
    assert stress_under_crest(project, **AFTER) == pytest.approx(BUOYANT, rel=0.01)


def test_the_notices_say_what_counts():
    found = run_one(embankment(surcharges=[LOAD]), surface=SURFACE, method="janbu")
    (notice,) = (one for one in found.notices if one.code == "cu-ratio-stress")
    assert "region 1 (fill) = 0%; surcharge 1 = 0%" in notice.en and "cu-ratio-dry" not in codes(found)
    dry = run_one(embankment(section=AS_STRATUM, water={}), surface=SURFACE, method="janbu")
    assert {"cu-ratio-stress", "cu-ratio-dry"} <= codes(dry)


def test_a_study_can_vary_the_share():
    project = embankment(checks=[{"name": "a", "consolidated": {"fill": 0.2}}])
    assert with_values(project, {"checks[1].consolidated.fill": 0.7}).checks[0].consolidated == {"fill": 0.7}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"checks": [{"name": "a", "consolidated": {"fil": 1}}]}, r'checks\[1\].consolidated: .*"fill"'),
        ({"checks": [{"name": "a", "consolidated": {"fill": 60}}]}, r"checks\[1\].consolidated.fill"),
        ({"surcharges": [{"x": (6, 9), "q": 9, "consolidated": 1}]}, r"surcharges\[1\].*permanent"),
        ({"clay": {"cu_gradient": 1, "cu_datum": 0}}, "materials.clay.*one of them"),
    ],
)
def test_bad_input_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        embankment(**keys)


@pytest.mark.parametrize("seed", range(3))
def test_the_cohesion_of_each_bound_is_on_its_safe_side(seed):
    random = np.random.default_rng(seed)
    ground = np.column_stack([np.linspace(0, 40, 21), np.linspace(0, 9, 21) + random.uniform(0, 0.3, 21)])
    ground[0, 1], least = 0, 7 * seed
    project = uniform_slope(ground.tolist(), {"gamma": CLAY, "cu": least, "cu_ratio": RATIO}, -6)
    design = design_values(project, Check(name="a", situation="characteristic"))
    domain = Domain(project, design, build_problems(project, design, "bishop", 10, ("left",))[0], 1.5)
    meshed = first_mesh(domain, [], [shapely.LineString([(5, 1), (20, -2), (35, 8)])], 100.0)
    weights = random.dirichlet(np.ones(3), 50)
    x, y, under, over = (
        values.reshape(-1, 3) @ weights.T
        for values in (*meshed.mesh.corners.T, meshed.soil.cohesion, meshed.soil.upper_cohesion)
    )
    true = np.maximum(least, RATIO * CLAY * (np.interp(x, *ground.T) - y))
    assert (under <= true + 0.02).all() and (true <= over + 0.02).all()


def test_the_bounds_hold_a_drowned_infinite_slope():
    face = [(-10, 0), (0, 0), (30, 10), (45, 10)]
    project = uniform_slope(
        face, {"gamma": CLAY, "cu_ratio": 0.36}, -5, water={"table": [(-10, 12), (45, 12)]}
    )
    bounds = run_one(project, bounds="auto", search={"effort": 0.1}).bounds
    # On a plane at depth z, τ = γ′·z·sin β·cos β. A Mohr's circle of that radius is the most that can stand.
    assert 0.8 * 0.36 / 0.3 < bounds.lower <= 0.36 / 0.3
