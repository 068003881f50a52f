"""Seeded random sections.

They have benches, wavy strata, thin seams, lenses, cohesionless soil, water, loads, cracks and earthquakes.
Over half are held by a wall, nails or geogrids, and some by piles.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from slopestab import Project


def _ground(random: np.random.Generator) -> tuple[NDArray[np.float64], float]:
    height = random.uniform(5, 40)
    points = [(0.0, 0.0), (random.uniform(1, 2.5) * height, random.uniform(0, 0.05) * height)]
    shares = random.dirichlet(np.full(random.integers(1, 4), 2.0))
    for number, share in enumerate(shares, 1):
        x, y = points[-1]
        points.append((x + share * height / np.tan(np.radians(random.uniform(18, 55))), y + share * height))
        berm = random.uniform(1.5, 3) if number == len(shares) else random.uniform(0.1, 0.8)
        points.append(
            (points[-1][0] + berm * height, points[-1][1] + random.uniform(0, 0.12) * berm * height)
        )
    return np.array(points), height


def _steep_ground(random: np.random.Generator, work: str) -> tuple[NDArray[np.float64], float]:
    """One face, with a backslope."""
    height = random.uniform(3, 8) if work == "wall" else random.uniform(4, 12)
    run = 0 if work == "wall" else height / np.tan(np.radians(random.uniform(55, 85)))
    toe, back = random.uniform(2, 3) * height, random.uniform(3, 5) * height
    end = (toe + run + back, height + random.uniform(0, 0.2) * back)
    return np.array([(0, 0), (toe, 0), (toe + run, height), end]), height


def _add_wall(random: np.random.Generator, data: dict[str, Any], toe: float, height: float) -> None:
    """A gravity or a cantilever wall, with a granular backfill."""
    base, heel = -random.uniform(0.1, 0.3) * height, toe + random.uniform(0.45, 0.8) * height
    stem = toe + 0.1 * height
    back = (
        [(stem, height)]
        if random.random() < 0.5
        else [(heel, base + 0.5), (stem, base + 0.5), (stem, height)]
    )
    data["materials"]["wall"] = {"gamma": 24} | (
        {"impenetrable": True} if random.random() < 0.5 else {"c": 500, "phi": 35}
    )
    data["materials"]["fill"] = {"gamma": 19, "phi": random.uniform(30, 38)}
    fill = [(stem, base), (heel, base), (heel + 2 * height, 2 * height), (stem, 2 * height)]
    data["section"]["regions"] += [
        {"material": "fill", "polygon": fill},
        {"material": "wall", "polygon": [(toe, height), (toe, base), (heel, base), *back]},
    ]


def _add_reinforcements(
    random: np.random.Generator, data: dict[str, Any], face: NDArray[np.float64], work: str
) -> None:
    """Nails in the soil as it is, or geogrids in a granular fill."""
    (toe, _), (crest, height) = face
    nails, length = work == "nail", random.uniform(0.7, 1.1) * height
    dip = np.radians(random.uniform(10, 20)) * nails
    spacing = random.uniform(1.2, 2) if nails else random.uniform(0.5, 0.8)
    element = {
        "kind": work,
        "tensile": random.uniform(80, 160) if nails else random.uniform(4, 8) * height,
        "bond": random.uniform(15, 40),
        "facing": bool(nails or random.random() < 0.5),
    }
    heads = [np.array((toe + (crest - toe) * y / height, y)) for y in np.arange(spacing / 2, height, spacing)]
    reach = length * np.array((np.cos(dip), -np.sin(dip)))
    data["reinforcements"] = [element | {"head": tuple(head), "tail": tuple(head + reach)} for head in heads]
    if not nails:
        data["materials"]["fill"] = {"gamma": 19, "phi": random.uniform(30, 38)}
        fill = [(toe, 0), (toe + length, 0), (crest + 2 * length, 2 * height), (toe, 2 * height)]
        data["section"]["regions"].append({"material": "fill", "polygon": fill})


def _soil(random: np.random.Generator, height: float) -> dict[str, float]:
    gamma = random.uniform(17, 22)
    if random.random() < 0.2:
        return {"gamma": gamma, "cu": random.uniform(0.2, 0.6) * gamma * height}
    if random.random() < 0.15:
        return {"gamma": gamma, "phi": random.uniform(30, 40)}
    return {"gamma": gamma, "c": random.uniform(0.01, 0.12) * gamma * height, "phi": random.uniform(18, 38)}


def random_project(seed: int) -> Project:
    random = np.random.default_rng(seed)
    work = random.choice(["slope", "wall", "nail", "geogrid"], p=[0.45, 0.2, 0.175, 0.175]).item()
    ground, height = _ground(random) if work == "slope" else _steep_ground(random, work)
    width, bottom = ground[-1, 0], -random.uniform(0.5, 1.2) * height
    x = np.linspace(0, width, random.integers(2, 7))
    dip = random.uniform(-0.05, 0.25)
    materials, strata, regions = {"m0": _soil(random, height)}, [{"material": "m0"}], []
    for level in np.sort(random.uniform(0.7 * bottom, 0.9 * height, random.integers(1, 5)))[::-1]:
        top = np.column_stack([x, level + dip * (x - width / 2) + random.normal(0, 0.06 * height, len(x))])
        layers = [(_soil(random, height), top)]
        if random.random() < 0.4:
            seam = {"gamma": 19, "c": random.uniform(0, 0.02) * 19 * height, "phi": random.uniform(8, 18)}
            layers.insert(0, (seam, top + np.array([0, 0.05 * 20 ** random.random()])))
        for material, line in layers:
            strata.append({"material": f"m{len(materials)}", "top": line.tolist()})
            materials[f"m{len(materials)}"] = material
    if random.random() < 0.3:
        centre = np.array([random.uniform(0.25, 0.65) * width, random.uniform(-0.3, 0.4) * height])
        lens = centre + height * np.array([(-1, -dip), (0, -0.1), (1, dip), (0, 0.1)]) * random.uniform(
            0.4, 1.2
        )
        regions.append({"material": "lens", "polygon": lens.tolist()})
        materials["lens"] = {"gamma": 18, "c": random.uniform(0, 0.3) * height, "phi": random.uniform(10, 45)}
    data: dict[str, Any] = {
        "materials": materials,
        "section": {"ground": ground.tolist(), "bottom": bottom, "strata": strata, "regions": regions},
    }
    if work == "wall":
        _add_wall(random, data, ground[1, 0], height)
    elif work != "slope":
        _add_reinforcements(random, data, ground[1:3], work)
    if random.random() < 0.25:
        depth = "auto" if random.random() < 0.6 else random.uniform(0.05, 0.2) * height
        data["tension_crack"] = {"depth": depth, "water_fill": float(random.random() < 0.5)}
    if random.random() < 0.6:
        data["water"] = {
            "table": (ground * (1, random.uniform(0.2, 0.9)) - (0, random.uniform(0, 0.1) * height)).tolist()
        }
    if random.random() < 0.4:
        start = ground[-2, 0] + random.uniform(0, 0.3) * height
        data["surcharges"] = [
            {"x": (start, start + random.uniform(0.2, 1) * height), "q": random.uniform(10, 50)}
        ]
    if work == "slope" and random.random() < 0.2:
        at = random.uniform(ground[1, 0], ground[-2, 0])
        head = (at, float(np.interp(at, *ground.T)))
        data["piles"] = [
            {"head": head, "length": random.uniform(0.5, 1) * height, "diameter": 0.8, "spacing": 2}
        ]
    check = {
        "name": "search",
        "situation": "static",
        "method": random.choice(["morgenstern-price", "spencer"]).item(),
    }
    if random.random() < 0.3:
        check |= {"situation": "seismic", "kh": random.uniform(0.03, 0.15)}
    return Project(**data, checks=[check])
