"""The reference solver's external forces. Each is (x, y, fx, fy), in the section's axes."""

import itertools

import numpy as np
import shapely

from support.reference_soil import level, rising, water_level


def cracked(project, points, head):
    """The polyline up to where it is as deep as the crack, and the water in the crack. `head` is ±1."""
    crack = project.tension_crack
    if crack is None:
        return points, []
    lowered = shapely.LineString(np.array(project.section.ground) - (0, crack.depth))
    x, y = max(shapely.get_coordinates(lowered & shapely.LineString(points)), key=lambda p: head * p[0])
    kept = np.vstack([points[head * (points[:, 0] - x) < 0], (x, y)])
    water = crack.water_fill * crack.depth
    if water_level(project, np.array([x]))[0] > y + crack.depth:
        water = 0  # The pond fills it.
    push = (x, y + water / 3, -head * project.water.gamma * water**2 / 2, 0)
    return kept[np.argsort(kept[:, 0])], [push]


def loads(project, s, factors, kh_x, kv):
    """Surcharges, then line loads, each with its factor and its inertia. `kh_x` is signed like x."""
    every = [*project.surcharges, *project.line_loads]
    for load, factor in zip(every, [1] * len(every) if factors is None else factors, strict=True):
        if hasattr(load, "q"):
            total = np.interp(s.x, load.x, load.q_ends, left=0, right=0) * np.diff(s.edges)
            angle = np.radians(load.inclination)
            x, y, fx, fy = s.x, s.top, total * np.sin(angle), -total * np.cos(angle)
        else:
            (x, y), (fx, fy) = load.point, load.force
            if not s.edges[0] <= x <= s.edges[-1] or y < np.interp(x, s.x, s.y) - 0.1:
                continue
        mass = load.inertia * np.maximum(-fy, 0)
        yield x, y, factor * (fx + kh_x * mass), factor * (fy - kv * mass)


def pond(project, s, points):
    """Water pressure, normal to the outline of the mass from one end of the surface over to the other."""
    if project.water.table is None or project.section.ground is None:
        return
    ground = rising(project.section.ground)
    (left, _), (right, _) = points[[0, -1]]
    outline = [points[0], (left, level(ground, left + 1e-9))]
    outline += [point for point in ground if left < point[0] < right]
    outline += [(right, level(ground, right - 1e-9)), points[-1]]
    for (x0, y0), (x1, y1) in itertools.pairwise(outline):
        inner = s.edges[(s.edges > x0) & (s.edges < x1)]
        shares = np.linspace(0, 1, 400) if x0 == x1 else np.array([0, *(inner - x0) / (x1 - x0), 1])
        middle, part = (shares[1:] + shares[:-1]) / 2, np.diff(shares)
        x, y = x0 + middle * (x1 - x0), y0 + middle * (y1 - y0)
        # The water is on the lower side of a face, and must stand above the ground there.
        beside = 1e-6 * np.sign(y0 - y1) * (x0 == x1)
        water = water_level(project, x + beside)
        depth = np.maximum(water - y, 0) * (water > level(ground, x + beside) + 1e-5)
        force = project.water.gamma * depth * part
        yield x - beside, y, force * (y1 - y0), -force * (x1 - x0)


def pull(element, points, head, crack):
    """What an element whose head is in the mass gives: the least of its three resistances."""
    outline = points[::head].tolist()
    if crack:
        outline.append([outline[-1][0], outline[-1][1] + crack.depth])
    crossing = shapely.LineString([element.head, element.tail]) & shapely.LineString(outline)
    if crossing.is_empty:
        return points[0, 0], points[0, 1], 0, 0
    front = shapely.distance(crossing, shapely.Point(element.head))
    bonded, bond = element.bonded_length or element.length, element.bond or 1e30
    behind = min(element.length - front, bonded)
    facing = element.kind != "geogrid" if element.facing is None else element.facing
    force = min(element.tensile, bond * behind, np.inf if facing else bond * (bonded - behind))
    return crossing.x, crossing.y, *(force * np.subtract(element.tail, element.head) / element.length)
