"""Soils and rocks that do not follow Mohr-Coulomb."""

from slopestab.i18n.language import Message
from slopestab.verification.notation import given_line, model, power_law, search, soil
from slopestab.verification.problem import ProblemGroup, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, SLIDE2_IN_RS2, example, rs2, slide2, slope_w
from slopestab.verification.published.perry import PERRY
from slopestab.verification.published.values import InPrint, cases

_PROBLEMS = (
    VerificationProblem(
        "baker-1-power",
        Message("Steep slope with a power-law strength"),
        (example("Baker 2003", 1), slide2(44)),
        model(soil("0 0, 6.43 6, 20 6, 20 -4, -6 -4, -6 0", gamma=18, envelope=power_law(1.107, 0.86, 200))),
        (*cases(search("circle", "left"), InPrint("spencer", 0.96, SLIDE2, xslope=(0.958,))),),
        note=Message(
            "The strength is τ = 1.107·σ′^0.86, in kPa, entered as a table of 41 points. The unit weight is "
            "Baker’s; the Slide2 manual gives 19.5 kN/m³."
        ),
    ),
    VerificationProblem(
        "baker-2-power",
        Message("Gentle slope with a power-law strength"),
        (example("Baker 2003", 2), slide2(45)),
        model(soil("48 12, 100 12, 100 0, 0 0", gamma=18, envelope=power_law(1.107, 0.86, 300))),
        (*cases(search("circle", "left"), InPrint("spencer", 2.662, SLIDE2, xslope=(2.649,))),),
        note=Message("The strength is τ = 1.107·σ′^0.86, in kPa, entered as a table of 41 points."),
    ),
    VerificationProblem(
        "bedding-baker-plane",
        Message("Steep cut with bedding along its critical plane"),
        ("Baker 2001", slide2(43), slope_w("2.26")),
        model(
            soil(
                "0 0, 2.5 10, 20 10, 20 -3, -3 -3, -3 0",
                gamma=20,
                c=300,
                phi=45,
                bedding={"dip": 49.5, "c": 30, "phi": 30, "within": 2, "transition": 0},
            )
        ),
        (
            *cases(given_line("0 0, 8.540807 10"), InPrint("janbu", 1.352, SLIDE2, xslope=(1.352,))),
            *cases(search("polyline", "left"), InPrint("janbu", 1.352, SLIDE2)),
        ),
        note=Message(
            "This problem is adapted, and was not published in this form. The source’s soil is isotropic; here "
            "its strength holds only on beds along the published plane, in a much stronger rock."
        ),
    ),
    VerificationProblem(
        "hammah-hoek-brown",
        Message("Slope in very poor Hoek-Brown rock"),
        (example("Hammah, Yacoub, Corkum & Curran 2005", 1),),
        model(soil("0 5, 0 0, 50 0, 50 15, 30 15, 20 5", gamma=25, sigma_ci=30, gsi=5, mi=2, disturbance=0)),
        (
            *cases(
                search("circle", "left"),
                InPrint("bishop", 1.153, "Hammah et al. 2005", 1.1499),
                InPrint("spencer", 1.152, "Hammah et al. 2005", 1.1514),
            ),
        ),
    ),
    VerificationProblem(
        "li-hoek-brown-15",
        Message("Slope of 15° in Hoek-Brown rock"),
        ("Li, Merifield & Lyamin 2008", rs2(60)),
        model(
            soil(
                "0 2, 0 0, 11.732051 0, 11.732051 3, 7.732051 3, 4 2",
                gamma=23,
                sigma_ci=0.000598,
                gsi=70,
                mi=15,
                disturbance=0,
            )
        ),
        (*cases(search("circle", "left"), InPrint("spencer", 1.011, SLIDE2_IN_RS2, 1.0088)),),
        note=Message("The rock has σci = 0.598 kPa, which the table of materials rounds."),
    ),
    PERRY,
)

GROUP = ProblemGroup("strength", Message("Curved envelopes and bedding"), _PROBLEMS)
