"""A short way to write the model of a problem. It gives the keys of a project file."""

from string import ascii_uppercase
from typing import Any, NamedTuple

from slopestab.verification.problem import ProjectKeys

Points = list[tuple[float, float]]


class SoilZones(NamedTuple):
    outlines: tuple[str | Points, ...]
    material: ProjectKeys


def xy(text: str) -> Points:
    """The points of "x y, x y, ...", in m."""
    return [(float(x), float(y)) for x, y in map(str.split, text.split(","))]


def soil(*outlines: str | Points, **material: Any) -> SoilZones:
    """A material, and the polygons that it fills."""
    return SoilZones(outlines, material)


def model(*soils: SoilZones, **others: Any) -> ProjectKeys:
    """The materials are lettered in their order, so that their names need no translation."""
    lettered = dict(zip(ascii_uppercase, soils, strict=False))
    regions = [
        {"material": letter, "polygon": xy(outline) if isinstance(outline, str) else outline}
        for letter, zones in lettered.items()
        for outline in zones.outlines
    ]
    materials = {letter: zones.material for letter, zones in lettered.items()}
    return {"materials": materials, "section": {"regions": regions}, **others}


def power_law(factor: float, power: float, highest: float) -> Points:
    """τ = factor·σ′^power as a table, in kPa. The points crowd towards 0, where the curve bends most."""
    stresses = (float(f"{0.05 * (highest / 0.05) ** (n / 39):.3g}") for n in range(40))
    return [(0, 0), *((stress, round(factor * stress**power, 6)) for stress in stresses)]


def reinforcements(kind: str, *ends: str, **common: Any) -> list[ProjectKeys]:
    """Elements that differ only in their head and tail."""
    return [{"kind": kind, "head": head, "tail": tail, **common} for head, tail in map(xy, ends)]


def fixed_head(along: str, level: float) -> ProjectKeys:
    return {"along": xy(along), "level": level}


def given_circle(x: float, y: float, radius: float, **check: Any) -> ProjectKeys:
    return {"surface": {"centre": (x, y), "radius": radius}, **check}


def given_line(points: str | Points, axis: tuple[float, float] | None = None, **check: Any) -> ProjectKeys:
    line = xy(points) if isinstance(points, str) else points
    return {"surface": {"points": line} | ({"axis": axis} if axis else {}), **check}


def search(shape: str, towards: str, window: ProjectKeys | None = None, **check: Any) -> ProjectKeys:
    return {"search": {"shape": shape, "towards": towards, **(window or {})}, **check}


def slices_check(name: str, method: str, analysis: ProjectKeys) -> ProjectKeys:
    """By the slices alone and with no partial factors, unless `analysis` says otherwise."""
    return {"name": name, "situation": "characteristic", "method": method, "bounds": False, **analysis}
