"""Seeded ordinary sections, in turn a cut, a fill on clay, a slope with a weak seam, and a gravity wall."""

import numpy as np

from slopestab import Project


def ordinary_project(seed: int) -> Project:
    uniform, kind = np.random.default_rng(seed).uniform, ("cut", "fill", "seam", "wall")[seed % 4]
    height = uniform(3, 6) if kind == "wall" else uniform(4, 14)
    angles = {"cut": (30, 80), "fill": (22, 38), "seam": (20, 45), "wall": (90, 90)}[kind]
    run = round(height / np.tan(np.radians(uniform(*angles))), 3)
    left, right = -3 * height, run + 4 * height
    ground = [(left, 0), (0, 0), (run, height), (right, height * (1 + uniform(0, 0.4) * (uniform() < 0.3)))]
    soil = {"gamma": uniform(18, 21), "c": uniform(0.01, 0.1) * 20 * height, "phi": uniform(22, 36)}
    materials, strata, regions = {"soil": soil}, [{"material": "soil"}], []
    if kind == "cut" and uniform() < 0.3:
        materials["soil"] = {"gamma": 19, "cu": uniform(0.2, 0.35) * 19 * height}
    elif kind == "cut":
        soil["c"] *= 1 + height / (run + 0.3 * height) / 2
    elif kind == "fill":
        materials["clay"] = {"gamma": 17, "cu": uniform(0.18, 0.35) * 20 * height}
        strata.append({"material": "clay", "top": [(left, 0), (right, 0)]})
    elif kind == "seam":
        materials["seam"] = {"gamma": 19, "c": uniform(0, 5), "phi": uniform(10, 18)}
        level, dip = uniform(-0.3, 0.2) * height, uniform(0, 0.15)
        for name, drop in (("seam", 0), ("soil", uniform(0.2, 0.8))):
            strata.append({"material": name, "top": [(x, level - drop + dip * x) for x in (left, right)]})
    else:
        width, base = uniform(0.4, 0.7) * height, -uniform(0.15, 0.3) * height
        materials["wall"] = {"gamma": 24, "cu": 1000}
        ground.insert(3, (width, height))
        regions.append(
            {"material": "wall", "polygon": [(0, base), (width, base), (width, height), (0, height)]}
        )
    section = {"ground": ground, "bottom": -uniform(0.8, 1.3) * height, "strata": strata, "regions": regions}
    rest, check = {}, {"name": kind, "situation": "characteristic"}
    if uniform() < 0.4:
        level = uniform(0.2, 0.7) * height
        rest["water"] = {"table": [(left, -0.3), (0, -0.3), (run + height, level), (right, level)]}
    if uniform() < 0.3:
        start = ground[-2][0] + uniform(0.5, 3)
        rest["surcharges"] = [{"x": (start, start + height), "q": uniform(10, 30), "action": "permanent"}]
    if uniform() < 0.3:
        check |= {"kh": uniform(0.04, 0.15), "kv": 0}
    return Project(materials=materials, section=section, checks=[check], **rest)
