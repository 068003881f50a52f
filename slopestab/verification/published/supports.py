"""Slopes and walls with piles, anchors, nails or geogrids."""

from math import radians, tan

from slopestab.i18n.language import Message
from slopestab.verification.notation import given_circle, given_line, model, reinforcements, search, soil
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, example, slide2
from slopestab.verification.published.values import InPrint, cases

# Five sheets in each of three tiers, under a top at y = 15 m.
_TIERED_SHEETS = [
    {
        "kind": "geogrid",
        "head": (x, y),
        "tail": (round(x + 6.3, 1), y),
        "tensile": 10,
        "bond": round(2 * 0.8 * tan(radians(34)) * 18 * (15 - y), 6),
        "facing": True,
    }
    for x, y in ((round(6 + 1.2 * (n // 5), 1), round(6.3 + 0.6 * n, 1)) for n in range(15))
]

_PROBLEMS = (
    VerificationProblem(
        "amherst-nails",
        Message("Amherst nailed test wall"),
        ("Sheahan & Ho 2003", slide2(47)),
        model(
            soil("-6 -2, 11 -2, 11 6, 0 6, 0 0, -6 0", gamma=18.9, cu=25),
            line_loads=[{"point": (0.3, 6), "force": (0, -14.6), "action": "permanent"}],
            reinforcements=reinforcements(
                "nail", "0 5, 4.604494 3.324101", "0 3.5, 4.604494 1.824101", tensile=78.666667, bond=10
            ),
        ),
        (*cases(given_line("0 0, 6.105644 6"), InPrint("janbu", 0.89, SLIDE2)),),
        note=Message(
            "The 86 kN that the nails’ plates can bear is left out, because pull-out governs on this plane."
        ),
    ),
    VerificationProblem(
        "cai-ugai-no-piles",
        Message("Slope before its row of piles"),
        ("Cai & Ugai 2000", slide2(106)),
        model(soil("0 0, 0 -10, 35 -10, 35 10, 25 10, 10 0", gamma=20, c=10, phi=20)),
        (*cases(search("circle", "left"), InPrint("bishop", 1.14, SLIDE2, 1.1428)),),
    ),
    VerificationProblem(
        "cai-ugai-s4",
        Message("Row of piles at four diameters"),
        ("Cai & Ugai 2000", slide2(106)),
        model(
            soil("0 0, 0 -10, 35 -10, 35 10, 25 10, 10 0", gamma=20, c=10, phi=20),
            piles=[
                {
                    "head": (17.5, 5),
                    "length": 15,
                    "diameter": 0.8,
                    "spacing": 3.2,
                    "mobilisation": "full",
                    "embedment": 0,
                    "direction": "horizontal",
                    "application": "passive",
                }
            ],
        ),
        (*cases(search("circle", "left"), InPrint("bishop", 1.33, SLIDE2, 1.3417)),),
    ),
    VerificationProblem(
        "duncan-geogrids",
        Message("Sand fill with five geogrids"),
        ("Duncan & Wright 2005, Fig. 7.28", slide2(86)),
        model(
            soil("0 0, 22.86 0, 22.86 7.3152, 9.144 7.3152", gamma=20.4213703, c=0, phi=37),
            reinforcements=reinforcements(
                "geogrid",
                "1.524 1.2192, 7.62 1.2192",
                "3.048 2.4384, 9.144 2.4384",
                "4.572 3.6576, 10.668 3.6576",
                "6.096 4.8768, 12.192 4.8768",
                "7.62 6.096, 13.716 6.096",
                tensile=11.6751224,
                application="active",
            ),
        ),
        (
            *cases(
                search("circle", "left", {"toe": (0, 0.1524), "head": (9.144, 22.856952)}),
                InPrint("bishop", 1.629, SLIDE2, 1.6132),
                InPrint("spencer", 1.62, SLIDE2, 1.6075),
            ),
        ),
    ),
    VerificationProblem(
        "duncan-tieback-passive",
        Message("Clay slope with one passive anchor"),
        ("Duncan & Wright 2005, Fig. 6.34", slide2(85)),
        model(
            soil("4.572 3.048, 17.3736 3.048, 17.3736 9.144, 7.62 9.144", gamma=15.3945715, cu=16.7580906),
            reinforcements=reinforcements(
                "anchor", "6.096 6.096, 17.3736 6.096", tensile=131.3451264, application="passive"
            ),
        ),
        (*cases(given_circle(5.233111, 10.509504, 7.456932), InPrint("bishop", 1.324, SLIDE2, 1.3205)),),
    ),
    VerificationProblem(
        "pockoski-duncan-7",
        Message("Nailed wall in clay"),
        (example("Pockoski & Duncan 2000", 7), slide2(60)),
        model(
            soil("0 0, 15.24 0, 15.24 7.62, 0 7.62", gamma=18.8504957, cu=38.3042072),
            soil(
                "-4.2672 0, -4.2672 -3.048, 15.24 -3.048, 15.24 0, 0 0",
                gamma=20.4213703,
                c=239.4012949,
                phi=35,
            ),
            surcharges=[
                {"x": (0, 2.22504), "q": 35.9101942, "action": "permanent"},
                {"x": (2.22504, 15.24), "q": 11.9700648, "action": "permanent"},
            ],
            tension_crack={"depth": 2.1336, "water_fill": 0},
            reinforcements=reinforcements(
                "nail",
                "0 7.0104, 11.776568 3.854878",
                "0 5.4864, 11.776568 2.330878",
                "0 3.9624, 11.776568 0.806878",
                "0 2.4384, 9.715668 -0.164905",
                "0 0.9144, 7.507562 -1.097245",
                tensile=75.6493639,
                bond=14.4406861,
                application="passive",
            ),
        ),
        (
            *cases(
                given_line(
                    "0 0, 0.166515 0.120743, 0.331801 0.243013, 0.495841 0.36695, 0.658617 0.492542, "
                    "0.820113 0.619775, 0.980313 0.748637, 1.1392 0.879115, 1.296758 1.011194, "
                    "1.45297 1.144861, 1.607821 1.280104, 1.761295 1.416907, 1.913376 1.555257, "
                    "2.064049 1.69514, 2.213297 1.836541, 2.361107 1.979445, 2.507462 2.123839, "
                    "2.652347 2.269708, 2.795748 2.417036, 2.93765 2.565808, 3.078039 2.716009, "
                    "3.2169 2.867624, 3.354218 3.020637, 3.489981 3.175032, 3.624173 3.330794, "
                    "3.756781 3.487907, 3.887792 3.646354, 4.017192 3.80612, 4.144968 3.967187, "
                    "4.271106 4.12954, 4.395595 4.293162, 4.51842 4.458035, 4.63957 4.624144, "
                    "4.759032 4.791471, 4.876793 4.959999, 4.992842 5.12971, 5.107167 5.300588, "
                    "5.219756 5.472614, 5.330598 5.645772, 5.439681 5.820042, 5.546994 5.995409, "
                    "5.652526 6.171852, 5.756266 6.349356, 5.858203 6.5279, 5.958328 6.707467, "
                    "6.056629 6.888039, 6.153098 7.069597, 6.247723 7.252122, 6.340495 7.435596, "
                    "6.431405 7.62"
                ),
                InPrint("spencer", 1.009, SLIDE2, 1.0095),
                InPrint("janbu", 1.041, SLIDE2, 1.0428),
            ),
        ),
    ),
    VerificationProblem(
        "snailz-tiebacks",
        Message("Soldier pile wall with two rows of anchors"),
        (Message("Caltrans, SNAILZ manual"), slide2(49)),
        model(
            soil(
                "10.0584 16.1544, 18.288 20.1168, 21.336 21.6408, 54.2544 24.384, 59.436 24.384, "
                "59.436 7.9248",
                gamma=18.850496,
                c=28.728155,
                phi=24,
            ),
            soil(
                "-6.096 -6.096, -6.096 0, 0 0, 0 9.144, 8.8392 15.5448, 10.0584 16.1544, "
                "59.436 7.9248, 59.436 -6.096",
                gamma=20.42137,
                c=14.364078,
                phi=34,
            ),
            line_loads=[
                {"point": (0, 0.1524), "force": (86.104027, 0), "action": "permanent", "inertia": False}
            ],
            reinforcements=[
                *reinforcements(
                    "anchor",
                    "0 6.096, 9.668491 1.587508",
                    tensile=219.537724,
                    bond=81.226944,
                    application="active",
                ),
                *reinforcements(
                    "anchor",
                    "0 2.4384, 9.116006 -1.812464",
                    tensile=299.571417,
                    bond=81.226944,
                    application="active",
                ),
            ],
        ),
        (
            *cases(
                given_line("0 0, 11.2776 10.24128, 18.37944 20.16252"),
                InPrint("janbu", 1.446, SLIDE2),
                InPrint("janbu-corrected", 1.479, SLIDE2),
            ),
        ),
        note=Message("The line load at the toe stands for the shear resistance of the soldier piles."),
    ),
    VerificationProblem(
        "tiered-wall",
        Message("Reinforced wall in three tiers"),
        ("Leshchinsky & Han 2004", slide2(87)),
        model(
            soil("6.3 6, 24 6, 24 15, 8.7 15, 8.7 12, 7.5 12, 7.5 9, 6.3 9", gamma=18, c=0, phi=34),
            soil("0 0, 24 0, 24 6, 0 6", gamma=18, c=10, phi=34),
            soil(
                "6 6, 6.3 6, 6.3 9, 6 9",
                "7.2 9, 7.5 9, 7.5 12, 7.2 12",
                "8.4 12, 8.7 12, 8.7 15, 8.4 15",
                gamma=18,
                c=2.5,
                phi=34,
            ),
            reinforcements=_TIERED_SHEETS,
        ),
        (
            *cases(given_circle(-5.713, 20.432, 18.547), InPrint("bishop", 1.04, SLIDE2)),
            *cases(
                search("circle", "left", {"min_depth": 1}),
                InPrint("bishop", 1, Message("Leshchinsky & Han (design value)")),
            ),
        ),
        note=Message("The bond of each sheet is 2·0.8·tan φ′ times the overburden at its tail."),
    ),
    VerificationProblem(
        "tiered-wall-weak-base",
        Message("Reinforced wall in three tiers, on weak ground"),
        ("Leshchinsky & Han 2004", slide2(91)),
        model(
            soil("6.3 6, 24 6, 24 15, 8.7 15, 8.7 12, 7.5 12, 7.5 9, 6.3 9", gamma=18, c=0, phi=34),
            soil("-8 0, 24 0, 24 6, -8 6", gamma=18, c=0, phi=18),
            soil(
                "6 6, 6.3 6, 6.3 9, 6 9",
                "7.2 9, 7.5 9, 7.5 12, 7.2 12",
                "8.4 12, 8.7 12, 8.7 15, 8.4 15",
                gamma=18,
                c=2.5,
                phi=34,
            ),
            reinforcements=_TIERED_SHEETS,
        ),
        (*cases(given_circle(4.658, 15, 10.934), InPrint("spencer", 0.964, SLIDE2)),),
        note=Message("The bond of each sheet is 2·0.8·tan φ′ times the overburden at its tail."),
    ),
)

GROUP = ProblemGroup("supports", Message("Piles and reinforcements"), _PROBLEMS)
