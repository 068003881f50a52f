"""The warnings of the studies."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

NO_RESULT = NoticeTemplate(
    "study-no-result",
    "There is no Fs for these values, which therefore do not count as safe ({reason}).",
    report=Message("There is no Fs for these values, which therefore do not count as safe."),
)
NO_INFLUENCE = NoticeTemplate(
    "study-no-influence",
    "Fs is the same for every value of {path}: the check does not use that number, or its critical surface "
    "does not feel it.",
)
NOT_MONOTONIC = NoticeTemplate(
    "study-not-monotonic",
    "Fs both rises and falls with {path}: between the values tried it may be lower than the curve shows.",
)
SEVERAL_ROOTS = NoticeTemplate(
    "study-several-roots",
    "Fs crosses the target {count} times in the range. The answer is one of them.",
    advice=Message("narrow the range to find another."),
)
JUMPS = NoticeTemplate(
    "study-jump",
    "Fs jumps over the target, from {unsafe:.3f} to {safe:.3f}, so no value gives the target itself. The answer is "
    "on the safe side of the jump, but right beside it: leave a margin.",
)
ENDS_UNSOLVED = NoticeTemplate(
    "study-ends-unsolved",
    "The answer is where the check stops having a result, not where Fs reaches the target: Fs is {safe:.3f} there.",
)
OTHER_CHECK = NoticeTemplate(
    "study-other-check-fails",
    "With the value found, check “{name}” fails: its Fs is {fs:.3f}, and {required:g} is required.",
)
OTHER_REFUSED = NoticeTemplate(
    "study-other-check-refused", "With the value found, check “{name}” has no result."
)
BELOW_REQUIRED = NoticeTemplate(
    "study-target-below-required",
    "The target, {target:g}, is under the check’s required Fs of {required:g}: reaching it does not pass the check.",
)
FACTORED_BACK = NoticeTemplate(
    "study-factored-back-analysis",
    "The check divides the strengths by partial factors, so this is no back-analysis.",
    advice=Message('for one, use a check with situation = "characteristic".'),
)
PONDS = NoticeTemplate(
    "study-ponds",
    "{path} lifts the water above the ground, where it is ponded and holds the slope.",
    advice=Message("For groundwater that stops at the ground, vary {other}."),
)
GIVEN_SURFACE = NoticeTemplate(
    "study-given-surface",
    "The check has a given surface, so nothing is searched: another surface may become critical.",
)
STILL_SHORT = NoticeTemplate(
    "support-still-short",
    "As designed, the support gives enough on the governing surface but less on others: the check’s Fs is "
    "{fs:.3f}, under the target.",
)
BOUND_BY_GROUND = NoticeTemplate(
    "support-bound-by-ground",
    "A structural resistance equal to that force is not enough: Fs would be {fs:.3f}, because the ground passes "
    "less to the support (limit force, thrust or pull-out). Change its size, spacing or length too.",
)
MORE_IS_WORSE = NoticeTemplate(
    "support-more-is-worse",
    "A greater force, {force:g} kN/m, does not reach the target: check the support’s direction, and compare with "
    "another method.",
)
LEFT_OUT = NoticeTemplate(
    "ranking-left-out",
    "{path} is not ranked, as a share of its value takes it out of its range.",
    advice=Message("list it with its own between."),
)
ON_HIGH_SLICES = NoticeTemplate(
    "slices-above-bound",
    "This study uses the slices, which give {slices:.3f} for the check as it stands, where its Fs is "
    "{fs:.3f}. Its answers may be unsafe.",
    advice=Message("put them in the project, and run it."),
)
ON_LOW_SLICES = NoticeTemplate(
    "slices-below-bound",
    "This study uses the slices, which give {slices:.3f} for the check as it stands, where its Fs is "
    "{fs:.3f}. Its answers may be too cautious.",
    advice=Message('try shape = "circle".'),
)

FEW_RECORDS = NoticeTemplate(
    "displacement-few-records",
    "The Circolare (C7.11.3.5) asks for at least seven different records, and the study has {count}.",
)
NOT_NATURAL = NoticeTemplate(
    "records-not-natural",
    "The records are not stated to be of real earthquakes, and the code does not allow artificial ones "
    "in geotechnical analyses (§3.2.3.6).",
    advice=Message("If they are real, write natural = true."),
)
WEAK_RECORDS = NoticeTemplate(
    "records-below-amax",
    "The records peak at {pga:.3f} g on average, under the site’s amax of {amax:.3f} g: the "
    "displacements may be too small.",
    advice=Message("Scale each record, or write scale_to_amax = true."),
)
STRONG_RECORDS = NoticeTemplate(
    "records-above-amax",
    "The records peak at {pga:.3f} g on average, more than 30% over the site’s amax of {amax:.3f} g: check their "
    "units and their scale.",
)
NO_AMAX = NoticeTemplate(
    "records-without-amax",
    "The project gives no amax at {state}, so the records’ peaks are not compared with the site’s.",
)
CUT_SHORT = NoticeTemplate(
    "record-ends-sliding",
    "The block still slides at the end of {record}. It is followed until it stops, over still ground: see that "
    "the record is whole.",
)
KY_BOUND = NoticeTemplate(
    "ky-lower-bound",
    "The slope does not yield up to kh = {kh:.1f}, the greatest tried: that is taken for ky.",
)

INVALID = NoticeTemplate(
    "samples-invalid",
    "{count} of {size} samples have values that the project cannot take, and count as failures. Make the "
    "variable lognormal, or give it bounds. The first is sample {sample}: {reason}.",
    report=Message("{count} of {size} samples have values that are not admissible, and count as failures."),
)
NO_SURFACE = NoticeTemplate(
    "samples-without-surface",
    "{count} of {size} samples have no admissible surface, and count as failures. The first is sample "
    "{sample}.",
    advice=Message("run it as a check to see why."),
)
UNUSED_VARIABLE = NoticeTemplate(
    "variable-idle", "{name} plays no part in this check, so its scatter adds nothing to the probability."
)
SHORT_SEARCHES_DIFFER = NoticeTemplate(
    "short-searches-high",
    "The short and the full search of sample {sample} differ by {excess:.1f}%, so every sample was searched in "
    "full. Such narrow minima can escape a full search too.",
    advice=Message("confirm with a greater effort."),
)
FEW_FAILURES = NoticeTemplate(
    "few-failures",
    "With {count} failures in {size} samples, only the interval is meaningful. More samples would narrow it.",
)
PROBABILITY_OF_ONE_SURFACE = NoticeTemplate(
    "probability-of-one-surface",
    "This is the probability of the given surface alone. That of the slope may be higher.",
)
