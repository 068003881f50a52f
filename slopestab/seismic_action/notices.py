"""Warnings about the seismic action."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

AMAX_BELOW_CODE = NoticeTemplate(
    "amax-below-code",
    "The given amax, {given:.3f} g, is less than the {code:.3f} g of Ss·St·ag. "
    "It needs a site-response study to support it.",
)
ST_NOT_APPLIED = NoticeTemplate(
    "st-not-applied",
    "The given amax is used as it is: it must already include the topographic amplification "
    "({topography}, St = {st:.1f}).",
)
AMAX_IS_SLV = NoticeTemplate(
    "amax-is-slv",
    "The given amax holds at SLV only. At {limit_state}, amax is Ss·St·ag, from the soil category.",
)
STUDY_BELOW_CODE = NoticeTemplate(
    "study-below-code",
    "The site-response study gives amax = {given:.3f} g, less than the {code:.3f} g of Ss·St·ag. kh uses the study's.",
)
NO_BETA = NoticeTemplate(
    "no-beta",
    "At {limit_state}, ag is above 0.4 g, where the code's table of β has no row: the designer must choose β.",
)
NO_BETA_AT_SLD = NoticeTemplate(
    "no-beta-at-sld",
    "At SLD, βs of a slope lies between its value at SLV and 1. Tab. 7.11.I gives none at SLV with these data: "
    "the designer must choose βs.",
)
BETA_AT_SLD = NoticeTemplate(
    "beta-at-sld",
    "At SLD the designer chooses βs (beta_s), from the SLV's {beta:.2f} up to 1, by the displacement that is "
    "acceptable (Circolare 2019, C7.11.3.5). The least, {beta:.2f}, is used.",
    report=Message(
        "At SLD the designer chooses βs, from the SLV's {beta:.2f} up to 1, by the displacement that is "
        "acceptable (Circolare 2019, C7.11.3.5). The least, {beta:.2f}, is used."
    ),
)
BETA_UNCHECKED = NoticeTemplate(
    "beta-unchecked",
    "βs = {given:.2f} may be too low: Tab. 7.11.I reaches {greatest:.2f}, and gives no value at SLV with these data.",
)
KH_BELOW_CODE = NoticeTemplate("kh-below-code", "kh is set to {given:.4f}, less than the code's {code:.4f}.")
DAMPING_AS_FRACTION = NoticeTemplate(
    "damping-as-fraction",
    "The spectra are for a damping of {damping:g}%.",
    advice=Message("The key damping is a percentage, not a fraction."),
)

LIFE_ASSUMED = NoticeTemplate(
    "life-assumed",
    "nominal_life or use_class is not given: the action is for {life:g} years and class {use_class}. "
    "A longer life or a higher class raises it.",
    report=Message(
        "A nominal life of {life:g} years and use class {use_class} are assumed. A longer life or a higher "
        "class raises the action."
    ),
)
REFERENCE_RAISED = NoticeTemplate(
    "reference-period-raised",
    "VN·CU is {reference:g} years: the reference period is raised to the least value, 35 years.",
)
REFERENCE_BELOW_CODE = NoticeTemplate(
    "reference-period-below-code",
    "The given reference period, {given:g} years, is less than the usual {code:g}.",
)
RETURN_PERIOD_HELD = NoticeTemplate(
    "return-period-held",
    "At {limit_state} the return period, {period:.0f} years, is outside the code's tables: {held:.0f} is used.",
)
GRID_NOT_USED = NoticeTemplate(
    "grid-not-used",
    "ag, F0 and Tc* are the given ones: the coordinates are only recorded, and the grid is not read.",
)
GRID_UNITS = NoticeTemplate(
    "grid-units", "In {file}, ag is in {units}, not in the decree's g/10: it has been converted."
)

SOIL_DIFFERS = NoticeTemplate(
    "soil-differs", "The given soil category, {given}, is used. The measurements give {derived}."
)
NO_CATEGORY = NoticeTemplate(
    "no-soil-category",
    "The subsoil is softer than category D: the code asks for a site-response study at every limit state.",
)
INVERSION = NoticeTemplate(
    "velocity-inversion",
    "At a depth of {depth:g} m, Vs falls from {upper:.0f} to {lower:.0f} m/s. The soil categories assume that "
    "stiffness grows with depth: consider a site-response study.",
)
BEDROCK_ASSUMED = NoticeTemplate(
    "bedrock-assumed",
    "bedrock_depth is not given: bedrock is taken to be deeper than {depth:g} m. Otherwise the category is E.",
    report=Message("Bedrock is taken to be deeper than {depth:g} m. Otherwise the category is E."),
)
TOPOGRAPHY_ASSUMED = NoticeTemplate(
    "topography-assumed",
    "Neither topography nor slope_angle is given: T1 is assumed. On a slope steeper than 15°, "
    "the action is 20 to 40% greater.",
    report=Message(
        "Topographic category T1 is assumed. On a slope steeper than 15°, the action is 20 to 40% greater."
    ),
)
TOPOGRAPHY_DIFFERS = NoticeTemplate(
    "topography-differs", "The given topographic category, {given}, is used. The mean slope gives {derived}."
)
ST_REDUCED = NoticeTemplate(
    "st-reduced", "St is {st:.3f}, for the site's height on the slope. At the crest it is {crest:.1f}."
)

FEW_RECORDS = NoticeTemplate(
    "few-records", "A mean spectrum needs at least seven different records, and the study has {count}."
)
NOT_CONVERGED = NoticeTemplate(
    "not-converged",
    "With {record}, the analysis did not converge in {iterations} iterations: the last one is used.",
)
LARGE_STRAIN = NoticeTemplate(
    "large-strain",
    "The shear strain reaches {strain:.2f}%. Above 1%, an equivalent-linear analysis may understate amax.",
)
BEYOND_CURVES = NoticeTemplate(
    "beyond-curves", "The strain passes the end of the curves {name}: their last values are used."
)
SOFT_BEDROCK = NoticeTemplate(
    "soft-bedrock",
    "The column ends on Vs = {vs:g} m/s. The code's hazard is that of rock of at least 800 m/s.",
)
RECORDS_TOO_WEAK = NoticeTemplate(
    "records-too-weak",
    "At T = {period:.2f} s, the records' mean spectrum is {shortfall:.0f}% below the code's on rock; "
    "10% is allowed. amax may be too low: choose or scale the records again.",
)
RECORDS_TOO_STRONG = NoticeTemplate(
    "records-too-strong",
    "At T = {period:.2f} s, the records' mean spectrum is {excess:.0f}% above the code's on rock; "
    "30% is allowed (§3.2.3.6). Choose or scale the records again.",
)
LARGE_SCALE = NoticeTemplate(
    "record-scaled-far",
    "The record {record} is multiplied by {scale:.4g}. Scaled so far, it no longer stands for an earthquake of that "
    "strength: check its units, or choose a record with a closer peak.",
)
RECORDS_UNCHECKED = NoticeTemplate(
    "records-unchecked",
    "Without tc_star, the records are not checked against the code's spectrum on rock.",
    report=Message("Without Tc*, the records are not checked against the code's spectrum on rock."),
)
AMAX_BELOW_PGA = NoticeTemplate(
    "amax-below-pga",
    "The regularised amax, {amax:.3f} g, is well below the spectrum's own {pga:.3f} g at 0.01 s. kh uses the first.",
)
NOT_COMPARED = NoticeTemplate(
    "spectrum-not-compared",
    "The site's spectrum is not compared with the code's: that needs periods = [Tmin, Tmax], the soil and tc_star.",
    report=Message(
        "The site's spectrum is not compared with the code's: that needs the range of periods, the soil "
        "category and Tc*."
    ),
)
COMPARED_TOO_FAR = NoticeTemplate(
    "comparison-beyond-range",
    "The spectra are compared up to 2·Tmax = {end:g} s. Beyond {longest:g} s the criterion of Ordinanza 55/2018 "
    "may not apply.",
)

# What concerns a given amax or a study, and so no other limit state.
ABOUT_SLV = {
    wording.code
    for wording in (
        *(AMAX_BELOW_CODE, ST_NOT_APPLIED, STUDY_BELOW_CODE, FEW_RECORDS, NOT_CONVERGED, LARGE_STRAIN),
        *(BEYOND_CURVES, SOFT_BEDROCK, RECORDS_TOO_WEAK, RECORDS_UNCHECKED, AMAX_BELOW_PGA, NOT_COMPARED),
        *(RECORDS_TOO_STRONG, COMPARED_TOO_FAR, LARGE_SCALE),
    )
}
