"""What a soil with cu_ratio has consolidated under, in one check."""

from typing import NamedTuple

from slopestab.model.check import Check
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats
from slopestab.model.project import Project
from slopestab.model.seepage_rules import seepage_problems
from slopestab.model.stage_model import model_of
from slopestab.model.valid_parts import ValidParts


class Consolidation(NamedTuple):
    """The state before the works is that of the project without stages, and that of its first stage."""

    # By material: the share of its weight that counts, where the check gives one.
    shares: dict[str, float]
    # The numbers of the regions that are fills, or name their stages.
    new_regions: frozenset[int]
    # The ground before the works, where the stage has another. Soil above any of these lines is new.
    grounds: tuple[Floats, ...]
    # The models before the works whose water is not the stage's.
    waters: tuple[Project, ...]


def consolidation_of(project: Project, check: Check) -> Consolidation:
    """`project` has all its stages."""
    model = model_of(project, check.stage)
    before = [model_of(project, None), model_of(project, project.stages[0].name)] if check.stage else []
    regions = model.section.present_regions
    return Consolidation(
        dict(check.consolidated or {}),
        frozenset(n for n, one in regions.items() if one.fill or project.section.regions[n - 1].stages),
        tuple(
            geometry_of(one.section).ground for one in before if one.section.ground != model.section.ground
        ),
        tuple(
            one
            for one in before
            if _has_water(one) and (one.water.table, one.seepage) != (model.water.table, model.seepage)
        ),
    )


def _has_water(model: Project) -> bool:
    """The project's own seepage may hold only the defaults of its stages, and describe no flow."""
    if model.seepage is None:
        return model.water.table is not None
    return not any(seepage_problems(ValidParts.of(dict(model)), geometry_of(model.section)))
