"""Dams whose reservoir is lowered quickly."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import given_circle, model, search, soil, xy
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, SLOPE_W, slide2, slope_w
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "morgenstern-full",
        Message("Reservoir emptied"),
        ("Morgenstern 1963", slide2(100)),
        model(
            soil("91.44 30.48, 113.6904 30.48, 113.6904 0, 0 0", gamma=19.604515, c=14.938641, phi=30),
            water={"gamma": 9.802258, "table": xy("0 0, 91.44 30.48, 113.6904 30.48")},
        ),
        (*cases(search("circle", "left"), InPrint("bishop", 1.212, SLIDE2, xslope=(1.201,))),),
        note=Message(
            "The analysis is in effective stress, with a pore-pressure coefficient of 1: after the drawdown the "
            "water table follows the ground above the new pool."
        ),
    ),
    VerificationProblem(
        "morgenstern-half",
        Message("Reservoir lowered by half"),
        ("Morgenstern 1963", slide2(101)),
        model(
            soil("91.44 30.48, 113.6904 30.48, 113.6904 0, 0 0", gamma=19.604515, c=14.938641, phi=30),
            water={"gamma": 9.802258, "table": xy("0 15.24, 45.72 15.24, 91.44 30.48, 113.6904 30.48")},
        ),
        (*cases(search("circle", "left"), InPrint("bishop", 1.417, SLIDE2, xslope=(1.416,))),),
        note=Message(
            "The analysis is in effective stress, with a pore-pressure coefficient of 1: after the drawdown the "
            "water table follows the ground above the new pool."
        ),
    ),
    VerificationProblem(
        "pilarcitos-slopew",
        Message("Pilarcitos dam"),
        ("Duncan, Wright & Wong 1990", slope_w("2.43")),
        model(
            soil(
                "0 189.5856, 30.48 200.2536, 47.873607 206.906893, 58.8264 210.9216, "
                "63.7032 212.7504, 76.2 212.7504, 88.392 207.264, 88.392 189.5856",
                gamma=21.206808,
                c=0,
                phi=45,
                c_r=2.872816,
                phi_r=23,
            ),
            water={"gamma": 9.802258, "table": xy("0 210.9216, 58.8264 210.9216, 88.392 207.264")},
        ),
        (
            *cases(
                given_circle(
                    29.718, 243.459, 44.73589, drawdown={"table": xy("0 200.2536, 88.392 200.2536")}
                ),
                InPrint("morgenstern-price", 1.0499, Message("SLOPE/W model"), xslope=(1.0498, 1.0496)),
            ),
        ),
    ),
    VerificationProblem(
        "usace-appendix-g",
        Message("Embankment analysed in three stages"),
        ("USACE EM 1110-2-1902 (2003), App. G", slide2(96)),
        model(
            soil(
                "67.6656 22.5552, 95.0976 33.528, 115.824 33.528, 115.824 0, 0 0",
                gamma=21.206808,
                c=0,
                phi=30,
                d=66.026877,
                psi=18.2,
            ),
            water={"gamma": 9.802258, "table": xy("0 31.3944, 115.824 31.3944")},
        ),
        (
            *cases(
                given_circle(51.6636, 64.008, 64.008, drawdown={"table": xy("0 7.3152, 115.824 7.3152")}),
                InPrint("bishop", 1.443, SLIDE2, xslope=(1.432, 1.4325)),
                InPrint("spencer", 1.443, SLIDE2, xslope=(1.434, 1.4339)),
            ),
        ),
    ),
    VerificationProblem(
        "walter-bouldin",
        Message("Walter Bouldin dam"),
        ("Duncan, Wright & Wong 1990", slope_w("2.40"), slide2(98)),
        model(
            soil(
                "31.6992 74.9808, 42.9768 80.772, 44.5008 80.772, 33.2232 74.9808",
                gamma=21.992245,
                c=0,
                phi=40,
            ),
            soil(
                "0 62.484, 31.6992 74.9808, 33.2232 74.9808, 44.5008 80.772, 54.864 80.772, "
                "61.8744 77.724, 44.5008 77.724, 35.6616 73.7616, 26.67 71.628, 16.764 67.6656, "
                "3.81 62.484",
                gamma=20.107195,
                c=11.491262,
                phi=32.7,
                c_r=31.122168,
                phi_r=13,
            ),
            soil(
                "61.8744 77.724, 65.8368 76.2, 65.8368 71.628, 26.67 71.628, 35.6616 73.7616, 44.5008 77.724",
                gamma=19.321758,
                c=10.533657,
                phi=22.5,
                c_r=21.546117,
                phi_r=11,
            ),
            soil(
                "26.67 71.628, 16.764 67.6656, 65.8368 67.6656, 65.8368 71.628",
                gamma=19.478846,
                c=8.618447,
                phi=19,
                c_r=11.01246,
                phi_r=13,
            ),
            soil(
                "65.8368 67.6656, 65.8368 62.484, 3.81 62.484, 16.764 67.6656",
                gamma=20.107195,
                impenetrable=True,
            ),
            water={"gamma": 9.802258, "table": xy("0 76.8096, 65.8368 76.8096")},
        ),
        (
            *cases(
                given_circle(23.622, 96.4692, 28.802539, drawdown={"table": xy("0 67.056, 65.8368 67.056")}),
                InPrint("spencer", 1.026, Message("SLOPE/W model"), xslope=(1.0227, 1.0221)),
            ),
            *cases(
                search("circle", "left", drawdown={"table": xy("0 67.056, 65.8368 67.056")}),
                InPrint("bishop", 1.016, SLOPE_W),
            ),
        ),
        note=Message(
            "The high water table is continued level from where the source ends it to the edge of the section."
        ),
    ),
)

GROUP = ProblemGroup("drawdown", Message("Rapid drawdown"), _PROBLEMS)
