"""Whether a section has rock, or saturated soil: the seismic clauses treat each apart.

No key of a material says which it is, so its strength and weight must tell. The limits are the program's own.
"""

import shapely

from slopestab.model.check import Check
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import Floats, extend_line
from slopestab.model.material import Material
from slopestab.model.polygons import polygon_under
from slopestab.model.project import Project
from slopestab.model.water_steps import water_line
from slopestab.seepage.water import water_table_of

# From these values up a material is rock or concrete: c′ and cu in kPa, and unit weight in kN/m³.
_ROCK_COHESION, _ROCK_CU, _ROCK_WEIGHT = 100, 500, 24
# The share of the slope that tells a rock mass from a wall.
_ROCK_SHARE = 0.2
# In m². Less is the rounding of a line drawn along a contact.
_MIN_AREA = 1e-3


def rock_names(project: Project) -> list[str]:
    """The section's Hoek-Brown materials, and its Mohr-Coulomb rock if that is a real part of the slope."""
    geometry = geometry_of(project.section)
    zones = [zone for zone in geometry.zones if _is_hard(project.materials[zone.material])]
    names = {zone.material for zone in zones if project.materials[zone.material].hoek_brown}
    drained = {name for name, material in project.materials.items() if material.phi or material.envelope}
    if frictional := [zone for zone in zones if zone.material in drained]:
        # The slope is what stands above the lowest ground, which leaves out a deep bedrock.
        (left, right), levels = geometry.x_range, geometry.ground[:, 1]
        slope = shapely.box(left, levels.min(), right, levels.max() + 1)
        whole = sum(zone.polygon.intersection(slope).area for zone in geometry.zones)
        areas = [(zone.material, zone.polygon.intersection(slope).area) for zone in frictional]
        if sum(area for _, area in areas) >= _ROCK_SHARE * whole:
            names |= {name for name, area in areas if area > _MIN_AREA}
    return [name for name in project.materials if name in names]


def has_saturated_soil(project: Project, check: Check) -> bool:
    """Whether any soil of the section is undrained in this check, or has pore pressure."""
    geometry = geometry_of(project.section)
    for zone in geometry.zones:
        material = project.materials[zone.material]
        if material.impenetrable or _is_hard(material):
            continue
        if material.ru or (material.undrained and (check.term == "short" or not material.drained)):
            return True
        line = material.piezometric_line or water_table_of(project)
        if line and material.pore_pressure:
            under_water = _area_under(water_line(line, geometry.ground), geometry)
            if zone.polygon.intersection(under_water).area > _MIN_AREA:
                return True
    return False


def _is_hard(material: Material) -> bool:
    if material.hoek_brown or material.gamma >= _ROCK_WEIGHT:
        return True
    return (
        (material.c or 0) >= _ROCK_COHESION if material.phi else (material.cu or material.c or 0) >= _ROCK_CU
    )


def _area_under(line: Floats, geometry: Geometry) -> shapely.Geometry:
    floor = min(geometry.base[:, 1].min(), line[:, 1].min()) - 1
    return polygon_under(extend_line(line, *geometry.x_range), floor)
