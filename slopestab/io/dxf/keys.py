"""The keys of [section] that say how its drawing is read, and the guess of its units where they are not given."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import Message, gettext
from slopestab.io.dxf import notices
from slopestab.io.tables.options import ColumnOptions
from slopestab.model.base import Frozen, Name, Number, Point
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice

Units = Literal["m", "cm", "mm"]
_File = Annotated[str, Field(min_length=1)]
_Corner = tuple[Number, Number]

PER_METRE: dict[Units, int] = {"m": 1, "cm": 100, "mm": 1000}
# The codes of $INSUNITS.
_DECLARED = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# The sizes, in metres, that a section can have, from a low cut to a mountainside.
_SMALLEST, _LARGEST = 5, 5000
# The sizes that most have.
_USUAL = 20, 1000


class DrawingKeys(Frozen):
    """`window` is in the drawing's own coordinates; `shift` and `tolerance` are in metres."""

    dxf: Annotated[_File, Field(description="the drawing whose layers the file names")] | None = None
    gis: (
        Annotated[_File, Field(description="a shapefile, GeoPackage or GeoJSON, in place of dxf")]
        | Annotated[tuple[_File, ...], Field(min_length=1, max_length=50)]
        | None
    ) = None
    attributes: ColumnOptions | None = None
    unroll: Annotated[bool, Field(strict=True, description="whether the levels are in z")] | None = None
    units: Units | None = None
    exaggeration: Annotated[Number, Field(ge=0.01, le=100, description="vertical over horizontal scale")] = 1
    shift: Point = (0, 0)
    window: tuple[_Corner, _Corner] | None = None
    tolerance: Annotated[Number, Field(ge=0.001, le=1, description="widest gap to close, in m")] = 0.02
    leave_out: tuple[Name, ...] = ()
    boundaries: Annotated[tuple[Name, ...], Field(min_length=1)] | None = None

    @property
    def files(self) -> tuple[str, ...]:
        named = self.dxf or self.gis or ()
        return (named,) if isinstance(named, str) else named

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.dxf is None) == (self.gis is None):
            raise ValueError(gettext("give either dxf or gis, not both"))
        if self.attributes is not None and self.gis is None:
            raise ValueError(gettext("attributes: only a GIS file has them: remove it"))
        return self

    @model_validator(mode="after")
    def _window_has_area(self) -> Self:
        if self.window and any(one == other for one, other in zip(*self.window, strict=True)):
            raise ValueError(
                gettext("window: it has no area: give two opposite corners, [[x1, y1], [x2, y2]]")
            )
        return self


class UnitGuess(NamedTuple):
    """`rival` is another unit in which the drawing would also have the size of a section."""

    units: Units
    rival: Units | None
    notice: Notice


def guess_units(size: float, insunits: int) -> UnitGuess:
    """In doubt the larger section wins, since with cohesion it has the lower Fs."""
    metres = {units: size / count for units, count in PER_METRE.items()}
    possible = [units for units, across in metres.items() if _SMALLEST <= across <= _LARGEST]
    if size > _LARGEST * PER_METRE["mm"]:
        raise InputError(
            gettext(
                "the section measures {size:.0f} drawing units, too much in any unit: erase stray lines, "
                'pick the section with window, or add units = "m", "cm" or "mm"',
                size=size,
            )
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
        return UnitGuess(units, rival, notices.UNITS_IN_DOUBT(**values, rival=rival, other=metres[rival]))
    return UnitGuess(units, None, notices.UNITS_ASSUMED(**values))
