"""Design strengths."""

from collections.abc import Mapping

from slopestab.codes import notices
from slopestab.i18n.language import gettext
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.material import Material, strength_for, strengths_of
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.strength import Strength


def used_materials(project: Project) -> dict[str, Material]:
    """The materials that the section and the joints name."""
    names = {stratum.material for stratum in project.section.strata}
    names |= {region.material for region in project.section.present_regions.values()}
    names |= {joint.material for joint in project.joints}
    return {name: material for name, material in project.materials.items() if name in names}


def with_both_strengths(project: Project) -> list[str]:
    """The section's materials that are both drained and undrained."""
    return [name for name, m in used_materials(project).items() if len(strengths_of(m)) > 1]


def design_strengths(project: Project, check: Check, factors: Mapping[str, float]) -> dict[str, Strength]:
    """For each material, the one strength that the check uses, factored."""
    if check.term is None and (names := with_both_strengths(project)):
        raise InputError(
            gettext(
                'a drained and an undrained strength are both given for {names}: add term = "short" to the '
                'check to use cu, or term = "long" to use c and phi',
                names=", ".join(map(repr, names)),
            )
        )
    return {
        name: strength_for(material, short_term=check.term == "short").factored(factors)
        for name, material in project.materials.items()
    }


def strength_notices(project: Project, check: Check) -> list[Notice]:
    names = [name for name, m in used_materials(project).items() if m.undrained and not m.drained]
    return [notices.CU_IN_LONG_TERM(names=", ".join(names))] if names and check.term == "long" else []
