"""The paragraphs that say how the seismic action is found."""

from collections.abc import Iterator

from slopestab.i18n.language import Language
from slopestab.report.document.blocks import Paragraph
from slopestab.seismic_action.action import SeismicAction, SiteResponseResult
from slopestab.seismic_action.spectra import eta


def hazard_method(action: SeismicAction, language: Language) -> Iterator[Paragraph]:
    tr = language.tr
    yield Paragraph(
        tr(
            "The action follows §3.2 of NTC {year}. The hazard on level rock is described by the peak "
            "acceleration ag, the greatest amplification F0 and the period Tc*, at the return period TR of "
            "each limit state. PVR is the probability that the action is exceeded within the reference period "
            "VR.",
            year=action.code[3:],
        )
    )
    yield Paragraph("VR = VN·CU        TR = −VR / ln(1 − PVR)", "formula")
    if any(site.source == "grid" for site in action.sites):
        yield Paragraph(
            tr(
                "The values are interpolated between the four nodes of the cell of the national grid that contains the "
                "site (D.M. 14/01/2008, annexes A and B), and logarithmically between the tabulated return periods."
            )
        )


def subsoil_method(action: SeismicAction, language: Language) -> Iterator[Paragraph]:
    if action.code == "NTC2018":
        yield Paragraph(
            language.tr(
                "The soil category follows from the equivalent shear-wave velocity between the foundation and the "
                "bedrock (Vs ≥ 800 m/s), or over 30 m where the bedrock is deeper. Depths are below the ground."
            )
        )
        yield Paragraph("Vs,eq = Σh / Σ(h/Vs)", "formula")
        return
    yield Paragraph(
        language.tr(
            "The soil category follows from the harmonic mean, over the 30 m below the foundation, of the shear-wave "
            "velocity or, without it, of NSPT or cu. Depths are below the ground."
        )
    )
    yield Paragraph("Vs,30 = 30 / Σ(h/Vs)", "formula")


def spectra_method(action: SeismicAction, language: Language) -> Iterator[Paragraph]:
    tr, number = language.tr, language.number
    damping = f"ξ = {number(action.damping, 0, 2)}% (η = {number(eta(action.damping), 2, 3)})"
    yield Paragraph(
        tr(
            "Ss and Cc depend on the soil category, and St on the topographic one. dg and vg are the peak "
            "displacement and velocity of the ground. The elastic spectra are for a damping of {damping}.",
            damping=damping,
        )
    )
    corners = f"TC = Cc·Tc*      TB = TC / 3      TD = 4·ag + {number(1.6, 1)}"
    yield Paragraph(f"S = Ss·St      amax = S·ag      {corners}", "formula")
    if action.q or action.q_vertical:
        floor = number(0.2, 1)
        yield Paragraph(
            tr("The design spectra take 1/q in place of η, and do not fall below {floor}·ag.", floor=floor)
        )


def study_method(study: SiteResponseResult, language: Language) -> Iterator[Paragraph]:
    tr = language.tr
    if study.column is None:
        yield Paragraph(
            tr("The spectrum at the surface comes from a site-response analysis made separately.")
        )
        return
    ratio = language.number(study.column.strain_ratio, 2)
    yield Paragraph(
        tr(
            "The analysis is one-dimensional and equivalent-linear, with the wave propagation of pyStrata. "
            "Each record is the motion of outcropping bedrock. Modulus and damping are iterated, to within 1%, "
            "at an effective strain of {ratio} times the peak. The site's spectrum is the arithmetic mean of "
            "the records'.",
            ratio=ratio,
        )
    )


def regularisation_method(language: Language) -> Iterator[Paragraph]:
    yield Paragraph(
        language.tr(
            "The spectrum is put in the code's shape by Ordinanza 55/2018. SA is the mean acceleration from 0.5 to 1.5 "
            "times the period of its peak, and SV the mean velocity from 0.8 to 1.2 times the period of its own. amax "
            "is where the first branch, drawn through the ordinate at 0.01 s, meets T = 0."
        )
    )
    yield Paragraph("TC = 2π·SV / SA      S = amax / ag      F0 = SA / amax", "formula")


def coefficients_method(action: SeismicAction, language: Language) -> Iterator[Paragraph]:
    text = language.tr(
        "In a pseudostatic analysis the earthquake is a pair of static forces, kh and kv times the weight (§7.11)."
    )
    if any("wall" in row.work for site in action.sites for row in site.coefficients):
        text += language.tr(" β is βs for slopes, cuts and fills, and βm for walls.")
    else:
        text += language.tr(" β is βs, which reduces the peak acceleration expected at the site.")
    yield Paragraph(text)
    yield Paragraph(f"kh = β·amax / g        kv = ±{language.number(0.5, 1)}·kh", "formula")
