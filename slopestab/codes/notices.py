"""Warnings about the factors of a check."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

UNVERIFIED_SEISMIC_2008 = NoticeTemplate(
    "unverified-seismic-2008",
    "The NTC 2008 rules for cuts and fills in an earthquake (M2 strengths, βs of Tab. 7.11.I, Fs ≥ 1.1) "
    "were not checked against the decree's text. Confirm them; factors, beta_s and required override them.",
    report=Message(
        "For cuts and fills in an earthquake, NTC 2008 is applied with M2 strengths, βs of Tab. 7.11.I and "
        "Fs ≥ 1.1. These rules are to be confirmed against the decree's text."
    ),
)
UNVERIFIED_G2_2008 = NoticeTemplate(
    "unverified-g2-2008",
    "The NTC 2008 factors on non-structural loads (0 if favourable, 1.3 if not) were not checked against "
    "the decree's text. Confirm them; factors overrides them.",
    report=Message(
        "The NTC 2008 factors on non-structural loads (0 if favourable, 1.3 if not) are to be confirmed "
        "against the decree's text."
    ),
)
UNVERIFIED_WALL_2008 = NoticeTemplate(
    "unverified-wall-2008",
    "The NTC 2008 rules for the global stability of a wall were not checked against the decree's text: those of "
    "cuts and fills were applied. Confirm them; factors, beta_s and required override them.",
    report=Message(
        "The NTC 2008 rules for cuts and fills are applied to the global stability of the wall. This is to "
        "be confirmed against the decree's text."
    ),
)
FACTOR_LESS_SAFE = NoticeTemplate(
    "factor-less-safe", "The given {name}, {given:g}, is less safe than the code's {code:g}."
)
REQUIRED_BELOW_CODE = NoticeTemplate(
    "required-below-code", "The required Fs is set to {given:g}, less than the code's {code:g}."
)
REQUIRED_BELOW_ONE = NoticeTemplate(
    "required-below-one",
    "The required Fs is set to {given:g}: below 1, a slope that is not in equilibrium can pass.",
)
NO_REQUIRED_ON_SLOPE = NoticeTemplate(
    "no-required-on-slope",
    "The code leaves the required Fs of a natural slope to the designer, so there is no verdict.",
    advice=Message("Give required to have one."),
)
NO_REQUIRED_AT_SLD = NoticeTemplate(
    "no-required-at-sld",
    "The code's required Fs holds at SLV only, so there is no verdict at SLD.",
    advice=Message("Give required to have one."),
)
CU_IN_LONG_TERM = NoticeTemplate(
    "cu-in-long-term",
    "The check is long term, but uses cu for the materials that have no drained strength: {names}.",
)
PSI2_ASSUMED = NoticeTemplate(
    "psi2-assumed",
    "{load} is variable and has no psi2: ψ2 = {psi2:g} was assumed (categories A, B and G of Tab. 2.5.I). "
    "Categories C, D and F take 0.6, and E takes 0.8.",
    report=Message(
        "{load} is variable, and is taken with ψ2 = {psi2:g} (categories A, B and G of Tab. 2.5.I). "
        "Categories C, D and F take 0.6, and E takes 0.8."
    ),
)
PSI2_UNUSED = NoticeTemplate(
    "psi2-unused",
    "{load} is not variable, so its psi2 is not used: it acts in full.",
    report=Message("{load} is not variable, so it acts in full, without ψ2."),
)
KV_BELOW_CODE = NoticeTemplate(
    "kv-below-code", "kv is set to {given:.4f}, less than the code's ±0.5·kh = ±{code:.4f}."
)
KV_ONE_SIGN = NoticeTemplate(
    "kv-one-sign",
    "Only the given kv, {given:.4f} (positive downward), was tried. The code asks for both signs, "
    "±{code:.4f}, and the other can give a lower Fs.",
)
NO_INERTIA = NoticeTemplate("no-inertia", "The check is seismic, but kh is set to 0.")
INERTIA_IN_STATIC = NoticeTemplate(
    "inertia-in-static",
    "The check is static, but has a seismic coefficient: it was applied, with the static factors.",
)
BETA_ON_ROCK = NoticeTemplate(
    "beta-on-rock",
    "βs = {beta:.2f} is a value for soil. For a slide in rock ({names}) the designer must choose a higher one "
    "(beta_s), up to 1 (Circolare 2019, {clause}).",
    report=Message(
        "βs = {beta:.2f} is a value for soil. For a slide in rock ({names}) the designer must choose a "
        "higher one, up to 1 (Circolare 2019, {clause})."
    ),
)
STRENGTH_LOSS = NoticeTemplate(
    "strength-loss",
    "Above amax = 0.15 g, saturated soil may lose strength: this is not included, and must be allowed for in a "
    "static check after the earthquake (§7.11.3.5.2).",
)
