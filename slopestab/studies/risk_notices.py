"""The warnings of the studies of displacement and of probability."""

from slopestab.model.notice import NoticeTemplate

FEW_RECORDS = NoticeTemplate(
    "displacement-few-records",
    "The Circolare (C7.11.3.5) asks for at least seven different records, and the study has {count}.",
)
NOT_NATURAL = NoticeTemplate(
    "records-not-natural",
    "The records are not stated to be of real earthquakes, and the code does not allow artificial ones in "
    "geotechnical analyses (§3.2.3.6). If they are real, write natural = true.",
)
WEAK_RECORDS = NoticeTemplate(
    "records-below-amax",
    "The records peak at {pga:.3f} g on average, under the site’s amax of {amax:.3f} g: the displacements may be "
    "too small. Scale each record, or write scale_to_amax = true.",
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
)
NO_SURFACE = NoticeTemplate(
    "samples-without-surface",
    "{count} of {size} samples have no admissible surface, and count as failures. The first is sample {sample}: "
    "run it as a check to see why.",
)
IDLE = NoticeTemplate(
    "variable-idle", "{name} plays no part in this check, so its scatter adds nothing to the probability."
)
SHORT_TOO_HIGH = NoticeTemplate(
    "short-searches-high",
    "The short search of sample {sample} is {excess:.1f}% above its full search. Others may be too, and the "
    "probability too low: write full_searches = true.",
)
FEW_FAILURES = NoticeTemplate(
    "few-failures",
    "With {count} failures in {size} samples, only the interval is meaningful. More samples would narrow it.",
)
GIVEN_SURFACE = NoticeTemplate(
    "probability-of-one-surface",
    "This is the probability of the given surface alone. That of the slope may be higher.",
)
