"""Warnings that come from the bounds, and notes on what the bounds leave out."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

TOO_HIGH = NoticeTemplate(
    "slices-above-bound",
    "The slices give Fs = {fs:.3f}, but limit analysis proves that it is at most {upper:.3f}, by a mechanism from "
    "x = {left:.2f} to {right:.2f}.",
)
TOO_LOW = NoticeTemplate(
    "slices-below-bound",
    "The slices give Fs = {fs:.3f}, but limit analysis proves that it is at least {lower:.3f}.",
)
# Each of these ends one of the two above.
TAKES_LOWER = Message("The verdict is taken on the lower bound, {fs:.3f}.")
TAKES_UNCRACKED = Message(
    "The verdict is taken on the lower bound without the tension crack, {fs:.3f}. With the crack, Fs may be lower."
)
TAKES_UPPER = Message(
    "No lower bound was proved, so the verdict is taken on the upper one. Fs may be lower still."
)
TAKES_CIRCLES = Message(
    "The verdict is taken on circles by {method}, whose Fs = {fs:.3f} agrees with the bounds within 5%."
)
KEEPS_SLICES = Message("The check names its method or shape, so its lower Fs stands.")
BY_SLICES = Message("This answer comes from the slices.")

NOT_PROVED = NoticeTemplate(
    "bounds-not-proved",
    "Fs = {fs:.3f} is not proved: limit analysis shows only that it is at least {lower:.3f}. The slices may be "
    "too high.",
)
NO_LOWER = NoticeTemplate(
    "bounds-not-proved",
    "Fs is not proved: limit analysis reached no lower bound. The slices may be too high.",
)
TOO_DETAILED = NoticeTemplate(
    "bounds-not-proved",
    "Fs is not proved: the section has too much detail for the mesh of limit analysis.",
    advice=Message("Simplify its lines, or narrow the search with toe and head."),
)
FAILED = NoticeTemplate(
    "bounds-not-proved",
    "Fs is not proved: limit analysis failed on this section ({error}). The slices may be too high. Slivers and "
    "lines that almost touch are the usual cause.",
    report=Message(
        "Fs is not proved: limit analysis gave no result on this section. The slices may be too high."
    ),
)
WIDE = NoticeTemplate(
    "bounds-wide",
    "The bounds are still {gap:.1f}% apart at the limit of their work. The true Fs lies between them.",
)
WALL_BREAKS = NoticeTemplate(
    "wall-breaks",
    "This mechanism bends or shears “{material}”, which is taken as soil.",
    advice=Message("If it is a wall whose strength is checked elsewhere, give it structure = true."),
)
BEDS_BEND = NoticeTemplate(
    "beds-bend",
    "This mechanism shears the beds of “{material}”, and may be toppling or buckling, which slices "
    "cannot show. The beds are taken as thin, with no strength in bending.",
    advice=Message("If they are thick and that is checked elsewhere, set bounds = false."),
)
OUTSIDE = NoticeTemplate(
    "lower-outside-window",
    "Outside the limits of this search, limit analysis proves a mechanism with Fs of at most {fs:.3f}, from "
    "x = {left:.2f} to {right:.2f}. Check it too.",
)

CRACK = NoticeTemplate(
    "tension-crack",
    "Limit analysis has no tension crack, so it gives no lower bound for this check. Without the crack, Fs is at "
    "least {lower:.3f}.",
)
SIMPLIFIED = NoticeTemplate("simplified", "The mesh follows the section’s lines within {distance:.1f} cm.")
SOME_COMBINATIONS = NoticeTemplate(
    "load-combinations",
    "The lower bound holds for the load factors of the critical surface, for all loads unfavourable, and for all "
    "favourable. Other combinations were not tried.",
)
LOCAL_SLIPS = NoticeTemplate(
    "local-slips-held",
    "Slips that do not take the verdict are held by extra cohesion, which adds {share:.1f}% to the strength along "
    "the critical surface.",
)
WITHIN_WINDOWS = NoticeTemplate(
    "within-windows", "The ground beyond the limits of the search is taken as fixed."
)
STRUCTURES = NoticeTemplate(
    "structures", "Structures are taken as rigid: their bending and shear are not checked."
)
SEEPAGE = NoticeTemplate(
    "bounds-seepage",
    "The pore pressure is that of the computed flow at the nodes of the mesh, and is linear between them.",
)
