"""Slopes whose pore pressure comes from a computed flow."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import fixed_head, given_circle, model, search, soil
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, acads, slide2
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "acads-5",
        Message("Excavation with a flow net"),
        (acads("5"), slide2(10)),
        model(
            soil("30 25, 50 35, 65 35, 65 20, 15 20, 15 25", gamma=20, c=11, phi=28, k=1e-06),
            seepage={"heads": [fixed_head("15 25, 30 25, 32 26", 26), fixed_head("65 20, 65 32", 32)]},
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.498, SLIDE2, xslope=(1.5, 1.5013)),
                InPrint("spencer", 1.5, SLIDE2, xslope=(1.501,)),
            ),
        ),
        note=Message(
            "The published Fs uses pressures read from a flow net; here the flow is computed from that net’s "
            "boundary heads. The source gives no permeability, whose value has no effect on Fs."
        ),
    ),
    VerificationProblem(
        "duncan-artesian-dam",
        Message("Zoned dam with artesian water under its toe"),
        ("Duncan & Wright 2005, Fig. 6.39", slide2(72)),
        model(
            soil(
                "227.076 69.1896, 154.686 69.1896, 141.732 95.0976, 134.112 95.0976, 121.158 69.1896,"
                " 48.768 69.1896, 131.064 96.6216, 144.78 96.6216",
                gamma=19.635933,
                c=0,
                phi=34,
                k=5.09016e-05,
            ),
            soil(
                "141.732 95.0976, 154.686 69.1896, 121.158 69.1896, 134.112 95.0976",
                gamma=19.164671,
                c=4.788026,
                phi=26,
                k=5.09016e-09,
            ),
            soil(
                "275.844 60.0456, 0 60.0456, 0 69.1896, 48.768 69.1896, 227.076 69.1896, 275.844 69.1896",
                gamma=19.321758,
                c=0,
                phi=24,
                k=5.09016e-08,
            ),
            soil(
                "275.844 55.4736, 0 55.4736, 0 60.0456, 275.844 60.0456",
                gamma=19.950108,
                c=0,
                phi=32,
                k=5.09016e-06,
            ),
            seepage={
                "heads": [
                    fixed_head("0 69.1896, 48.768 69.1896, 117.348 92.0496", 92.0496),
                    fixed_head("227.076 69.1896, 275.844 69.1896", 69.1896),
                ]
            },
            water={"gamma": 9.802258},
        ),
        (
            *cases(
                given_circle(217.932, 102.108, 42.0624),
                InPrint("bishop", 1.312, SLIDE2, xslope=(1.339, 1.3412)),
                InPrint("spencer", 1.312, SLIDE2, xslope=(1.341, 1.343)),
            ),
        ),
    ),
    VerificationProblem(
        "duncan-homogeneous-dam",
        Message("Homogeneous dam with steady seepage"),
        ("Duncan & Wright 2005, Fig. 7.19", slide2(76)),
        model(
            soil(
                "30.48 12.192, 36.576 14.6304, 41.148 14.6304, 77.724 0, 0 0",
                gamma=15.708746,
                c=4.788026,
                phi=30,
                k=5.09016e-08,
            ),
            seepage={"heads": [fixed_head("0 0, 30.48 12.192", 12.192)]},
            water={"gamma": 9.802258},
        ),
        (
            *cases(
                search("circle", "right"),
                InPrint("bishop", 1.068, SLIDE2, xslope=(1.065, 1.0625)),
                InPrint("spencer", 1.075, SLIDE2, xslope=(1.072,)),
            ),
        ),
    ),
    VerificationProblem(
        "duncan-slope",
        Message("Slope that drains a high water table"),
        ("Duncan & Wright 2005, Fig. 6.37", slide2(71)),
        model(
            soil(
                "36.576 12.192, 60.96 24.384, 134.112 24.384, 134.112 0, 0 0, 0 12.192",
                gamma=19.635933,
                c=9.576052,
                phi=20,
                k=1e-06,
            ),
            seepage={
                "heads": [fixed_head("0 0, 0 12.192", 12.192), fixed_head("134.112 0, 134.112 22.86", 22.86)]
            },
            water={"gamma": 9.802258},
        ),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.141, SLIDE2, xslope=(1.134, 1.135)),
                InPrint("spencer", 1.141, SLIDE2, xslope=(1.134,)),
            ),
        ),
        note=Message("The source gives no permeability. With one soil, its value has no effect on Fs."),
    ),
)

GROUP = ProblemGroup("seepage", Message("Slopes with computed seepage"), _PROBLEMS)
