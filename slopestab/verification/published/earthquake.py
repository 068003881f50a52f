"""Slopes under a horizontal acceleration."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import model, search, soil, xy
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, example, rs2, slide2
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "duncan-submerged-seismic",
        Message("Submerged slope in an earthquake"),
        (Message("Duncan, Wright & Brandon 2014, Table 10.4, soil 1, analysis in one stage"),),
        model(
            soil(
                "-27.432 0, -27.432 -9.144, 50.292 -9.144, 50.292 9.144, 22.86 9.144, 0 0",
                gamma=21.2068076,
                c=2.8728155,
                phi=23,
            ),
            water={"table": xy("-27.432 13.716, 50.292 13.716"), "gamma": 9.8022577},
        ),
        (
            *cases(
                search("circle", "left", kh=0.15, kv=0),
                InPrint("spencer", 0.83, "Duncan, Wright & Brandon 2014", 0.8287),
            ),
        ),
    ),
    VerificationProblem(
        "loukidis-1-dry",
        Message("Dry slope at its yield acceleration"),
        (example("Loukidis, Bandini & Salgado 2003", 1), slide2(62), rs2(68)),
        model(soil("-50 0, -50 -25, 150 -25, 150 25, 75 25, 0 0", gamma=20, c=25, phi=30)),
        (
            *cases(
                search("circle", "left", kh=0.432, kv=0),
                InPrint("spencer", 1.001, SLIDE2, 1.0009),
                InPrint("bishop", 0.991, SLIDE2, 0.9912),
            ),
            *cases(
                search("circle", "left", yield_coefficient=True, kv=0),
                InPrint("bishop", 0.426, "Loukidis et al. 2003", 0.4263),
            ),
            *cases(
                search("polyline", "left", yield_coefficient=True, kv=0),
                InPrint("spencer", 0.431, "Loukidis et al. 2003", 0.4316),
            ),
        ),
    ),
    VerificationProblem(
        "zolfaghari-flat-seismic",
        Message("Four level layers in an earthquake"),
        ("Zolfaghari, Heath & McCombie 2005", example("Cheng, Li, Chi & Wei 2007", "4, Tab. 6")),
        model(
            soil("10 50, 10 48.1, 19 48, 15 50", gamma=19, c=15, phi=20),
            soil("19 48, 10 48.1, 10 45, 25 45", gamma=19, c=17, phi=21),
            soil("25 45, 10 45, 10 44, 27 44", gamma=19, c=5, phi=10),
            soil("27 44, 10 44, 10 38, 40 38, 40 41.5, 32 41.5", gamma=19, c=35, phi=28),
        ),
        (
            *cases(
                search("polyline", "right", kh=0.1, kv=0),
                InPrint("spencer", 1.0465, "Cheng et al. 2007 (PSO)", 1.0429),
            ),
        ),
    ),
    VerificationProblem(
        "zolfaghari-flat-wet-seismic",
        Message("Four level layers with water, in an earthquake"),
        ("Zolfaghari, Heath & McCombie 2005", example("Cheng, Li, Chi & Wei 2007", "4, Tab. 6")),
        model(
            soil("10 50, 10 48.1, 19 48, 15 50", gamma=19, c=15, phi=20),
            soil("19 48, 10 48.1, 10 45, 25 45", gamma=19, c=17, phi=21),
            soil("25 45, 10 45, 10 44, 27 44", gamma=19, c=5, phi=10),
            soil("27 44, 10 44, 10 38, 40 38, 40 41.5, 32 41.5", gamma=19, c=35, phi=28),
            water={"table": xy("10 46.7, 17 46.7, 32 41.5, 40 41.5"), "gamma": 9.81},
        ),
        (
            *cases(
                search("polyline", "right", kh=0.1, kv=0),
                InPrint("spencer", 0.9225, "Cheng et al. 2007 (PSO)", 0.9355),
            ),
        ),
    ),
)

GROUP = ProblemGroup("earthquake", Message("Pseudostatic analyses"), _PROBLEMS)
