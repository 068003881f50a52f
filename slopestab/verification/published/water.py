"""Slopes with a given pore pressure."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import given_circle, given_line, model, search, soil, xy
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, SLOPE_W, example, slide2, slope_w
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "baker-1980-ru",
        Message("Slope with ru = 0.5"),
        ("Spencer 1969", "Baker 1980", slide2(18)),
        model(soil("0 40, 0 0, 80 0, 80 10, 70 10, 10 40", gamma=18, c=10.8, phi=40, ru=0.5)),
        (*cases(search("polyline", "right"), InPrint("spencer", 1.01, SLIDE2, 1.0094)),),
    ),
    VerificationProblem(
        "baker-leshchinsky-dam",
        Message("Zoned dam with its reservoir half full"),
        ("Baker & Leshchinsky 2001", slide2(42)),
        model(
            soil(
                "0 0, 110 0, 88 16, 110 49, 130 49, 152 18, 130 0, 265 0, 130 54, 110 54",
                gamma=21.5,
                c=0,
                phi=40,
            ),
            soil("130 0, 152 18, 130 49, 110 49, 88 16, 110 0", gamma=20, c=20, phi=20),
            soil("265 -10, 265 0, 130 0, 110 0, 0 0, 0 -10", gamma=24, c=200, phi=45),
            water={"table": xy("0 0, 88 7.2, 88.1 16, 110 22.3, 130 25.8, 145 30, 265 30"), "gamma": 9.81},
            tension_crack={"depth": 5, "water_fill": 0},
        ),
        (*cases(given_circle(233.762, 188.495, 187.195), InPrint("spencer", 1.925, SLIDE2, 1.926)),),
    ),
    VerificationProblem(
        "duncan-submerged",
        Message("Slope under deep water"),
        ("Duncan & Wright 2005, Fig. 6.27", slide2(70)),
        model(
            soil(
                "0 4.572, 0 0, 42.672 0, 42.672 13.716, 32.004 13.716, 9.144 4.572",
                gamma=20.1071954,
                c=4.7880259,
                phi=20,
            ),
            water={"table": xy("0 32.004, 42.672 32.004"), "gamma": 9.8022577},
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.603, SLIDE2, 1.5966),
                InPrint("spencer", 1.599, SLIDE2, 1.5935),
            ),
        ),
    ),
    VerificationProblem(
        "ec7-cutting",
        Message("Cutting in clay with the factors of Eurocode 7"),
        ("Designers’ Guide to Eurocode 7 (DA3)", slope_w("2.45")),
        model(
            soil("30 5, 50 15, 80 15, 80 0, 0 0, 0 5", gamma=20, c=10, phi=28),
            water={"gamma": 9.807, "table": xy("0 5, 30 5, 45.5 9, 70 12, 80 12")},
            surcharges=[{"x": (52, 62), "q": 35, "action": "permanent"}],
        ),
        (
            *cases(
                given_circle(35.4, 25.467, 22.099, factors={"gamma_phi": 1.25, "gamma_c": 1.25}),
                InPrint("spencer", 1.174, SLOPE_W),
            ),
            *cases(
                search("circle", "left", factors={"gamma_phi": 1.25, "gamma_c": 1.25}),
                InPrint("bishop", 1.173, SLOPE_W),
            ),
        ),
    ),
    VerificationProblem(
        "fredlund-krahn-5",
        Message("One circle under a water table"),
        (Message("Fredlund & Krahn 1977, case {number}, Tables 2 and 3", number=5), slide2(21)),
        model(
            soil(
                "0 18.288, 0 0, 54.864 0, 54.864 6.096, 42.672 6.096, 18.288 18.288",
                gamma=18.8504957,
                c=28.7281554,
                phi=20,
            ),
            water={"table": xy("0 12.192, 42.672 6.096, 54.864 6.096"), "gamma": 9.8022577},
        ),
        (
            *cases(
                given_circle(36.576, 27.432, 24.384),
                InPrint("ordinary", 1.693, "Fredlund & Krahn 1977", 1.6934),
                InPrint("bishop", 1.834, "Fredlund & Krahn 1977", 1.829),
                InPrint("spencer", 1.83, "Fredlund & Krahn 1977", 1.8276),
                InPrint("morgenstern-price", 1.832, "Fredlund & Krahn 1977", 1.8268),
                InPrint("janbu-corrected", 1.827, "Fredlund & Krahn 1977", 1.807),
            ),
        ),
    ),
    VerificationProblem(
        "greco-5",
        Message("Wet layered slope on a weak seam"),
        ("Chen & Shao 1988", example("Greco 1996", 5), slide2(20)),
        model(
            soil("100 40, 190 55, 240 55, 240 70, 145 70", gamma=20, c=9.8, phi=35),
            soil("75 30, 240 30, 240 55, 190 55, 100 40, 95 40", gamma=19, c=58.8, phi=25),
            soil("0 20, 0 0.5, 150 15.5, 240 16.5, 240 30, 75 30, 55 20", gamma=21.5, c=19.8, phi=30),
            soil("240 16.5, 150 15.5, 0 0.5, 0 0, 150 15, 240 16", gamma=21.5, c=9.8, phi=16),
            water={"table": xy("0 20, 55 20, 75 30, 95 40, 100 40, 190 55, 240 55"), "gamma": 9.81},
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.087, SLIDE2, 1.0855),
                InPrint("spencer", 1.093, SLIDE2, 1.0913),
            ),
            *cases(
                search("polyline", "left"), InPrint("spencer", 1.01, Message("Slide2 (optimised)"), 1.0028)
            ),
        ),
    ),
    VerificationProblem(
        "pham-fredlund-2",
        Message("Weak layer under a flooded toe"),
        ("Pham & Fredlund 2003", example("Li, Chen, Zhan, Ling & Cleall 2010", 6)),
        model(
            soil("0 27, 0 13, 70 13, 70 15, 44 15, 20 27", gamma=15, c=20, phi=30),
            soil("70 13, 0 13, 0 12, 70 12", gamma=18, c=0, phi=10),
            soil("70 12, 0 12, 0 0, 70 0", gamma=20, c=100, phi=30),
            water={"table": xy("0 23, 14 22, 24 21, 40 17, 70 17"), "gamma": 9.81},
        ),
        (*cases(search("polyline", "right"), InPrint("morgenstern-price", 1.017, "Li et al. 2010", 1.0099)),),
    ),
    VerificationProblem(
        "pockoski-duncan-2",
        Message("Wet slope with a tension crack"),
        (example("Pockoski & Duncan 2000", 2), slide2(56)),
        model(
            soil(
                "0 30.48, 30.48 45.72, 51.816 45.72, 51.816 22.86, -21.336 22.86, -21.336 30.48",
                gamma=18.850496,
                c=14.364078,
                phi=30,
            ),
            water={"gamma": 9.802258, "table": xy("-21.336 30.48, 0 30.48, 30.48 42.672, 51.816 42.672")},
            tension_crack={"depth": 1.6764},
        ),
        (
            *cases(given_circle(7.516978, 60.245549, 30.720792), InPrint("spencer", 1.29, SLIDE2)),
            *cases(
                search("circle", "left"), InPrint("bishop", 1.285, SLIDE2), InPrint("spencer", 1.29, SLIDE2)
            ),
        ),
    ),
    VerificationProblem(
        "pockoski-duncan-3",
        Message("Wet slope on a layer of plastic clay"),
        (example("Pockoski & Duncan 2000", 3), slide2(57)),
        model(
            soil(
                "-21.336 30.48, -21.336 27.432, 60.96 27.432, 60.96 45.72, 38.1 45.72, 0 30.48",
                gamma=20.4213703,
                c=14.3640777,
                phi=35,
            ),
            soil("60.96 27.432, -21.336 27.432, -21.336 25.908, 60.96 25.908", gamma=20.4213703, c=0, phi=25),
            water={"table": xy("-21.336 30.48, 0 30.48, 38.1 42.672, 60.96 42.672"), "gamma": 9.8022577},
            tension_crack={"depth": 1.8288, "water_fill": 0},
        ),
        (
            *cases(
                given_line(
                    "-6.569208 30.48, -6.016999 30.129817, -5.457985 29.790603, -4.892383 29.46249, "
                    "-4.320414 29.145607, -3.742301 28.840076, -3.15827 28.546018, -2.568547 28.263546, "
                    "-1.973363 27.99277, -1.37295 27.733797, -0.767542 27.486726, -0.157374 27.251655, "
                    "0.457316 27.028675, 1.076287 26.817873, 1.699299 26.619331, 2.32611 26.433126, "
                    "2.956473 26.259331, 3.590145 26.098013, 4.226878 25.949237, 4.414119 25.908, "
                    "18.474532 25.908, 18.499695 25.913476, 19.137165 26.05906, 19.771637 26.2172, "
                    "20.402864 26.387834, 21.030599 26.570895, 21.654599 26.766313, 22.274619 26.974011, "
                    "22.890418 27.193908, 23.501756 27.425918, 24.108395 27.669952, 24.710099 27.925913, "
                    "25.306632 28.193703, 25.897763 28.473216, 26.48326 28.764345, 27.062897 29.066974, "
                    "27.636446 29.380988, 28.203685 29.706262, 28.764392 30.04267, 29.318349 30.390082, "
                    "29.86534 30.748362, 30.405152 31.117369, 30.937574 31.496961, 31.462399 31.88699, "
                    "31.979422 32.287303, 32.488442 32.697744, 32.98926 33.118153, 33.481682 33.548368, "
                    "33.965514 33.988219, 34.44057 34.437535, 34.906663 34.896142, 35.363612 35.363861, "
                    "35.81124 35.840509, 36.24937 36.325901, 36.677833 36.819847, 37.096462 37.322154, "
                    "37.505093 37.832628, 37.903568 38.35107, 38.29173 38.877276, 38.669429 39.411042, "
                    "39.036518 39.952161, 39.392853 40.50042, 39.738296 41.055607, 40.072711 41.617506, "
                    "40.39597 42.185896, 40.707944 42.760557, 41.008514 43.341264, 41.297562 43.927792, "
                    "41.574974 44.519911, 41.840644 45.117392, 42.094468 45.72",
                    axis=(11.444326, 58.275322),
                ),
                InPrint("spencer", 1.4, SLIDE2, 1.3965),
                InPrint("bishop", 1.392, SLIDE2, 1.3892),
            ),
            *cases(
                given_circle(11.110265, 61.542168, 35.628377),
                InPrint("spencer", 1.422, SLIDE2, 1.4187),
                InPrint("bishop", 1.417, SLIDE2, 1.4152),
            ),
            *cases(
                search("circle", "left"),
                InPrint("janbu", 1.263, SLIDE2, 1.2575),
                InPrint("spencer", 1.422, SLIDE2, 1.4156),
                InPrint("bishop", 1.417, SLIDE2, 1.4108),
            ),
        ),
    ),
    VerificationProblem(
        "priest-plane",
        Message("Rock wedge with water in its crack"),
        ("Priest 1993", slide2(53), slope_w("2.33")),
        model(
            soil("-25 0, -25 -15, 60 -15, 60 30, 17.320508 30, 0 0", gamma=25, c=20, phi=30),
            water={"table": xy("-25 0, 0 0, 25.980762 18.75, 60 18.75"), "gamma": 9.81},
            tension_crack={"depth": 15, "water_fill": 0.25},
        ),
        (
            *cases(
                given_line("0 0, 51.961524 30"),
                InPrint("janbu", 1.049, "Priest 1993", 1.049),
                InPrint("morgenstern-price", 1.049, SLOPE_W, 1.049),
            ),
        ),
    ),
)

GROUP = ProblemGroup("water", Message("Water tables and ponds"), _PROBLEMS)
