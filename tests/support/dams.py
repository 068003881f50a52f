"""Sections for the tests of rapid drawdown."""

import numpy as np

from slopestab import Project
from support.projects import uniform_slope

FOOT, PSF, PCF = 0.3048, 0.04788026, 0.15708746


def level(y):
    return [(-200, y), (200, y)]


def usace(**strength):
    """USACE EM 1110-2-1902 (2003), appendix G, whose figures are in feet and pounds."""
    ground = FOOT * np.array([(0, 0), (222, 74), (312, 110), (380, 110)])
    soil = {"gamma": 135 * PCF, "c": 0, "phi": 30} | (strength or {"d": 1379 * PSF, "psi": 18.2})
    water = {"gamma": 62.4 * PCF, "table": level(103 * FOOT)}
    return uniform_slope(ground.tolist(), soil, -1, water=water)


USACE_CHECK = {
    "surface": {"centre": (169.5 * FOOT, 210 * FOOT), "radius": 210 * FOOT},
    "drawdown": {"table": level(24 * FOOT)},
}

BANK = [(-20, 0), (0, 0), (24, 10), (50, 10)]
CLAY = {"gamma": 18, "gamma_sat": 20, "c": 4, "phi": 30, "d": 14, "psi": 19}
HIGH, LOW = level(9), level(2)
CENTRE = (8, 22)


def bank(clay=CLAY, high=HIGH, **rest):
    """A river bank 10 m high: sand over a clay that drains slowly, over a silt that does too."""
    materials = {
        "sand": {"gamma": 17, "gamma_sat": 20, "c": 1, "phi": 35},
        "clay": clay,
        "silt": {"gamma": 19, "c": 8, "phi": 27, "c_r": 20, "phi_r": 14},
    }
    strata = [
        {"material": "sand"},
        {"material": "clay", "top": level(7)},
        {"material": "silt", "top": level(-1)},
    ]
    section = {"ground": BANK, "bottom": -12, "strata": strata}
    return Project(materials=materials, section=section, water={"table": high}, **rest)


def arc(toe=-3.0, head=29.0, sag=5.0, count=25):
    """A smooth surface under the bank."""
    x = np.linspace(toe, head, count)
    share = (x - toe) / (head - toe)
    ends = np.interp([toe, head], *np.transpose(BANK))
    return np.column_stack([x, ends[0] + share * np.diff(ends) - 4 * sag * share * (1 - share)])
