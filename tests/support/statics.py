"""Checks of a reported surface from first principles. They share no code with the kernels."""

from types import SimpleNamespace

import numpy as np
import shapely

RIGOROUS = ("morgenstern-price", "spencer")
JANBU = ("janbu", "janbu-corrected")


def assert_in_equilibrium(surface, method, tolerance=1e-6):
    """Recompute what `method` satisfies from the slice forces of one surface of `results.to_dict()`.

    Forces must balance within `tolerance` of the total load, and moments of that times the width.
    """
    assert method in (*RIGOROUS, *JANBU, "bishop", "ordinary"), f"unknown method {method!r}"
    s = _slices(surface)
    load = s.weight.sum() + np.hypot(s.load_x, s.load_y).sum()
    assert load > 0, "the mass weighs nothing"

    def vanishes(what, residual):
        shares = np.abs(np.atleast_1d(residual)) / load
        worst = np.argmax(shares)
        place = f" at index {worst} of {shares.size}" if shares.size > 1 else ""
        assert shares[worst] <= tolerance, f"{what}: off by {shares[worst]:.3g} of the load{place}"

    # Everything on a slice but the forces from its neighbours.
    fx = s.seismic_x + s.load_x + s.support_x - s.base_normal * s.sin + s.head * s.base_shear * s.cos
    fy = s.seismic_y + s.load_y + s.support_y + s.base_normal * s.cos + s.head * s.base_shear * s.sin
    fy -= s.weight

    vanishes("kv times the weight", s.seismic_y + surface["kv"] * s.weight)
    kh = np.abs(s.seismic_x).sum() / s.weight.sum()
    vanishes("kh times the weight, towards the toe", s.seismic_x + s.head * kh * s.weight)

    fs = surface["fs"] / (surface["f0"] if method == "janbu-corrected" else 1)
    friction = (s.base_normal - s.pore_pressure * s.length) * np.tan(np.radians(s.phi))
    vanishes("Mohr-Coulomb", s.base_shear - (s.c * s.length + friction) / fs)

    by_forces_alone = method in JANBU or (method in RIGOROUS and surface["lambda"] is None)
    if method not in RIGOROUS:
        vanishes("interslice shear", s.interslice_shear)
    elif surface["lambda"] is None:
        chord = np.interp(s.x, s.x[[0, -1]], s.y[[0, -1]])
        assert np.abs(s.y - chord).max() <= 1e-4 * s.width, "lambda is None, but the surface is not plane"
    else:
        shape = 1 if method == "spencer" else np.sin(np.pi * (s.x - s.x[0]) / s.width)
        carried = surface["lambda"] * shape * (s.interslice_normal - s.interslice_water)
        vanishes("interslice function", s.interslice_shear - carried)

    if method != "ordinary":
        vanishes("vertical balance of a slice", fy - s.head * np.diff(s.interslice_shear))
        vanishes("vertical balance of the mass", fy.sum())
    if method in RIGOROUS + JANBU:
        vanishes("horizontal balance of a slice", fx - np.diff(s.interslice_normal))
        vanishes("interslice force at the ends", s.interslice_normal[[0, -1]])
        vanishes("horizontal balance of the mass", fx.sum())
    if not by_forces_alone:
        axis = (s.x_mid.mean(), s.y_mid.mean()) if method in RIGOROUS else surface["axis"]
        assert axis is not None, f"{method} needs an axis"
        about_bases = s.load_moment + s.support_moment - (s.centroid_y - s.y_mid) * s.seismic_x
        moment = (s.x_mid - axis[0]) * fy - (s.y_mid - axis[1]) * fx + about_bases
        vanishes("moment balance of the mass", moment.sum() / s.width)


def _slices(surface):
    """The slice table as arrays, with each base's geometry. `head` is +1 where the head is on the right."""
    table = {k: v for k, v in surface["slices"].items() if k not in ("material", "thrust_y")}
    s = SimpleNamespace(**{name: np.array(column, dtype=float) for name, column in table.items()})
    for name, column in vars(s).items():
        edges = name in ("x", "y") or name.startswith("interslice")
        assert len(column) == len(s.weight) + edges, f"{name} has the wrong length"
        assert np.isfinite(column).all(), f"{name} is not finite"
    dx, dy = np.diff(s.x), np.diff(s.y)
    assert (dx > 0).all(), "x does not rise"
    s.width = s.x[-1] - s.x[0]
    off = shapely.hausdorff_distance(shapely.linestrings(s.x, s.y), shapely.linestrings(surface["points"]))
    assert off <= 1e-3 * s.width, f"the slice bases are {off:.3g} m off the surface's points"
    s.length = np.hypot(dx, dy)
    s.cos, s.sin = dx / s.length, dy / s.length
    s.x_mid, s.y_mid = s.x[:-1] + dx / 2, s.y[:-1] + dy / 2
    s.head = {"left": 1, "right": -1}[surface["towards"]]
    return s


def assert_weights(project, surface, tolerance=1e-6):
    """Compare the slices' total weight with areas cut from the project's strata, regions and water table."""
    expected = weight_above(project, surface["points"])
    found = sum(surface["slices"]["weight"])
    # A piece under 1 mm wide takes the height of the slice that it joins.
    joined = 1e-3 * max(np.divide(surface["slices"]["weight"], np.diff(surface["slices"]["x"])))
    assert abs(found - expected) <= tolerance * expected + joined, (
        f"the slices weigh {found}, the areas {expected}"
    )


def weight_above(project, points):
    """The weight of the ground over a polyline, in kN per metre run."""
    section, table = project.section, project.water.table
    outlines = [points, section.ground, table, *(s.top for s in section.strata)]
    outlines += [region.polygon for region in section.regions]
    corners = np.concatenate([outline for outline in outlines if outline is not None])
    (left, floor), (right, sky) = corners.min(axis=0) - 1, corners.max(axis=0) + 1

    def under(line):
        return _area([*line, (line[-1][0], floor), (line[0][0], floor)])

    # A stratum stops where its top does, but the water table goes on level.
    if table is not None:
        table = _rising(table)
        table = [(left, table[0][1]), *table, (right, table[-1][1])]
    points = _rising(points)
    remaining = _area([*points, (points[-1][0], sky), (points[0][0], sky)])
    if section.ground is not None:
        remaining &= under(section.ground)
    layers = [(s.material, remaining if s.top is None else under(s.top)) for s in section.strata]
    layers += [(region.material, _area(region.polygon)) for region in section.regions]

    weight = 0.0
    for name, shape in reversed(layers):
        part, remaining = remaining & shape, remaining - shape
        material = project.materials[name]
        wet = 0 if table is None else (part & under(table)).area
        weight += material.gamma * (part.area - wet) + (material.gamma_sat or material.gamma) * wet
    return weight


def _rising(line):
    return list(line if line[0][0] <= line[-1][0] else line[::-1])


def _area(ring):
    return shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)
