"""Warnings about the deterministic studies."""

from slopestab.model.notice import NoticeTemplate

NO_RESULT = NoticeTemplate(
    "study-no-result", "There is no Fs for these values, which therefore do not count as safe ({reason})."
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
    "Fs crosses the target {count} times in the range. The answer is one of them: narrow the range to find another.",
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
    "The check divides the strengths by partial factors, so this is no back-analysis: for one, use a check with "
    'situation = "characteristic".',
)
PONDS = NoticeTemplate(
    "study-ponds",
    "{path} lifts the water above the ground, where it is ponded and holds the slope. For groundwater that stops "
    "at the ground, vary {other}.",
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
    "{path} is not ranked, as a share of its value takes it out of its range: list it with its own between.",
)
ON_HIGH_SLICES = NoticeTemplate(
    "slices-above-bound",
    "This study uses the slices, which give {slices:.3f} for the check as it stands, where its Fs is {fs:.3f}. "
    "Its answers may be unsafe: put them in the project, and run it.",
)
ON_LOW_SLICES = NoticeTemplate(
    "slices-below-bound",
    "This study uses the slices, which give {slices:.3f} for the check as it stands, where its Fs is {fs:.3f}. "
    'Its answers may be too cautious: try shape = "circle".',
)
