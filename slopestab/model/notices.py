"""Warnings about the model."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

END_STEP = NoticeTemplate(
    "ground-ends-in-step",
    "The ground ends in a vertical step at x = {x:.2f}, which is taken as the side of the section: no "
    "slip surface comes out of it.",
    advice=Message("If it is a free face, continue the ground beyond it."),
)
LOOSE_END = NoticeTemplate(
    "stratum-ends-in-soil",
    "{place} stops at ({x:.2f}, {y:.2f}), so the stratum ends there in a vertical side.",
    advice=Message(
        "If it goes on, continue the line to the edge of the section, along or above the ground where the "
        "stratum crops out."
    ),
)
VOIDS_FILLED = NoticeTemplate(
    "voids-filled",
    "Voids up to 2 cm wide beside the regions were filled with a neighbouring material: {count} in all, "
    "{area:.2g} m², the largest at ({x:.2f}, {y:.2f}).",
)
NO_AREA = NoticeTemplate(
    "no-area",
    "{place} ({material}) takes no part in the analysis: it has no area, lies outside the section, or is "
    "covered by later strata or regions.",
)
ALL_ABOVE_GROUND = NoticeTemplate(
    "no-area",
    "{place} ({material}) takes no part in the analysis: its {area:.2f} m² lie above the ground line.",
    advice=Message("If it is a fill or a wall, lead the ground over it, or give it fill = true."),
)
ABOVE_GROUND = NoticeTemplate(
    "region-above-ground",
    "{place} ({material}) loses {area:.2f} of its {whole:.2f} m², which lie above the ground line "
    "around ({x:.2f}, {y:.2f}), so Fs may be too high.",
    advice=Message("If it is a fill or a wall, lead the ground over it, or give it fill = true."),
)
OVERHANG = NoticeTemplate(
    "overhang-simplified",
    "The overhang at ({x:.2f}, {y:.2f}), {width:.2f} m wide and of {area:.2g} m², is cut back to a vertical "
    "face at x = {face:.2f}. Its weight acts just behind that face. Its own stability is not checked.",
)
WALL_OVERHANG = NoticeTemplate(
    "overhang-simplified",
    "The wall's overhang at ({x:.2f}, {y:.2f}), {width:.2f} m wide and of {area:.2g} m², is cut back to a "
    "vertical face at x = {face:.2f}. Its whole weight, as “{material}”, acts {shift:.2f} m behind its true "
    "place. That tends to lower the Fs of a slide under the wall. It also leaves out an overturning moment, "
    "which the checks of overturning and bearing must count.",
)
LOAD_ON_OVERHANG = NoticeTemplate(
    "load-on-overhang",
    "{place} reaches over the overhang at x = {face:.2f}. That part does not load the top of the face, "
    "so Fs may be too high.",
    advice=Message("move it behind the face, or give it there as a line load."),
)
BOTTOM_UNUSED = NoticeTemplate(
    "bottom-unused",
    "section.bottom ({bottom:.2f}) is below all the regions and has no effect: their underside is the hard "
    "base.",
    report=Message(
        "The base of the model is the underside of the regions, and not the level {bottom:.2f} m, which "
        "lies below them all."
    ),
)
UNUSED_MATERIAL = NoticeTemplate(
    "unused-material", "No stratum or region is made of the material {material}."
)
LIGHT_MATERIAL = NoticeTemplate(
    "light-material",
    "The material {material} has gamma = {gamma:g} kN/m³, which looks like t/m³.",
    advice=Message("Unless it is a lightweight fill, multiply it by 9.81."),
)
TOO_HIGH = NoticeTemplate(
    "implausible-value",
    "The material {material} has {key} = {value:g} {unit}, and {kind} seldom has more than {limit:g}. "
    "Check the value and its unit: Fs may be far too high.",
    advice=Message("If it is a wall, set structure = true."),
)
TOO_LOW = NoticeTemplate(
    "implausible-value",
    "The material {material} has {key} = {value:g} {unit}, which is very low. Check that it is not {other}.",
)
TOO_HEAVY = NoticeTemplate(
    "implausible-value",
    "The material {material} has {key} = {value:g} kN/m³, more than any soil, rock or concrete. Check the value "
    "and its unit.",
)
LIGHTER_WHEN_WET = NoticeTemplate(
    "gamma-sat-below-gamma",
    "The material {material} has gamma_sat = {gamma_sat:g}, less than gamma = {gamma:g} kN/m³. gamma_sat is "
    "the total unit weight under water, not the buoyant one.",
    report=Message(
        "The material {material} has γsat = {gamma_sat:g} kN/m³, less than γ = {gamma:g} kN/m³. γsat is the "
        "total unit weight under water, not the buoyant one."
    ),
)
SURCHARGE_OUTSIDE = NoticeTemplate(
    "surcharge-partly-outside",
    "Surcharge {index} goes beyond the section: only its part from x = {start:.2f} to {end:.2f} acts.",
)
PILE_HEAD_ABOVE = NoticeTemplate(
    "pile-head-above-ground",
    "The head of pile row {index} is {distance:.2f} m above the ground, and its length counts from there.",
    advice=Message("Check its level."),
)
PILE_HEAD_BELOW = NoticeTemplate(
    "pile-head-below-ground",
    "The head of pile row {index} is {distance:.2f} m below the ground: the row does not hold surfaces "
    "that pass above it.",
    advice=Message("Check its level."),
)
HEAD_IN_AIR = NoticeTemplate(
    "reinforcement-head-in-air",
    "The head of reinforcement {index} is in the air, {distance:.2f} m from the ground.",
    advice=Message("Check its position."),
)
TAIL_IN_AIR = NoticeTemplate(
    "reinforcement-tail-in-air",
    "The tail of reinforcement {index} is in the air, {distance:.2f} m from the ground.",
    advice=Message("Check its position, and that head and tail are not swapped."),
)
CAPACITY_FACTOR_ASSUMED = NoticeTemplate(
    "support-factor-assumed",
    "No capacity_factor is given for {names}: the capacity was divided by {factor:g}, the γs of steel. "
    "If it is a design value already, give a factor of 1.",
    report=Message(
        "For {names}, the capacity of the bar is taken as characteristic, and divided by γs = {factor:g}, "
        "that of steel."
    ),
)
BOND_FACTOR_ASSUMED = NoticeTemplate(
    "support-factor-assumed",
    "No bond_factor is given for {names}: the bond_stress was divided by {factor:g}, the ξa3·γR of a "
    "permanent anchor calculated on one soil profile (§6.6.2). If it is a design value already, give a factor of 1.",
    report=Message(
        "For {names}, the bond stress is taken as characteristic, and divided by {factor:g}, the ξa3·γR of "
        "a permanent anchor calculated on one soil profile (§6.6.2)."
    ),
)
STAGE_UNCHECKED = NoticeTemplate(
    "stage-unchecked",
    "No check names the stage {stage}, so it was not analysed.",
    advice=Message("Name it in a check's stages."),
)
STAGE_GROUND_RAISED = NoticeTemplate(
    "stage-ground-raised",
    "Its ground is above the section's by {area:.2f} m², around ({x:.2f}, {y:.2f}), where no region "
    "lies. The strata fill that space, so Fs may be too high.",
    advice=Message("If it is a fill, draw it as a region."),
)
STAGE_FLOODED = NoticeTemplate(
    "stage-flooded",
    "The project's water table stands above the excavated ground around ({x:.2f}, {y:.2f}). It counts "
    "as ponded water, which holds the face up, so Fs may be too high.",
    advice=Message("If the excavation is kept dry, give the stage its own water."),
)
SLOPING_POND = NoticeTemplate(
    "sloping-pond",
    "From x = {start:.2f} to {end:.2f} the water table is above the ground and counts as ponded water, "
    "but its level varies by {fall:.2f} m.",
    advice=Message(
        "If there is no free water, draw the table along the ground; for artesian pressure, give the "
        "material a piezometric_line."
    ),
)
STEP_AT_FACE = NoticeTemplate(
    "water-step-at-face",
    "{place} has a step beside the face at x = {x:.2f}. It is taken at the face, a move of {distance:g} mm.",
)
CHANGED = NoticeTemplate(
    "changed-after-reading",
    "The model was changed from Python after it was read, so the input files alone do not give these results.",
    report=Message(
        "The model was changed after the input files were read, so those alone do not give these results."
    ),
)
