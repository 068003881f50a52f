"""Slopes of several soils, some with a weak layer."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import given_circle, given_line, model, search, soil, xy
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, SLIDE2_GLE, SLOPE_W, acads, example, slide2
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "acads-1c",
        Message("Slope of three soils"),
        (acads("1(c)"), slide2(3), slide2(104)),
        model(
            soil("30 25, 40 27, 50 29, 54 31, 70 31, 70 35, 50 35", gamma=19.5, c=0, phi=38),
            soil("70 31, 54 31, 50 29, 40 27, 52 24, 70 24", gamma=19.5, c=5.3, phi=23),
            soil("20 25, 20 20, 70 20, 70 24, 52 24, 40 27, 30 25", gamma=19.5, c=7.2, phi=20),
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.405, SLIDE2, 1.4028),
                InPrint("spencer", 1.375, SLIDE2, 1.3721),
                InPrint("morgenstern-price", 1.374, SLIDE2_GLE, 1.3717),
                InPrint("janbu-corrected", 1.357, SLIDE2, 1.3554),
            ),
            *cases(search("polyline", "left"), InPrint("spencer", 1.36, SLIDE2, 1.3598)),
            *cases(
                search("polyline", "left", yield_coefficient=True, kv=0),
                InPrint("spencer", 0.14, SLIDE2, 0.1386),
            ),
        ),
    ),
    VerificationProblem(
        "acads-2",
        Message("Talbingo dam"),
        (acads("2(a), 2(b)"), slide2(5), slide2(6)),
        model(
            soil(
                "0 0, 168.1 0, 302.2 130.6, 315.5 162",
                "386.9 130.6, 327.6 162, 347 130.6, 372.4 0, 648 0, 585.1 31.4, 577.9 31.4, "
                "521.1 65.3, 515 65.3, 460.6 97.9, 453.4 97.9, 394.1 130.6",
                gamma=20.4,
                c=0,
                phi=45,
            ),
            soil(
                "168.1 0, 200.7 0, 311.9 130.6, 319.5 162, 315.5 162, 302.2 130.6",
                "310.7 0, 372.4 0, 347 130.6, 327.6 162, 331.3 146.1, 333.7 130.6",
                gamma=20.4,
                c=0,
                phi=45,
            ),
            soil(
                "321.6 162, 328.8 146.1, 331.3 130.6, 307.1 0, 310.7 0, 333.7 130.6, 331.3 146.1, 327.6 162",
                gamma=20.4,
                c=0,
                phi=45,
            ),
            soil(
                "319.5 162, 311.9 130.6, 200.7 0, 307.1 0, 331.3 130.6, 328.8 146.1, 321.6 162",
                gamma=18.1,
                c=85,
                phi=23,
            ),
        ),
        (
            *cases(
                given_circle(100.3, 291, 278.8),
                InPrint("bishop", 2.208, SLIDE2, 2.2063),
                InPrint("spencer", 2.292, SLIDE2, 2.2899),
                InPrint("morgenstern-price", 2.301, SLIDE2_GLE, 2.2991),
                InPrint("janbu-corrected", 2.073, SLIDE2, 2.073),
            ),
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.948, SLIDE2, 1.9475),
                InPrint("spencer", 1.948, SLIDE2, 1.9475),
            ),
        ),
    ),
    VerificationProblem(
        "acads-3",
        Message("Slope on a thin weak seam"),
        (acads("3(a), 3(b)"), slide2(7), slide2(8)),
        model(
            soil(
                "84 20, 84 26.5, 20 26.5, 20 20",
                "43 27.75, 20 27.75, 20 27, 84 27, 84 40, 67.5 40",
                gamma=18.84,
                c=28.5,
                phi=20,
            ),
            soil("84 27, 20 27, 20 26.5, 84 26.5", gamma=18.84, c=0, phi=10),
            water={"table": xy("20 26.5, 84 26.5"), "gamma": 9.81},
        ),
        (
            *cases(
                given_line("41.85 27.75, 44 26.5, 63.5 27, 73.31 40"),
                InPrint("spencer", 1.277, SLIDE2, 1.2758),
                InPrint("morgenstern-price", 1.262, SLIDE2_GLE, 1.2601),
                InPrint("janbu-corrected", 1.294, SLIDE2, 1.2944),
                InPrint("janbu", 1.197, SLOPE_W, 1.1966),
            ),
            *cases(
                search("polyline", "left"),
                InPrint("spencer", 1.246, SLIDE2, 1.2214),
                InPrint("morgenstern-price", 1.261, SLOPE_W, 1.2098),
            ),
        ),
    ),
    VerificationProblem(
        "arai-tagyo-2",
        Message("Slope with an inclined weak layer"),
        (
            example("Arai & Tagyo 1985", 2),
            example("Greco 1996", 3),
            example("Cheng, Li, Chi & Wei 2007", 5),
            slide2(15),
        ),
        model(
            soil("24 19, 72 35, 48 35", gamma=18.82, c=29.4, phi=12),
            soil("0 15, 0 3, 96 35, 72 35, 24 19, 18 15", gamma=18.82, c=9.8, phi=5),
            soil("96 35, 0 3, 0 0, 96 0", gamma=18.82, c=294, phi=40),
        ),
        (
            *cases(search("circle", "left"), InPrint("bishop", 0.42, SLIDE2, 0.4192)),
            *cases(
                search("polyline", "left"),
                InPrint("janbu", 0.3957, Message("Cheng et al. 2007 (PSO, 30 slices)"), 0.3956),
            ),
        ),
    ),
    VerificationProblem(
        "bradwell",
        Message("Bradwell excavation in London Clay"),
        ("Skempton & LaRochelle 1965", "Duncan & Wright 2005", slide2(73)),
        model(
            soil(
                "0 5.30352, 0 1.8288, 17.19072 1.8288, 13.716 5.30352", gamma=17.279621, c=0.0478803, phi=35
            ),
            soil(
                "17.19072 1.8288, 0 1.8288, 0 -0.9144, 23.59152 -0.9144, 20.84832 1.8288",
                gamma=16.4941837,
                cu=14.3640777,
            ),
            soil(
                "23.59152 -0.9144, 0 -0.9144, 0 -2.8956, 26.41092 -2.8956, 25.42032 -0.9144",
                gamma=18.8504957,
                cu=35.9101942,
                cu_gradient=14.1378718,
                cu_datum=-0.9144,
            ),
            soil(
                "26.41092 -2.8956, 0 -2.8956, 0 -4.2672, 27.09672 -4.2672",
                gamma=18.8504957,
                cu=63.9201457,
                cu_gradient=12.881172,
                cu_datum=-2.8956,
            ),
            soil(
                "27.09672 -4.2672, 0 -4.2672, 0 -7.3152, 28.62072 -7.3152",
                gamma=18.8504957,
                cu=81.5879613,
                cu_gradient=8.3256356,
                cu_datum=-4.2672,
            ),
            soil(
                "28.62072 -7.3152, 0 -7.3152, 0 -8.2296, 29.07792 -8.2296",
                gamma=18.8504957,
                cu=106.9644986,
                cu_gradient=7.3831108,
                cu_datum=-7.3152,
            ),
            soil(
                "29.07792 -8.2296, 0 -8.2296, 0 -8.8392, 29.38272 -8.8392",
                gamma=18.8504957,
                cu=113.7156151,
                cu_gradient=7.3831108,
                cu_datum=-8.2296,
            ),
            soil(
                "29.38272 -8.8392, 0 -8.8392, 0 -15.24, 44.196 -15.24, 44.196 -9.50976, 29.718 -9.50976",
                gamma=18.8504957,
                cu=118.2163594,
                cu_gradient=6.1264111,
                cu_datum=-8.8392,
            ),
            tension_crack={"depth": 3.47472, "water_fill": 0},
        ),
        (
            *cases(
                search("circle", "right", {"toe": (25.42032, 44.192952)}),
                InPrint("bishop", 1.762, SLIDE2, 1.7587),
                InPrint("spencer", 1.758, SLIDE2, 1.7587),
                InPrint("janbu", 1.628, SLIDE2, 1.6266),
                InPrint("janbu-corrected", 1.736, SLIDE2, 1.7351),
            ),
        ),
        note=Message(
            "By Bishop and Spencer, the least circle ends on the berm, at the edge of the window. The circle "
            "through the toe, whose Fs is near the published one, is the search’s second mechanism."
        ),
    ),
    VerificationProblem(
        "duncan-cu-gradient",
        Message("Embankment on clay whose cu grows with depth"),
        (Message("Duncan & Wright 2005, Fig. 15.9, profile III"), slide2(84)),
        model(
            soil("12.192 6.096, 42.672 6.096, 42.672 12.192, 27.432 12.192", gamma=19.635933, c=0, phi=35),
            soil(
                "0 6.096, 0 0, 42.672 0, 42.672 6.096, 12.192 6.096",
                gamma=15.7087464,
                cu=14.3640777,
                cu_gradient=1.5708746,
                cu_datum=6.096,
            ),
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.045, SLIDE2, 1.0418),
                InPrint("spencer", 1.032, SLIDE2, 1.028),
                InPrint("morgenstern-price", 1.034, SLIDE2_GLE, 1.0349),
            ),
        ),
    ),
    VerificationProblem(
        "duncan-sand-on-clay",
        Message("Sand embankment on saturated clay"),
        ("Duncan & Wright 2005, Fig. 7.12", slide2(74)),
        model(
            soil("91.44 45.72, 121.92 45.72, 182.88 15.24, 30.48 15.24", gamma=21.992245, c=0, phi=40),
            soil(
                "213.36 15.24, 213.36 0, 0 0, 0 15.24, 30.48 15.24, 182.88 15.24",
                gamma=21.992245,
                cu=119.700647,
            ),
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.228, SLIDE2),
                InPrint("spencer", 1.201, SLIDE2),
                InPrint("janbu", 1.079, SLIDE2),
            ),
        ),
    ),
    VerificationProblem(
        "fredlund-krahn-2",
        Message("Circle cut short by a weak seam"),
        (Message("Fredlund & Krahn 1977, case {number}, Tables 2 and 3", number=2), slide2(22)),
        model(
            soil(
                "0 18.288, 0 4.8768, 54.864 4.8768, 54.864 6.096, 42.672 6.096, 18.288 18.288",
                gamma=18.8504957,
                c=28.7281554,
                phi=20,
            ),
            soil("54.864 4.8768, 0 4.8768, 0 4.572, 54.864 4.572", gamma=18.8504957, c=0, phi=10),
        ),
        (
            *cases(
                given_line(
                    "13.971427 18.288, 14.149314 17.859998, 14.335305 17.435454, 14.529331 17.014522, "
                    "14.731323 16.597355, 14.941208 16.184102, 15.158909 15.774913, 15.384349 15.369935, "
                    "15.617446 14.969316, 15.858116 14.5732, 16.106271 14.18173, 16.361822 13.795048, "
                    "16.624677 13.413293, 16.89474 13.036603, 17.171915 12.665114, 17.4561 12.29896, "
                    "17.747194 11.938275, 18.045091 11.583187, 18.349683 11.233826, 18.660861 10.890318, "
                    "18.978512 10.552786, 19.302521 10.221353, 19.632771 9.896138, 19.969143 9.577259, "
                    "20.311515 9.264832, 20.659764 8.958968, 21.013764 8.65978, 21.373386 8.367373, "
                    "21.738502 8.081855, 22.108978 7.803329, 22.484681 7.531895, 22.865476 7.26765, "
                    "23.251225 7.010692, 23.641788 6.761112, 24.037024 6.519001, 24.436791 6.284445, "
                    "24.840944 6.057531, 25.249337 5.83834, 25.661823 5.62695, 26.078252 5.423439, "
                    "26.498474 5.227881, 26.922337 5.040344, 27.349688 4.860899, 27.780372 4.689608, "
                    "28.090727 4.572, 45.061273 4.572, 45.445912 4.718477, 45.876034 4.891174, "
                    "46.302797 5.072016, 46.726044 5.260937, 47.145625 5.457868, 47.561386 5.662739, "
                    "47.973179 5.875475, 48.380853 6.096",
                    axis=(36.576, 27.432),
                ),
                InPrint("ordinary", 1.288, "Fredlund & Krahn 1977", 1.2981),
                InPrint("bishop", 1.377, "Fredlund & Krahn 1977", 1.3801),
                InPrint("spencer", 1.373, "Fredlund & Krahn 1977", 1.38),
                InPrint("morgenstern-price", 1.37, "Fredlund & Krahn 1977", 1.3705),
                InPrint("janbu-corrected", 1.448, "Fredlund & Krahn 1977", 1.4319),
            ),
        ),
    ),
    VerificationProblem(
        "griffiths-lane-thin-layer",
        Message("Undrained slope with a thin weak layer"),
        (example("Griffiths & Lane 1999", 3),),
        model(
            soil(
                "12.192 30.48, 30.48 30.48, 60.96 15.24, 79.248 15.24, 73.152 9.144, 54.864 9.144",
                "0 30.48, 0 0, 91.44 0, 91.44 15.24, 82.296 15.24, 73.152 6.096, 57.912 6.096, 9.144 30.48",
                gamma=19.635933,
                cu=74.812905,
            ),
            soil(
                "12.192 30.48, 54.864 9.144, 73.152 9.144, 79.248 15.24, 82.296 15.24, 73.152 6.096, "
                "57.912 6.096, 9.144 30.48",
                gamma=19.635933,
                cu=14.962581,
            ),
        ),
        (
            *cases(
                search("polyline", "right"),
                InPrint("spencer", 0.45, "Griffiths & Lane, Fig. 7", xslope=(0.462, 0.4489)),
            ),
            *cases(
                search("circle", "right"), InPrint("bishop", 1.3, "Griffiths & Lane", xslope=(1.244, 1.1842))
            ),
        ),
        note=Message(
            "The source has no dimensions: here the height is 15.24 m, and the layer has 0.2 of the clay’s cu. "
            "Its values are approximate: 0.45 to 0.50 for a wedge of three lines, and about 1.3 for a circle."
        ),
    ),
    VerificationProblem(
        "low-1989",
        Message("Embankment on two soft clays"),
        ("Low 1989", slide2(23)),
        model(
            soil("10 8, 40 8, 40 16, 26 16", gamma=20, c=95, phi=15),
            soil("0 8, 0 4, 40 4, 40 8, 10 8", gamma=20, cu=15),
            soil("40 4, 0 4, 0 0, 40 0", gamma=20, cu=15, cu_gradient=3.75, cu_datum=4),
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.14, "Low 1989", 1.1391),
                InPrint("ordinary", 1.36, "Low 1989", 1.3611),
            ),
        ),
    ),
    VerificationProblem(
        "low-three-clays",
        Message("Undrained slope in three clays"),
        (example("Low 1989", 1), slide2(24)),
        model(
            soil("0 9, 0 13.5, 20 13.5, 33.5 9", gamma=18, cu=30),
            soil("60 7.5, 60 4.5, 0 4.5, 0 9, 33.5 9, 38 7.5", gamma=18, cu=20),
            soil("60 0, 0 0, 0 4.5, 60 4.5", gamma=18, cu=150),
        ),
        (*cases(search("circle", "right"), InPrint("bishop", 1.439, SLIDE2)),),
    ),
    VerificationProblem(
        "usace-f5",
        Message("Embankment at the end of construction"),
        (example("USACE EM 1110-2-1902 (2003)", "F-5"), slide2(67)),
        model(
            soil(
                "53.0352 48.1584, 78.3336 58.2168, 91.7448 58.2168, 121.92 45.72, 121.92 30.48, 0 30.48",
                gamma=21.206808,
                c=85.226861,
                phi=5,
            ),
            soil(
                "121.92 0, -30.48 0, -30.48 30.48, 0 30.48, 121.92 30.48", gamma=19.950108, c=76.608414, phi=2
            ),
        ),
        (
            *cases(
                given_circle(30.7848, 109.4232, 84.733304),
                InPrint("bishop", 1.332, SLIDE2),
                InPrint("spencer", 1.328, SLIDE2),
                InPrint("janbu-corrected", 1.345, SLIDE2),
            ),
        ),
    ),
    VerificationProblem(
        "zolfaghari-flat",
        Message("Four level layers, one of them weak"),
        (
            "Zolfaghari, Heath & McCombie 2005",
            example("Cheng, Li, Chi & Wei 2007", 4),
            example("Li, Chen, Zhan, Ling & Cleall 2010", 3),
        ),
        model(
            soil("10 50, 10 48.1, 19 48, 15 50", gamma=19, c=15, phi=20),
            soil("19 48, 10 48.1, 10 45, 25 45", gamma=19, c=17, phi=21),
            soil("25 45, 10 45, 10 44, 27 44", gamma=19, c=5, phi=10),
            soil("27 44, 10 44, 10 38, 40 38, 40 41.5, 32 41.5", gamma=19, c=35, phi=28),
        ),
        (
            *cases(
                given_line(
                    "12.58 50, 13.45 48.77, 14.33 47.57, 15.38 46.21, 16.46 45, 17.4 44.58, 18.32 44.29, "
                    "19.3 44.09, 20.46 44.02, 21.38 44.01, 23.76 44, 25.53 44.01, 26.92 44.04"
                ),
                InPrint("morgenstern-price", 1.335, "Li et al. 2010", 1.3338),
            ),
            *cases(
                search("polyline", "right"),
                InPrint("spencer", 1.336, "Li et al. 2010", 1.3331),
                InPrint("morgenstern-price", 1.335, "Li et al. 2010", 1.3318),
            ),
        ),
    ),
)

GROUP = ProblemGroup("layered", Message("Layered slopes"), _PROBLEMS)
