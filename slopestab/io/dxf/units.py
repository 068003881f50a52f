"""The unit of a drawing, which its header often gets wrong."""

from typing import NamedTuple

from slopestab.i18n.language import Message
from slopestab.io.dxf import notices
from slopestab.io.dxf.keys import Units
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice

PER_METRE: dict[Units, int] = {"m": 1, "cm": 100, "mm": 1000}
# The codes of $INSUNITS.
_DECLARED = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# The sizes, in metres, that a section can have, from a low cut to a mountainside.
_SMALLEST, _LARGEST = 5, 5000
# The sizes that most have.
_USUAL = 20, 1000


class Judgement(NamedTuple):
    """`rival` is another unit in which the drawing would also have the size of a section."""

    units: Units
    rival: Units | None
    notice: Notice


def judge_units(size: float, insunits: int) -> Judgement:
    """In doubt the larger section wins, since with cohesion it has the lower Fs."""
    metres = {units: size / count for units, count in PER_METRE.items()}
    possible = [units for units, across in metres.items() if _SMALLEST <= across <= _LARGEST]
    if size > _LARGEST * PER_METRE["mm"]:
        raise InputError(
            f"the section measures {size:.0f} drawing units, too much in any unit: erase stray lines, "
            'pick the section with window, or add units = "m", "cm" or "mm"'
        )
    declared = _DECLARED.get(insunits)
    units: Units = possible[0] if possible else "m"
    # CAD templates declare mm or m unasked, so only cm is taken at its word.
    if declared == "cm" and "cm" in possible:
        units = "cm"
    elif "mm" in possible and (metres["mm"] >= _USUAL[0] if declared == "mm" else metres["cm"] > _USUAL[1]):
        units = "mm"
    rival = next((other for other in possible if other != units), None)
    header = Message("declares {unit}", unit=declared) if declared else Message("declares no unit")
    values = {"units": units, "size": metres[units], "header": header}
    if rival:
        return Judgement(units, rival, notices.UNITS_IN_DOUBT(**values, rival=rival, other=metres[rival]))
    return Judgement(units, None, notices.UNITS_ASSUMED(**values))
