"""Sections with seepage."""

from slopestab import Project
from slopestab.analysis.seepage_result import seepage_results

SOIL = {"gamma": 20, "c": 8, "phi": 28, "k": 1e-6}
# A 10 m slope at 2:1 that faces left, on 10 m of the same soil.
GROUND = [(0, 10), (20, 10), (40, 20), (70, 20)]
UPHILL = {"along": [(70, 0), (70, 20)], "level": 18}


def box(left, low, right, high):
    return [(left, low), (right, low), (right, high), (left, high)]


def zoned(zones, heads, drains=(), **rest):
    """`zones` are pairs of a polygon and its soil's keys, and `heads` of a line and its level."""
    return Project(
        materials={f"soil{n}": SOIL | soil for n, (_, soil) in enumerate(zones)},
        section={"regions": [{"material": f"soil{n}", "polygon": ring} for n, (ring, _) in enumerate(zones)]},
        seepage={"heads": [{"along": along, "level": level} for along, level in heads], "drains": drains},
        **rest,
    )


def slope(heads=(UPHILL,), drains=(), soil=None, **rest):
    keys = {
        "materials": {"soil": SOIL | (soil or {})},
        "section": {"ground": GROUND, "bottom": 0, "strata": [{"material": "soil"}]},
        "seepage": {"heads": heads, "drains": drains},
    }
    return Project(**keys | rest)


def flow(project, stage=None):
    (result,) = seepage_results(project, [stage])
    return result
