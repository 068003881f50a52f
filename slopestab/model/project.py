"""A section with its soils, water, loads, supports, site and checks, and the files that it was read from."""

from collections.abc import Iterator
from typing import Any, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, field_serializer, model_validator

from slopestab.model import notices
from slopestab.model.base import MAX_PARTS, Frozen, Name, Point
from slopestab.model.check import Check, Search
from slopestab.model.cover import Cover
from slopestab.model.errors import InputError
from slopestab.model.loads import LineLoad, Surcharge
from slopestab.model.material import Material
from slopestab.model.notice import Notice, StatedWarning
from slopestab.model.section import Joint, Section, TensionCrack, Water
from slopestab.model.seepage import Seepage
from slopestab.model.seismic import Seismic
from slopestab.model.stage import Stage
from slopestab.model.studies import Studies
from slopestab.model.study_rules import study_problems
from slopestab.model.supports import PileRow, Reinforcement


class DrawingFrame(Frozen):
    """Where the section lies in its drawing: section point = drawing point * scale + shift, in x and y.

    `scale` holds the units and the vertical exaggeration; `shift` is in metres.
    """

    scale: tuple[float, float] = (1, 1)
    shift: Point = (0, 0)
    units: Literal["m", "cm", "mm"] = "m"


class Provenance(Frozen):
    """What the reader of a project file knows: its name, each input's SHA-256, and what it assumed."""

    file: str | None = None
    inputs: dict[str, str] = Field(default_factory=dict)
    notices: tuple[Notice, ...] = ()
    drawing: DrawingFrame | None = None


def file_prefix(provenance: Provenance) -> str:
    """What a message about the project starts with: the name of its file, if it has one."""
    return f"{provenance.file}: " if provenance.file else ""


class Project(Frozen):
    """Everything that one run needs. Units are m, kPa, kN/m³ and degrees, and y is upward.

    Attributes:
        format: The version of the file format.
        title: The title of the report.
        report: The client, site, designer, date and revision on the report's cover.
        code: "NTC2018" or "NTC2008".
        materials: The materials, by name.
        section: The ground, strata and regions.
        water: The water table.
        seepage: Steady flow, computed in place of a water table.
        stages: States of the section, such as before and after the works.
        joints: Joints, liners and old slip surfaces.
        surcharges: Pressures on the ground, or at a founding level.
        line_loads: Forces at points.
        piles: Rows of piles.
        reinforcements: Anchors, nails and geogrids.
        tension_crack: A crack at the head of every surface.
        seismic: The site.
        search: Defaults for the search of every check.
        checks: The verifications. By default a static one and, with a site, a seismic one, in each stage.
        warnings: Texts for every result to carry, each with `en`, `it` or both.
        studies: Design questions for `study` to answer.
        provenance: The files that it was read from. `load` fills this in.
    """

    format: Literal[1] = 1
    title: str = ""
    report: Cover = Field(default_factory=Cover)
    code: Literal["NTC2018", "NTC2008"] = "NTC2018"
    materials: dict[Name, Material] = Field(max_length=MAX_PARTS)
    section: Section
    water: Water = Field(default_factory=Water)
    seepage: Seepage | None = None
    stages: tuple[Stage, ...] = Field(default=(), max_length=MAX_PARTS)
    joints: tuple[Joint, ...] = Field(default=(), max_length=MAX_PARTS)
    surcharges: tuple[Surcharge, ...] = Field(default=(), max_length=MAX_PARTS)
    line_loads: tuple[LineLoad, ...] = Field(default=(), max_length=MAX_PARTS)
    piles: tuple[PileRow, ...] = Field(default=(), max_length=MAX_PARTS)
    reinforcements: tuple[Reinforcement, ...] = Field(default=(), max_length=MAX_PARTS)
    tension_crack: TensionCrack | None = None
    seismic: Seismic | None = None
    search: Search | None = None
    checks: tuple[Check, ...] = Field(default=(), max_length=MAX_PARTS)
    warnings: tuple[StatedWarning, ...] = Field(default=(), max_length=MAX_PARTS)
    studies: Studies = Field(default_factory=Studies)
    provenance: Provenance = Field(default_factory=Provenance)

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed. If it was read from files, its results warn of that."""
        if changes and self.provenance.inputs and "provenance" not in changes:
            warnings = dict.fromkeys((*self.provenance.notices, notices.CHANGED()))
            changes["provenance"] = self.provenance.replace(notices=tuple(warnings))
        return super().replace(**changes)

    def numbered(self, key: str) -> Iterator[tuple[int, Any]]:
        """The items of a list such as `piles`, each with its number in the project, from 1."""
        return enumerate(getattr(self, key), 1)

    @field_serializer("stages", mode="wrap")
    def _with_water_defaults(self, stages: tuple[Stage, ...], dump: SerializerFunctionWrapHandler) -> Any:
        # Stored water and seepage have every key, and would hide the project's when they are read back.
        return dump(
            tuple(
                one.replace(
                    water=one.water and one.water_over(self.water),
                    seepage=one.seepage and one.seepage_over(self.seepage),
                )
                for one in stages
            )
        )

    @field_serializer("checks", mode="wrap")
    def _with_search_defaults(self, checks: tuple[Check, ...], dump: SerializerFunctionWrapHandler) -> Any:
        # A stored search has every key, and would hide the project's defaults when it is read back.
        return dump(tuple(check.with_search_defaults(self.search) for check in checks))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        # Imported here, because it loads Shapely.
        from slopestab.model.consistency import contradictions

        if problems := contradictions(dict(self)):
            raise InputError("\n".join(problems))
        if problems := list(study_problems(self)):
            raise InputError("\n".join(problems))
        return self
