"""Pile rows, anchors, nails and geogrids."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from slopestab.i18n.language import Message, gettext
from slopestab.model.base import MAX_PARTS, Frozen, Number, Point, StageNames, Whole
from slopestab.model.check import Side

Length = Annotated[Number, Field(gt=0, le=500, description="length, in m")]
Capacity = Annotated[Number, Field(gt=0, le=1e7)]
Application = Literal["active", "passive"]
Divisor = Annotated[Number, Field(ge=1, le=10, description="partial factor")]

# γs of reinforcing steel (NTC 2018, §4.1.2.1.1.3).
CAPACITY_FACTOR = 1.15
# The most that §6.6.2 asks of a calculated pull-out: ξa3 = 1.8 for one soil profile (Tab. 6.6.III), times
# γR = 1.2 for a permanent anchor (Tab. 6.6.I).
BOND_FACTOR = 2.16
# In m, between the rows of a pattern.
_LEAST_SPACING = 0.1

_OF_BARS = ("spacing", "capacity", "capacity_factor", "hole_diameter", "bond_stress", "bond_factor")
_OF_GEOGRIDS = ("interaction", "sliding", "wrap")
# Keys that exclude each other, and what to say if none of them is given.
_ALTERNATIVES = (
    (("tail", "length"), Message("it has no tail: give tail, or length and inclination")),
    (
        ("tensile", "capacity"),
        Message("it has no strength: give tensile in kN/m, or one bar's capacity and spacing"),
    ),
    (("bond", "bond_stress", "interaction"), ""),
)
# A key, and those of which it needs one.
_NEEDS = (
    ("inclination", ("length",)),
    ("towards", ("length",)),
    ("capacity", ("spacing",)),
    ("capacity_factor", ("capacity",)),
    ("bond_stress", ("hole_diameter",)),
    ("bond_stress", ("spacing",)),
    ("hole_diameter", ("bond_stress",)),
    ("bond_factor", ("bond_stress",)),
    ("spacing", ("capacity", "bond_stress")),
)


class PileRow(Frozen):
    """A row of vertical piles, after Ito and Matsui (1975).

    Attributes:
        head: The (x, y) of the piles' heads, in m.
        length: In m.
        diameter: In m.
        spacing: From centre to centre, in m.
        reduction: Divides the limit force.
        mobilisation: "thrust" limits the force to the thrust of the soil on the row; "full" does not.
        embedment: The lowest share of the length. The row gives no force to a surface that cuts it there.
        direction: The force is "horizontal", or "tangent" to the surface.
        application: A "passive" force is divided by Fs; an "active" one is not.
        shear_capacity: The design shear resistance of one pile, in kN.
        yield_moment: The design bending resistance of one pile, in kN·m.
        stages: The names of the stages that it is in; by default all.
    """

    head: Point
    length: Length
    diameter: Annotated[Number, Field(gt=0, le=10, description="diameter, in m")]
    spacing: Length
    reduction: Annotated[Number, Field(ge=1, description="divisor of the limit force")] = 1
    mobilisation: Literal["thrust", "full"] = "thrust"
    embedment: Annotated[Number, Field(ge=0, lt=1, description="share of the length")] = 0.2
    direction: Literal["horizontal", "tangent"] = "horizontal"
    application: Application = "active"
    shear_capacity: Capacity | None = None
    yield_moment: Capacity | None = None
    stages: StageNames | None = None

    @model_validator(mode="after")
    def _has_gap(self) -> Self:
        if self.spacing <= self.diameter:
            raise ValueError(
                gettext(
                    "spacing is centre to centre and must exceed diameter; draw a continuous wall as a region"
                )
            )
        return self


class Reinforcement(Frozen):
    """A row of anchors or nails, or a geogrid; or several, repeated up a face.

    Give `tail`, or `length` and `inclination`. Give the strength as `tensile` or as `capacity`. Give the
    pull-out resistance as `bond`, `bond_stress` or `interaction`; by default it is unlimited.

    Attributes:
        kind: "anchor", "nail" or "geogrid".
        head: The (x, y) of its end at the face, in m.
        tail: The (x, y) of its end in the ground, in m.
        length: From head to tail, in m. It is filled in if `tail` is given.
        inclination: In degrees below the horizontal. A geogrid is level by default.
        towards: The side of the head on which the tail is, "left" or "right"; by default that of the slope.
        count: The number of rows.
        vertical_spacing: From each row to the next, in m; negative if the pattern goes down the face.
        tensile: Design tensile resistance, in kN per metre run.
        bond: Design pull-out resistance of one metre of its length, in kN per metre run.
        spacing: Between the bars of a row, along the slope, in m.
        capacity: Characteristic tensile resistance of one bar, in kN.
        capacity_factor: Divides `capacity`; by default 1.15.
        hole_diameter: In m.
        bond_stress: The limit shear stress between grout and ground, in kPa.
        bond_factor: Divides `bond_stress`; by default 2.16.
        interaction: The bond of a geogrid is 2 · interaction · σ′v · tan φ, at each point of it.
        sliding: The share of the soil's strength that is left along a geogrid; by default `interaction`.
        bonded_length: The length before the tail that is bonded, in m; by default all of it.
        facing: Whether its head is held. If not, it can also pull out of the sliding mass. By default only a
            geogrid has no facing.
        wrap: The length, in m, by which a geogrid is turned back into the fill above it. That holds its head.
        application: A "passive" force is divided by Fs; an "active" one is not.
        stages: The names of the stages that it is in; by default all.
    """

    kind: Literal["anchor", "nail", "geogrid"]
    head: Point
    tail: Point | None = None
    length: Length | None = None
    inclination: (
        Annotated[Number, Field(gt=-90, lt=90, description="degrees below the horizontal")] | None
    ) = None
    towards: Side | None = None
    count: Annotated[Whole, Field(ge=1, le=MAX_PARTS)] = 1
    vertical_spacing: Annotated[Number, Field(ge=-100, le=100, description="length, in m")] | None = None
    tensile: Capacity | None = None
    bond: Capacity | None = None
    spacing: Length | None = None
    capacity: Capacity | None = None
    capacity_factor: Divisor | None = None
    hole_diameter: Annotated[Number, Field(gt=0, le=2, description="diameter, in m")] | None = None
    bond_stress: Annotated[Number, Field(ge=5, le=1e4, description="shear stress, in kPa")] | None = None
    bond_factor: Divisor | None = None
    interaction: Annotated[Number, Field(gt=0, le=2, description="share of tan φ")] | None = None
    sliding: Annotated[Number, Field(gt=0, le=1, description="share of the soil's strength")] | None = None
    bonded_length: Length | None = None
    facing: bool | None = None
    wrap: Length | None = None
    application: Application = "passive"
    stages: StageNames | None = None

    @property
    def span(self) -> float:
        """The length, however it was given."""
        return math.dist(self.head, self.tail) if self.tail else self.length or 0.0

    @property
    def has_facing(self) -> bool:
        return self.kind != "geogrid" if self.facing is None else self.facing

    @property
    def factors(self) -> dict[str, float]:
        """Those that were applied, by key."""
        found = {"capacity_factor": self.capacity_factor or CAPACITY_FACTOR} if self.capacity else {}
        return found | ({"bond_factor": self.bond_factor or BOND_FACTOR} if self.bond_stress else {})

    @property
    def design_tensile(self) -> float:
        """In kN per metre run."""
        if self.capacity and self.spacing:
            return self.capacity / self.factors["capacity_factor"] / self.spacing
        return self.tensile or 0.0

    @property
    def design_bond(self) -> float | None:
        """In kN per metre run and per metre of length. None if it is unlimited, or follows the overburden."""
        if self.bond_stress and self.hole_diameter and self.spacing:
            return (
                math.pi * self.hole_diameter * self.bond_stress / self.factors["bond_factor"] / self.spacing
            )
        return self.bond

    @property
    def sliding_share(self) -> float:
        """The share of the soil's strength that is left along it."""
        return self.sliding or min(self.interaction or 1.0, 1.0)

    @model_serializer(mode="wrap")
    def _as_given(self, dump: SerializerFunctionWrapHandler) -> Any:
        # A length that was worked out would contradict the tail when it is read back.
        return {key: value for key, value in dump(self).items() if key != "length" or not self.tail}

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        given = {key for key in self.model_fields_set if getattr(self, key) is not None}
        if problem := next(_key_problems(given, self.kind), None):
            raise ValueError(problem)
        if self.count > 1 and abs(self.vertical_spacing or 0) < _LEAST_SPACING:
            raise ValueError(
                gettext(
                    "count needs a vertical_spacing between the rows, of {least_spacing} m or more",
                    least_spacing=_LEAST_SPACING,
                )
            )
        if self.vertical_spacing is not None and "count" not in given:
            raise ValueError(gettext("vertical_spacing needs count, the number of rows: add it"))
        if self.wrap and self.facing:
            raise ValueError(gettext("a facing holds the head by itself: remove facing, or wrap"))
        return self

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.span == 0:
            raise ValueError(gettext("head and tail are the same point: move one"))
        if self.bonded_length is not None and self.bonded_length > self.span * 1.001:
            raise ValueError(
                gettext(
                    "bonded_length exceeds the {span:.2f} m from head to tail: shorten it", span=self.span
                )
            )
        # Programs read `length` of any reinforcement. It is not marked as set, so copies work it out again.
        if self.tail:
            self.__dict__["length"] = self.span
            self.model_fields_set.discard("length")
        return self


def _key_problems(given: set[str], kind: str) -> Iterator[str]:
    for key in sorted(given & set(_OF_BARS if kind == "geogrid" else _OF_GEOGRIDS)):
        yield (
            gettext(
                "{key} is for bars: give a geogrid's tensile per metre run, and its interaction or bond",
                key=key,
            )
            if kind == "geogrid"
            else gettext("{key} is for geogrids: remove it, or change kind", key=key)
        )
    for keys, missing in _ALTERNATIVES:
        if len(chosen := [key for key in keys if key in given]) > 1:
            yield gettext("give either {one} or {other}, not both", one=chosen[0], other=chosen[1])
        elif missing and not chosen:
            yield str(missing)
    for key, needed in _NEEDS:
        if key in given and given.isdisjoint(needed):
            yield gettext(
                "{key} needs {needed}: add that, or remove {key}",
                key=key,
                needed=gettext(" or ").join(needed),
            )
    if kind != "geogrid" and "length" in given and "inclination" not in given:
        yield gettext("length needs inclination, in degrees below the horizontal: add it")
