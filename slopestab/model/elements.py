"""Reinforcements as the analysis takes them: one element for each row of a pattern."""

from slopestab.model.geometry import geometry_of
from slopestab.model.placement import ReinforcingElement, place_elements
from slopestab.model.project import Project


def elements_of(project: Project) -> tuple[ReinforcingElement, ...]:
    """Those of one stage's model, in the order of a surface's `reinforcements`."""
    geometry = geometry_of(project.section)
    return tuple(
        element
        for number, given in project.numbered("reinforcements")
        for element in place_elements(number, given, geometry)
    )
