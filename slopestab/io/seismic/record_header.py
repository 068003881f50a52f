"""What the free text above an accelerogram says: its units, its step, its length and its component."""

import re
from collections.abc import Sequence

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.problems import quote
from slopestab.seismic_action.spectra import GRAVITY

# The size of each unit in g.
UNITS = {
    "g": 1.0, "m/s2": 1 / GRAVITY, "cm/s2": 0.01 / GRAVITY, "gal": 0.01 / GRAVITY, "mm/s2": 0.001 / GRAVITY,
    "in/s2": 0.0254 / GRAVITY, "ft/s2": 0.3048 / GRAVITY, "mg": 0.001, "%g": 0.01, "g/10": 0.1,
}  # fmt: skip

_LENGTH_PER_TIME = r"(?<![a-z])(?:[cm]?m|in|ft)\s?[/_]\s?s(?:ec)?"
_UNIT = re.compile(
    rf"{_LENGTH_PER_TIME}\s?(?:(?:\^|\*\*)?\s?[2²]|/\s?s(?:ec)?)|(?<![a-z])(?:[cm]?m\s?s\^?-2|gal(?![a-z]))",
    re.IGNORECASE,
)
# The letter g is a unit only where a unit goes: in brackets, after a word that announces it, or alone.
_G = re.compile(
    r"(?:^|[(\[;,\t]|\b(?:in|of|units?|unit[aà]|a|acc[a-z]*\.?)[\s_:=/])\s*(g/10|%\s?g|mg|g(?:'?s)?)\s*(?:$|[)\];,\t])",
    re.IGNORECASE,
)
# Such a line gives the unit of one figure, which need not be that of the record.
_OF_ONE_FIGURE = re.compile(r"(?i)\b(?:pg[avd]|peak|picco|max\w*|massim\w|arias)|\bg\s*=")
_NUMBER = r"(\d*[.,]?\d+(?:[eE][-+]?\d+)?)"
_STEP = re.compile(
    r"(?i)(?:\bdt|\bdelta[ _]?t?|time[ _](?:increment|step|interval)|sampling[ _](?:interval|period)|\bpasso"
    rf"|intervallo)(?:[ _a-z]*|\s*[(\[]s(?:ec)?[)\]]\s*)[:=]\s*{_NUMBER}(?!\d|\s*ms)"
)
_COUNT = re.compile(
    r"(?i)(?:\bnpts|\bndata|number of (?:data|points|samples|values)|\bn(?:umero|\.)?(?: di)? (?:punti|campioni|dati))"
    r"[ a-z]*[:=]\s*(\d+)"
)
_COMPONENT = re.compile(
    r"(?i)^\W*(?:component[e]?|comp|orientation|direction|direzione|dir|channel|canale|stream)\W+(.*)"
)
# With the channel codes of the SEED standard, such as HNZ.
_VERTICAL = re.compile(r"(?i)(?:\w+[-_ .])?(?:up|dwn|down|u-?d\d?|[vz]\d?|vert\w*|vrt|[behs][ghln]z|up-down)")
_VERTICAL_NAME = re.compile(r"[-_.](?:UP|DWN|UD\d?|[BEH][GHLN]Z)(?:[-_.]|$)")
_NOT_ACCELERATION = re.compile(
    r"(?i)\b(?:vel|velocit\w+|displacements?|spostament\w|period[o]?|frequen\w+)\b"
)


def unit_named(text: str) -> str | None:
    """The key of UNITS that a spelling such as cm/s^2 or CM/SEC/SEC stands for."""
    plain = re.sub(r"[\s^*']", "", text.casefold()).replace("sec", "s").replace("²", "2").replace("_", "/")
    plain = plain.replace("s/s", "s2").replace("s-2", "/s2").replace("gs", "g")
    return plain if plain in UNITS else None


def is_vertical(component: str) -> bool:
    return _VERTICAL.fullmatch(re.sub(r"\(.*", "", component).strip()) is not None


def require_horizontal(vertical: bool) -> None:
    if vertical:
        raise InputError(gettext("it is a vertical component: give one of the two horizontal ones"))


def check_component(header: Sequence[str]) -> None:
    """Refuse a header with a line such as "COMPONENT: UP"."""
    require_horizontal(any((found := _COMPONENT.match(line)) and is_vertical(found[1]) for line in header))


def check_file_name(name: str) -> None:
    """Plain columns often keep no trace of their component but the name that the archive gave the file."""
    if found := _VERTICAL_NAME.search(name):
        raise InputError(
            gettext(
                "by {found} in its name it is a vertical component: give a horizontal one, or rename the file",
                found=quote(found[0].strip("-_.")),
            )
        )


def check_column_heading(heading: str) -> None:
    """Refuse a column that is headed as something else than a horizontal acceleration."""
    require_horizontal(
        bool(re.search(r"(?i)(?<![a-z])(?:vertical\w*|up|u-?d|a?z|[eh][gln]z)(?![a-z])", heading))
    )
    if not _UNIT.search(heading) and (
        _NOT_ACCELERATION.search(heading) or re.search(_LENGTH_PER_TIME, heading)
    ):
        raise InputError(
            gettext(
                "its header, {heading}, is not that of an accelerogram: give time and acceleration",
                heading=quote(heading),
            )
        )


def stated_units(header: Sequence[str]) -> str | None:
    """The unit that the header's lines give, if any. Raises InputError if they give several."""
    lines = [line for line in header if not _OF_ONE_FIGURE.search(line)]
    texts = [text for line in lines for text in (*_UNIT.findall(line), *_G.findall(line.strip()))]
    found = {UNITS[unit]: unit for unit in filter(None, map(unit_named, texts))}
    if len(found) > 1:
        raise InputError(
            gettext(
                "its header speaks of both {values}: keep only the record's unit",
                values=gettext(" and ").join(found.values()),
            )
        )
    return next(iter(found.values()), None)


def stated_step(header: Sequence[str]) -> float | None:
    return next((float(found[1].replace(",", ".")) for line in header if (found := _STEP.search(line))), None)


def stated_count(header: Sequence[str]) -> int | None:
    return next((int(found[1][:12]) for line in header if (found := _COUNT.search(line))), None)
