"""Warnings about a surface and about a search."""

from dataclasses import replace

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

INTERSLICE_TENSION = NoticeTemplate(
    "interslice-tension",
    "Slices pull on each other, by up to {force:.1f} kN/m at x = {x:.2f}. Soil cracks there, so Fs may be too "
    "high.",
)
HEAD_TENSION = NoticeTemplate(
    "interslice-tension",
    "Fs relies on tension between the slices at the head. With a crack there, {depth:.2f} m deep, this "
    "surface has Fs = {fs:.3f}.",
    advice=Message('consider a [tension_crack] with depth = "auto".'),
)
CRACK_RAISES_FS = NoticeTemplate(
    "crack-raises-fs",
    "The tension crack cuts off soil or load that drives the slide: without it this surface has Fs = "
    "{fs:.3f}.",
    advice=Message('Check without the crack too, or with depth = "auto".'),
)
CRACK_SHORTENED = NoticeTemplate(
    "crack-shortened",
    "The mass is thinner than the tension crack's {wanted:.2f} m: it is cut at its deepest point, x = {x:.2f}, "
    "by a crack of {depth:.2f} m.",
)
CRACK_OMITTED = NoticeTemplate(
    "crack-shortened",
    "The mass is thinner than the tension crack's {wanted:.2f} m, and thickest at its toe: it has no crack.",
)
CRACK_UNDER_TABLE = NoticeTemplate(
    "crack-under-table",
    "The tension crack reaches {table:.2f} m below the water table, but holds {water:.2f} m of water, "
    "so Fs may be too high.",
    advice=Message("raise water_fill."),
)
DRAINED_UNDER_POND = NoticeTemplate(
    "drained-under-pond",
    "Under ponded water, the pore pressure in {names} is well below the pond's head. The water's weight "
    "then adds friction, so Fs may be too high.",
    advice=Message("check ru, piezometric_line and pore_pressure."),
)
BASE_TENSION = NoticeTemplate(
    "base-tension",
    "The effective normal stress is negative on {share:.0f}% of the base, down to {stress:.1f} kPa at x = {x:.2f}.",
)
THRUST_OUTSIDE = NoticeTemplate(
    "thrust-line-outside", "The line of thrust lies outside the sliding mass over {share:.0f}% of its width."
)
SMALL_M_ALPHA = NoticeTemplate(
    "small-m-alpha",
    "m-alpha falls to {value:.2f} at x = {x:.2f}: below 0.2 the normal force on that slice is unreliable.",
    report=Message(
        "mα falls to {value:.2f} at x = {x:.2f}: below 0.2 the normal force on that slice is unreliable."
    ),
)
SKIN_SLIDE = NoticeTemplate(
    "skin-slide",
    "This is a skin slide, only {depth:.2f} m thick. Look at the deeper mechanisms too, or set min_depth.",
    report=Message(
        "This is a skin slide, only {depth:.2f} m deep. The deeper mechanisms are to be considered too."
    ),
)
PLANE = NoticeTemplate(
    "plane-surface", "The surface is a plane: Fs follows from the forces alone, and no λ is given."
)
CASE_UNSOLVED = NoticeTemplate(
    "load-case-unsolved",
    "One sign of kv, combination of loads or direction of sliding has no admissible solution on this surface. "
    "Fs is that of the others, and may be too high.",
)
DEFAULT_AXIS = NoticeTemplate(
    "default-axis",
    "This method is meant for circles. On a polyline its Fs depends on the moment axis, taken at "
    "({x:.2f}; {y:.2f}).",
    advice=Message("prefer Morgenstern-Price or Spencer."),
)
CLOSE_PILES = NoticeTemplate(
    "close-piles",
    "Pile row {row}: the gap is only {ratio:.2f} of the spacing, where the Ito-Matsui force is far too high. "
    "The force is set by {bound}.",
)
CLOSE_PILES_UNBOUNDED = replace(CLOSE_PILES, advice=Message("give a reduction or a shear_capacity."))
PILES_PASSED = NoticeTemplate(
    "piles-passed",
    "Pile row {row} gives no force: the surface cuts it {depth:.2f} m deep, in the length that it needs for embedment.",
)
PILES_IN_ROCK = NoticeTemplate(
    "piles-in-rock",
    "Pile row {row} takes the Ito-Matsui force in {names}. That formula is for soil, and far too high "
    "in rock.",
    advice=Message("give a shear_capacity."),
)
POINTS_AT_TOE = NoticeTemplate(
    "reinforcement-reversed",
    "Reinforcement {number} crosses the surface, but runs from its head towards the toe, and is left out.",
    advice=Message("check which end is its head."),
)
# These end CLOSE_PILES.
PILE_BOUNDS = {
    "limit": Message("that formula"),
    "thrust": Message("the thrust of the soil instead"),
    "shear": Message("the piles' shear capacity instead"),
    "moment": Message("the piles' yield moment instead"),
}
TOE_AT_LIMIT = NoticeTemplate(
    "window-limit", "The toe is at the limit of its window (x = {x:.2f}): a lower Fs may lie beyond it."
)
HEAD_AT_LIMIT = NoticeTemplate(
    "window-limit", "The head is at the limit of its window (x = {x:.2f}): a lower Fs may lie beyond it."
)
AT_LOWEST = NoticeTemplate(
    "window-limit",
    "The surface reaches the lowest level searched (y = {y:.2f}): a lower Fs may lie below it.",
)
AT_MIN_DEPTH = NoticeTemplate(
    "window-limit",
    "The mass is as thin as min_depth allows ({depth:.2f} m): a thinner one may have a lower Fs.",
    report=Message(
        "The slide has the least depth that the search allows ({depth:.2f} m): a shallower one may have a "
        "lower Fs."
    ),
)
AT_MIN_SEGMENT = NoticeTemplate(
    "window-limit",
    "The surface has segments as short as min_segment allows ({length:.2f} m): shorter ones may give a lower Fs.",
    report=Message(
        "The surface has segments of the least length that the search allows ({length:.2f} m): shorter ones "
        "may give a lower Fs."
    ),
)
AT_EDGE = NoticeTemplate(
    "section-edge",
    "The surface ends at the edge of the section (x = {x:.2f}): extend the section, as a lower Fs may lie beyond.",
    report=Message(
        "The surface ends at the edge of the section (x = {x:.2f}): a lower Fs may lie beyond it."
    ),
)
ON_BASE = NoticeTemplate(
    "hard-base",
    "The surface runs on the bottom of the section: if the ground below is not much stronger, deepen the section.",
    report=Message(
        "The surface runs on the base of the model: the result holds if the ground below is much stronger."
    ),
)
CIRCLE_STOPPED = NoticeTemplate(
    "hard-base",
    "The circle touches the bottom of the section or an impenetrable material, and deeper circles were "
    "left out. A surface that runs along it may have a lower Fs.",
    advice=Message("set follow_base = true, or search polylines."),
)
RESTARTS_DIFFER = NoticeTemplate(
    "restarts-differ",
    "Only one of {count} independent searches reached this minimum; the next gave {next:.3f}. A lower "
    "Fs may exist.",
    advice=Message("raise the search's effort."),
)
NOT_CONFIRMED = NoticeTemplate(
    "restarts-differ",
    "No independent search confirms this minimum. A lower Fs may exist.",
    advice=Message("raise the search's effort."),
)
BISHOP_LOWER = NoticeTemplate(
    "bishop-lower",
    "Bishop's method gives {fs:.3f} on a circle. This method may have no solution on the most critical "
    "surfaces, so Fs may be too high.",
    advice=Message("Add a [tension_crack], or check with Bishop too."),
)
LOWER_OUTSIDE = NoticeTemplate(
    "lower-outside-window",
    "Outside the limits of the search there is a slide with Fs = {fs:.3f}, from x = {left:.2f} to {right:.2f}. "
    "The verdict does not cover it.",
)
FAILS_OUTSIDE = NoticeTemplate(
    "lower-outside-window",
    "Outside the limits of the search there is a slide that FAILS, with Fs = {fs:.3f}, from x = {left:.2f} to "
    "{right:.2f}. The verdict does not cover it.",
)
AT_LEAST_SIZE = NoticeTemplate(
    "least-size",
    "The slide is as small as one that takes the verdict may be. A smaller, local slip may have a lower Fs.",
)
ONLY_SMALL = NoticeTemplate(
    "only-small-slides",
    "The limits of the search leave no slide of engineering size: the verdict is taken on a smaller one.",
)
BEARING_FAILURE = NoticeTemplate(
    "bearing-failure",
    "This is a bearing failure of the ground under the load at x = {x:.2f}, which weighs more than the sliding soil.",
)
NOT_ROUNDED = NoticeTemplate(
    "rounding-matters",
    "This surface's Fs changes when its points are rounded to the millimetre: to check it, take them in full from "
    "results.json.",
    report=Message(
        "This surface's Fs changes when its points are rounded to the millimetre, as they are in the tables."
    ),
)
LOWEST_REFUSED = NoticeTemplate(
    "rounding-matters",
    "The search reached Fs = {fs:.3f} on a surface at the very edge of the admissible ones, which is "
    "refused when it is analysed again.",
    advice=Message("Compare with another seed, and with another method."),
)
CIRCLES_MISS_JOINTS = NoticeTemplate(
    "circles-miss-joints",
    "Circles cannot follow the joints, so Fs may be too high.",
    advice=Message("search polylines."),
)
CIRCLES_MISS_BEDS = NoticeTemplate(
    "circles-miss-joints",
    "Circles cannot follow the bedding, so Fs may be too high.",
    advice=Message("search polylines."),
)
BEYOND_ENVELOPE = NoticeTemplate(
    "envelope-extrapolated",
    "In {material} the effective normal stress reaches {stress:.0f} kPa, but its envelope ends at "
    "{last:g} kPa. The last segment was extended, so Fs may be too high.",
    advice=Message("add a point at a greater stress."),
)
FEW_SURFACES = NoticeTemplate("few-surfaces", "The search found only {count} different admissible surfaces.")
TRIMMED = NoticeTemplate(
    "surface-trimmed",
    "The given surface sticks out of the ground: it is analysed from x = {left:.2f} to {right:.2f}.",
)
VERTICAL_HEAD = NoticeTemplate(
    "vertical-head", "The vertical end of the given surface, {depth:.2f} m high, is taken as a tension crack."
)
SEVERAL_ARCS = NoticeTemplate(
    "several-arcs", "The given circle bounds {count} masses: the one with the lowest Fs is reported."
)
NEAR_CONTACT = NoticeTemplate(
    "just-under-boundary",
    "The given surface runs within 10 cm of a weaker material, in which it would have Fs = {fs:.3f}.",
    advice=Message("Move it onto the contact if it is meant to follow it."),
)
BAR_IN_CRACK = NoticeTemplate(
    "bar-in-crack",
    "The tension crack cuts the given surface short of a reinforcement, which is left out. Across the "
    "crack it would give Fs = {fs:.3f}.",
    advice=Message("to count it, end the surface at the foot of the crack."),
)
BURIED_HEAD = NoticeTemplate(
    "vertical-head",
    "The given surface ends {depth:.2f} m under the ground: a tension crack rises from there.",
)
CIRCLE_FOLLOWS = NoticeTemplate(
    "circle-follows-base",
    "The given circle meets the bottom of the section or an impenetrable material, and follows it from "
    "x = {left:.2f} to {right:.2f}.",
)
UPHILL = NoticeTemplate(
    "slides-uphill",
    "The mass is analysed as sliding towards its higher end.",
    advice=Message("If that is not meant, check the loads, the supports, and that the toe is on the ground."),
)
LOAD_MISSED = NoticeTemplate(
    "load-just-outside",
    "Line load {number} is {distance:.3f} m outside the sliding mass, and does not act.",
    advice=Message("Move it inside if it should."),
)
