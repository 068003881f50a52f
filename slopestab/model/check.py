"""What to verify, by which method, on which surfaces."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import (
    Coordinate,
    Frozen,
    Line,
    Name,
    Number,
    Point,
    Range,
    Ring,
    Share,
    StageNames,
    Whole,
)
from slopestab.model.seepage import Drawdown

Method = Literal["morgenstern-price", "spencer", "bishop", "janbu", "janbu-corrected", "ordinary"]
# The methods that balance both forces and moments, and so have a λ.
RIGOROUS = ("morgenstern-price", "spencer")
Situation = Literal["static", "seismic", "characteristic"]
Work = Literal["cut-or-fill", "natural-slope", "wall", "pile-wall"]
Side = Literal["left", "right"]
# What brings a local slip about.
Cause = Literal["load-edge", "bearing", "line-load", "no-facing", "facing", "face"]
# Enough to confirm or disprove the slices; a tight bracket; or none.
BoundsOption = Literal["auto"] | StrictBool
Adverse = Annotated[Number, Field(ge=1, le=5, description="partial factor")]
Favourable = Annotated[Number, Field(ge=0, le=1, description="partial factor")]


class Search(Frozen):
    """Where to look for the critical surface. Lengths are in m.

    Attributes:
        shape: "polyline" or "circle".
        towards: The direction of sliding, "left" or "right"; by default both.
        toe: The range of x in which the lower end may lie.
        head: The range of x in which the upper end may lie.
        lowest: The lowest level that a surface may reach.
        min_depth: The least thickness of a slide that takes the verdict. It replaces the default rule on size.
        min_segment: The least length of a polyline's segments.
        follow_base: A circle that meets the hard base runs along it.
        obstacles: Polygons that no surface may cross.
        samples: The number of random trial surfaces.
        effort: Multiplies the number of independent restarts.
        seed: The seed of the random numbers.
    """

    shape: Literal["polyline", "circle"] = "polyline"
    towards: Side | None = None
    toe: Range | None = None
    head: Range | None = None
    lowest: Coordinate | None = None
    min_depth: Annotated[Number, Field(ge=0)] | None = None
    min_segment: Annotated[Number, Field(ge=0)] = 0
    follow_base: bool = False
    obstacles: tuple[Ring, ...] = ()
    samples: Annotated[Whole, Field(ge=1, le=10**9)] | None = None
    effort: Annotated[Number, Field(ge=0.1, le=1000)] = 1
    seed: Annotated[Whole, Field(ge=0, lt=2**63)] = 0

    @model_validator(mode="after")
    def _segments_need_polylines(self) -> Self:
        if self.shape == "circle" and self.min_segment:
            raise ValueError(gettext("a circle has no segments: remove min_segment, or use min_depth"))
        return self


class Surface(Frozen):
    """One given slip surface: a polyline or a circle. Coordinates are (x, y), in m.

    Attributes:
        points: The points of a polyline.
        axis: For a polyline, the moment axis of Bishop's and the Ordinary method.
        centre: The centre of a circle.
        radius: Its radius.
    """

    points: Line | None = None
    axis: Point | None = None
    centre: Point | None = None
    radius: Annotated[Number, Field(gt=0, le=1e6)] | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        polyline = self.points is not None and self.centre is None and self.radius is None
        circle = self.centre is not None and self.radius is not None and not (self.points or self.axis)
        if not (polyline or circle):
            raise ValueError(gettext("give either points (and optionally axis), or centre and radius"))
        return self


class Factors(Frozen):
    """Partial factors that replace the code's in one check.

    Attributes:
        gamma_phi: Divides tan φ′.
        gamma_c: Divides c′.
        gamma_cu: Divides cu.
        gamma_rock: Divides the shear strength of Hoek-Brown rock.
        gamma_g2_favourable: Multiplies a non-structural load that holds the slide.
        gamma_g2_unfavourable: Multiplies one that drives it.
        gamma_q_favourable: Multiplies a variable load that holds the slide.
        gamma_q_unfavourable: Multiplies one that drives it.
    """

    gamma_phi: Adverse | None = None
    gamma_c: Adverse | None = None
    gamma_cu: Adverse | None = None
    gamma_rock: Adverse | None = None
    gamma_g2_favourable: Favourable | None = None
    gamma_g2_unfavourable: Adverse | None = None
    gamma_q_favourable: Favourable | None = None
    gamma_q_unfavourable: Adverse | None = None


class Check(Frozen):
    """One verification.

    Attributes:
        name: Names the check in the results and in their files.
        stage: The stage that it checks. Without one, it checks the items that name no stage.
        stages: In place of `stage`: it is run in each of these, as a check named STAGE-NAME.
        situation: "static", "seismic", or "characteristic" for no partial factors.
        work: "cut-or-fill" or "natural-slope"; or "wall" or "pile-wall", for the slides that pass under one.
        wall_material: The material whose regions are the wall; by default every structure or impenetrable one.
        limit_state: "SLV" or "SLD", for a seismic check.
        term: "short" uses cu, and "long" uses c and phi, in materials that have both.
        drawdown: The water after a rapid drawdown. Each surface is then analysed in three stages.
        consolidated: By material, the share of its weight under which soil with cu_ratio has consolidated. By
            default it is 0 for fills and for what a stage adds, and 1 for other soil.
        method: "morgenstern-price", "spencer", "bishop", "janbu", "janbu-corrected" or "ordinary".
        slices: The least number of slices.
        kh: Replaces the code's horizontal seismic coefficient, in g.
        kv: Replaces the code's vertical one, in g, positive downward.
        beta_s: Replaces the code's βs.
        required: Replaces the code's required Fs.
        yield_coefficient: Also find ky, the kh at which Fs is 1.
        bounds: Limit analysis: "auto" to confirm or disprove the slices, True for a tight bracket, False for
            none.
        substitute: Whether another analysis replaces slices that are proved too low. By default it does, unless
            the check names a method or a shape.
        factors: Partial factors that replace the code's.
        search: Where to search; by default the whole section.
        surface: One given surface, in place of a search.
    """

    name: Name
    stage: Name | None = None
    stages: StageNames | None = None
    situation: Situation = "static"
    work: Work = "cut-or-fill"
    wall_material: str | None = None
    limit_state: Literal["SLV", "SLD"] = "SLV"
    term: Literal["short", "long"] | None = None
    drawdown: Drawdown | None = None
    consolidated: dict[Name, Share] | None = None
    method: Method = "morgenstern-price"
    slices: Annotated[Whole, Field(ge=10, le=5000)] = 50
    kh: Annotated[Number, Field(ge=0, le=1.5, description="seismic coefficient, in g")] | None = None
    kv: Annotated[Number, Field(gt=-1, lt=1, description="seismic coefficient, in g")] | None = None
    beta_s: Annotated[Number, Field(gt=0, le=1)] | None = None
    required: Annotated[Number, Field(gt=0, le=10)] | None = None
    yield_coefficient: bool = False
    bounds: BoundsOption = "auto"
    substitute: bool | None = None
    factors: Factors | None = None
    search: Search | None = None
    surface: Surface | None = None

    @model_validator(mode="after")
    def _search_or_surface(self) -> Self:
        if self.search is not None and self.surface is not None:
            raise ValueError(gettext("give either search or surface, not both"))
        if self.bounds is True and self.surface is not None:
            raise ValueError(gettext("bounds are on the least Fs of a search: remove bounds, or surface"))
        if self.bounds is True and self.drawdown:
            raise ValueError(
                gettext(
                    "in a drawdown the strength depends on the surface, so it has no bounds: remove bounds"
                )
            )
        if self.stage and self.stages:
            raise ValueError(gettext("give either stage or stages, not both"))
        if self.wall_material is not None and not self.is_of_wall:
            raise ValueError(
                gettext('wall_material acts only in a wall check: write work = "wall", or remove it')
            )
        return self

    @property
    def is_of_wall(self) -> bool:
        return self.work in ("wall", "pile-wall")

    @property
    def stage_names(self) -> tuple[str | None, ...]:
        return self.stages or (self.stage,)

    def in_each_stage(self) -> tuple[Self, ...]:
        """The checks that it stands for."""
        return tuple(
            self.model_copy(update={"name": f"{stage}-{self.name}", "stage": stage, "stages": None})
            for stage in self.stages or ()
        ) or (self,)

    @property
    def has_bounds(self) -> bool:
        return self.surface is None and self.drawdown is None and self.bounds is not False

    @property
    def may_substitute(self) -> bool:
        if self.substitute is not None:
            return self.substitute
        return "method" not in self.model_fields_set and not (
            self.search and "shape" in self.search.model_fields_set
        )

    def with_search_defaults(self, defaults: Search | None) -> Self:
        """A copy whose search takes from `defaults` each key that it does not set itself."""
        if defaults is None or self.surface is not None:
            return self
        own = self.search or Search()
        values = {name: getattr(own, name) for name in own.model_fields_set}
        if values.get("shape") == "circle":
            values.setdefault("min_segment", 0)
        return self.replace(search=defaults.replace(**values))
