"""What the name of a layer says of its time: whether it is there today, or belongs to the works."""

import re

from slopestab.io.dxf.layer_names import (
    Role,
    has_word,
    is_floor,
    is_soil_name,
    is_structure,
    role_of,
    words_of,
)

_EXISTING = (
    r"fatto|statodifatto|s ?d ?f|attual[ei]|esistent[ei]|rilievo|ante|anteoperam|originari[oa]"
    r"|existing|original|current|survey(ed)?|before|[eo]gl"
)
_DESIGN = (
    r"progetto|statodiprogetto|(?<=\w )prog|s ?d ?p|post|postoperam|riprofilatura|sistemazione"
    r"|design|proposed|final|finished|after|fgl|(?:nuov[oaie]|new)(?! (?:layer|livello))"
)
_CUT = r"scav[oi]|sbancament[oi]|sterr[oi]|excavations?|cut(ting)?"
# These are soils too, and "rilevato" is also "surveyed".
_FILL = r"riport[oi]|rilevat[oi]|r[ei]interro|rinterro|riempimento|(back)?fill|embankment"
_DRAINED = r"drenat[ao]|dreni|drenaggio|abbassata|drained|lowered|dewatered"
_CONTACT = r"tetto|top|limite|contatto|boundary|lente|lens|strat[oi]"
# Words that may stand in the name of any profile.
_FILLERS = (
    r"stato|di|del|in|operam|linea|line|level|livello|piano|fondo|fronte|sez\w*|section|grade|\w|\w?\d+"
)


def is_existing(name: str) -> bool:
    return has_word(name, _EXISTING) and not is_design(name)


def is_design(name: str) -> bool:
    """Whether it is named after the works, or after an excavation."""
    return has_word(name, f"{_DESIGN}|{_CUT}")


def is_cut(name: str) -> bool:
    return has_word(name, _CUT)


def is_fill(name: str) -> bool:
    return has_word(name, _FILL) and not is_existing(name)


def is_design_water(name: str) -> bool:
    return is_design(name) or has_word(name, _DRAINED)


def may_be_profile(name: str) -> bool:
    """Whether it names no wall, no contact between soils, and no soil but a fill."""
    rest = re.sub(rf"\b(?:{_FILL})\b", "", words_of(name))
    under_a_soil = is_floor(name) and not is_design(name)
    return role_of(name) in (Role.GROUND, Role.BOUNDARY) and not (
        is_structure(name) or has_word(name, _CONTACT) or is_soil_name(rest) or under_a_soil
    )


def names_only_a_profile(name: str) -> bool:
    """True of `STATO DI PROGETTO`, and not of `STRADA_PROGETTO`."""
    rest = re.sub(rf"\b(?:{_EXISTING}|{_DESIGN}|{_CUT}|{_FILL}|{_FILLERS})\b", "", words_of(name))
    return may_be_profile(name) and (role_of(name) is Role.GROUND or not rest.strip())


def names_a_time(text: str) -> bool:
    """Whether a text is the caption of a profile or of an excavation, and so the name of no soil."""
    return names_only_a_profile(text) and (is_design(text) or is_existing(text)) and not is_soil_name(text)
