"""Section EE with its points typed in, and the comparison of a section that was read with it."""

import json
import runpy
from functools import cache

import numpy as np
import pytest

import slopestab
from slopestab.model.geometry import geometry_of
from support.drawings import areas
from support.shared import ROOT

SCRIPT = runpy.run_path(str(ROOT / "examples/pile-wall/draw_section.py"))
LINES = SCRIPT["LINES"]
WALLS = {"PARATIA": "PARATIA_S11", "MURO_VALLE": "MURO_S12", "MURO_MONTE": "MURO_S14"}
OUTLINES = {WALLS.get(name, name): [*ring, ring[0]] for name, ring in SCRIPT["OUTLINES"].items()}
LAYERS = LINES | OUTLINES | {"BASE": [(0, 0), (126.44, 0)]}
SURFACES = [
    [(84, 33.43), (88.5, 29.8), (98.9, 31.3), (114, 36.8), (122, 40), (126.4, 46.341)],
    [(95.5, 37.83), (98.9, 35.2), (105, 34.7), (115, 37.2), (122, 40), (126.4, 46.341)],
]


@cache
def inline():
    """The example, with its points from the script instead of the drawing."""
    example = slopestab.load(ROOT / "examples/pile-wall/project.toml")
    tops = [None, *(line for name, line in LINES.items() if name.startswith("TETTO"))]
    section = {
        "ground": LINES["TERRENO"],
        "bottom": 0,
        "strata": [s.replace(top=top) for s, top in zip(example.section.strata, tops, strict=True)],
        "regions": [
            region.replace(polygon=ring)
            for region, ring in zip(example.section.regions, SCRIPT["OUTLINES"].values(), strict=True)
        ],
    }
    return example.replace(section=section, water={"table": LINES["FALDA"]}, piles=(), checks=[{"name": "a"}])


def zones():
    return geometry_of(inline().section).zones


def inline_name(name):
    """s11 for paratia-s11; the first stratum has no layer to be named after."""
    return next((word for word in name.split("-") if word in inline().materials), "s1")


def soil(name):
    values = inline().materials[inline_name(name)].model_dump(exclude_defaults=True)
    return "\n".join(f"{key} = {json.dumps(value)}" for key, value in values.items())


def assert_is_section_ee(project):
    found = dict.fromkeys(inline().materials, 0)
    for name, area in areas(project).items():
        found[inline_name(name)] += area
    assert found == pytest.approx(areas(inline()), rel=0.003, abs=0.05)
    project = project.replace(surcharges=inline().surcharges, checks=inline().checks)
    fs = slopestab.evaluate(project, "a", np.array(SURFACES))
    assert fs == pytest.approx(slopestab.evaluate(inline(), "a", np.array(SURFACES)), rel=0.003)
    # What two other programs give.
    assert fs == pytest.approx([1.2581, 1.4244], rel=0.003)
