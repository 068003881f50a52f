"""Small projects for the tests of the mechanics and the search."""

from functools import cache

import slopestab
from slopestab import Check, Project
from support.shared import ROOT

# Greco's (1996) example 1: 5 m high, at 1 in 2.
SIMPLE_GROUND = [(0, 5), (5, 5), (15, 10), (25, 10)]
SIMPLE_SOIL = {"gamma": 17.64, "c": 9.8, "phi": 10}


def uniform_slope(ground=SIMPLE_GROUND, soil=SIMPLE_SOIL, bottom=0, **rest):
    section = {"ground": ground, "bottom": bottom, "strata": [{"material": "soil"}]}
    return Project(materials={"soil": soil}, section=section, **rest)


@cache
def pile_wall():
    return slopestab.load(ROOT / "examples/pile-wall/project.toml")


def run_one(project, **check):
    """The result of one check, characteristic and by the slices alone unless it says otherwise."""
    checks = [Check(**{"name": "check", "situation": "characteristic", "bounds": False} | check)]
    return slopestab.run(project.replace(checks=checks)).checks[0]


def on_polyline(project, points, **check):
    return run_one(project, surface={"points": [tuple(map(float, p)) for p in points]}, **check).surfaces[0]


def as_dict(surface):
    return surface.model_dump(mode="json", by_alias=True)


def codes(result):
    return {notice.code for notice in result.notices}


METHODS = ("morgenstern-price", "spencer", "bishop", "janbu", "janbu-corrected", "ordinary")


def by_every_method(project, surface, **check):
    """The result of one given surface by each of METHODS."""
    checks = [
        {"name": m, "method": m, "situation": "characteristic", "surface": surface} | check for m in METHODS
    ]
    return {c.name: c.surfaces[0] for c in slopestab.run(project.replace(checks=checks), threads=1).checks}
