"""Slopes of one soil."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import given_circle, given_line, model, search, soil
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import (
    SLIDE2,
    SLIDE2_GLE,
    SLIDE2_IN_RS2,
    SLOPE_W,
    acads,
    example,
    rs2,
    slide2,
    slope_w,
)
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "acads-1a",
        Message("Low slope with little cohesion"),
        (acads("1(a)"), slide2(1)),
        model(soil("20 25, 20 20, 70 20, 70 35, 50 35, 30 25", gamma=20, c=3, phi=19.6)),
        (*cases(search("circle", "left"), InPrint("bishop", 0.987, SLIDE2, 0.985)),),
    ),
    VerificationProblem(
        "acads-1b",
        Message("Cohesive slope with a crack full of water"),
        (acads("1(b)"), slide2(2)),
        model(
            soil("20 25, 20 20, 70 20, 70 35, 50 35, 30 25", gamma=20, c=32, phi=10),
            water={"gamma": 9.81},
            tension_crack={"depth": 3.814, "water_fill": 1},
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.596, SLIDE2, 1.5895),
                InPrint("spencer", 1.592, SLIDE2, 1.5851),
                InPrint("morgenstern-price", 1.592, SLIDE2_GLE, 1.5858),
                InPrint("janbu-corrected", 1.489, SLIDE2, 1.482),
            ),
        ),
    ),
    VerificationProblem(
        "arai-tagyo-1",
        Message("Cohesive slope, 20 m high"),
        (example("Arai & Tagyo 1985", 1), slide2(14), slope_w("2.11")),
        model(soil("0 15, 0 0, 66 0, 66 35, 48 35, 18 15", gamma=18.82, c=41.65, phi=15)),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.417, SLOPE_W, 1.404),
                InPrint("morgenstern-price", 1.414, SLOPE_W, 1.4008),
            ),
        ),
    ),
    VerificationProblem(
        "baker-plane",
        Message("Plane through the toe of a steep cut"),
        ("Baker 2001", slide2(43), slope_w("2.26")),
        model(soil("0 0, 2.5 10, 20 10, 20 -3, -3 -3, -3 0", gamma=20, c=30, phi=30)),
        (
            *cases(
                given_line("0 0, 8.540807 10"),
                InPrint("janbu", 1.352, SLIDE2),
                InPrint("spencer", 1.352, SLOPE_W),
            ),
        ),
    ),
    VerificationProblem(
        "chen-shao-prandtl",
        Message("Prandtl’s mechanism in a weightless slope"),
        ("Chen & Shao 1988", slide2(25)),
        model(
            soil("-3 0, -3 -2, 20 -2, 20 10, 5.773503 10, 0 0", gamma=1e-06, cu=49),
            surcharges=[{"x": (5.773503, 15.773503), "q": 149.31, "action": "permanent"}],
        ),
        (
            *cases(
                given_line(
                    "0.773503 1.339746, 7.60363 3.169873, 7.840883 3.237904, 8.075617 3.314174, "
                    "8.307547 3.398589, 8.536389 3.491048, 8.761865 3.591436, 8.9837 3.699632, "
                    "9.201624 3.815505, 9.415372 3.938912, 9.624682 4.069704, 9.829301 4.20772, "
                    "10.028978 4.352794, 10.22347 4.504748, 10.412541 4.663397, 10.595959 4.828548, "
                    "10.773503 5, 15.773503 10"
                ),
                InPrint("spencer", 1.051, SLIDE2, 1.0521),
            ),
        ),
    ),
    VerificationProblem(
        "cheng-benched",
        Message("Slope with a berm"),
        ("Cheng, Lansivaara & Wei 2007, Fig. 13", rs2(61)),
        model(
            soil(
                "-0.057 9.965, -0.057 0.073, 54.324 0.073, 54.324 26.811, 42.905 26.811, "
                "34.878 22.797, 31.939 19.858, 26.003 19.858, 20.011 14.883, 10.118 9.965",
                gamma=20,
                c=5,
                phi=30,
            )
        ),
        (*cases(search("circle", "left"), InPrint("spencer", 1.336, SLIDE2_IN_RS2, 1.3381)),),
    ),
    VerificationProblem(
        "fredlund-krahn-1",
        Message("One circle by five methods"),
        (Message("Fredlund & Krahn 1977, case {number}, Tables 2 and 3", number=1), slide2(21)),
        model(
            soil(
                "0 18.288, 0 0, 54.864 0, 54.864 6.096, 42.672 6.096, 18.288 18.288",
                gamma=18.8504957,
                c=28.7281554,
                phi=20,
            )
        ),
        (
            *cases(
                given_circle(36.576, 27.432, 24.384),
                InPrint("ordinary", 1.928, "Fredlund & Krahn 1977", 1.9277),
                InPrint("bishop", 2.08, "Fredlund & Krahn 1977", 2.0756),
                InPrint("spencer", 2.073, "Fredlund & Krahn 1977", 2.0719),
                InPrint("morgenstern-price", 2.076, "Fredlund & Krahn 1977", 2.0714),
                InPrint("janbu-corrected", 2.041, "Fredlund & Krahn 1977", 2.0217),
            ),
        ),
    ),
    VerificationProblem(
        "greco-1",
        Message("Slope 5 m high, by circles and polylines"),
        (
            "Yamagami & Ueta 1988",
            example("Greco 1996", 1),
            example("Li, Chen, Zhan, Ling & Cleall 2010", 1),
            slide2(17),
        ),
        model(soil("0 5, 0 0, 25 0, 25 10, 15 10, 5 5", gamma=17.64, c=9.8, phi=10)),
        (
            *cases(
                given_line(
                    "4.6 5, 5.39 4.53, 6.23 4.18, 7.3 3.96, 8.39 3.9, 9.56 4, 10.78 4.23, 12.16 4.68, "
                    "13.36 5.28, 14.7 6.19, 16.04 7.32, 17.33 8.62, 18.53 10"
                ),
                InPrint("spencer", 1.327, "Li et al. 2010", 1.3265),
            ),
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.344, SLIDE2, 1.3426),
                InPrint("ordinary", 1.278, SLIDE2, 1.2752),
            ),
            *cases(search("polyline", "left"), InPrint("spencer", 1.327, "Greco 1996", 1.3263)),
        ),
    ),
    VerificationProblem(
        "huang-jia-dry",
        Message("Dry earth dam"),
        ("Huang & Jia 2008", slide2(102)),
        model(
            soil(
                "33.5 7.3, 86.66 24.39, 99.75 28.6, 107.05 28.6, 157.9 7.3, 191.4 7.3, 191.4 0, 0 0, 0 7.3",
                gamma=18.2,
                c=13.8,
                phi=37,
            )
        ),
        (*cases(search("circle", "right"), InPrint("spencer", 2.455, SLIDE2)),),
    ),
    VerificationProblem(
        "yamagami-no-piles",
        Message("Small slope, before it is piled"),
        ("Yamagami et al. 2000", slide2(54)),
        model(soil("0 0, 8 4, 12 4, 12 -5, -6 -5, -6 0", gamma=15.68, c=4.9, phi=10)),
        (*cases(given_circle(2.674, 7.573, 8.031), InPrint("bishop", 1.102, SLIDE2)),),
    ),
)

GROUP = ProblemGroup("homogeneous", Message("Homogeneous slopes"), _PROBLEMS)
