"""Section EE, drawn in each style, read by `init`, and analysed on the report's two given surfaces."""

import math
import random
from functools import partial
from itertools import pairwise

import numpy as np
import pytest
import shapely
from ezdxf.math import ConstructionArc, Matrix44, Vec2
from support.drawings import completed, content, document, drafted, label, saved
from support.section_ee import LAYERS, LINES, assert_is_section_ee, soil, zones


def rings(zone):
    return [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(zone.polygon)]


def with_water():
    return document(("FALDA", LINES["FALDA"]))


def with_names(dxf):
    for zone in zones():
        circle = shapely.maximum_inscribed_circle(zone.polygon, 1e-4)
        label(dxf, zone.material.upper(), circle.coords[0], min(circle.length, 0.8))
    dxf.modelspace().add_linear_dim((0, 50), (0, 30), (126.44, 46.35)).render()
    label(dxf, "+33.43", (50, 28))
    return dxf


def scatter(dxf, layer, lines, chance):
    """As loose LINEs, in any order and direction, some twice, some short of their ends and some past them."""
    segments = [pair for line in lines for pair in pairwise(map(Vec2, line))]
    for start, end in chance.sample(segments, len(segments)):
        along = (end - start).normalize() if start.distance(end) > 0.5 else Vec2()
        ends = [
            start - along * chance.choice([0, 0, -0.004, 0.03]),
            end + along * chance.choice([0, 0, -0.008, 0.01]),
        ]
        for _ in range(chance.choice([1, 1, 2])):
            dxf.modelspace().add_line(*chance.sample(ends, 2), dxfattribs={"layer": layer})


def top_lines(version="R2018", binary=False):
    return content(document(*LAYERS.items(), version=version), binary)


def polylines_3d():
    dxf = document()
    for layer, points in LAYERS.items():
        dxf.modelspace().add_polyline3d([(x, y, 7) for x, y in points[::-1]], dxfattribs={"layer": layer})
    return dxf


def on_the_map():
    """3D lines along a trace that runs north-west, with their levels in z."""
    dxf = document()
    for layer, points in LAYERS.items():
        vertices = [(1_612_000 - 0.6 * x, 4_921_000 + 0.8 * x, y) for x, y in points]
        dxf.modelspace().add_polyline3d(vertices, dxfattribs={"layer": layer})
    return dxf


def accented_names():
    names = {"TERRENO": "Profilo sommità", "FALDA": "falda Località Già"}
    return document(
        *((names.get(name, name.title()), line) for name, line in LAYERS.items()), version="R2000"
    )


def loose_lines(seed=0):
    dxf, chance = document(), random.Random(seed)
    for layer, points in LAYERS.items():
        scatter(dxf, layer, [points], chance)
    return dxf


def short_of_the_edge():
    def trimmed(line):
        return shapely.get_coordinates(shapely.clip_by_rect(shapely.LineString(line), 0.7, 0, 125.2, 99))

    return document(*((n, trimmed(p) if n.startswith(("TETTO", "FALDA")) else p) for n, p in LAYERS.items()))


def curves():
    """Each long segment of a top is bent by 2 mm, as a bulge, an arc, a spline or an ellipse."""
    dxf = document(*((name, line) for name, line in LAYERS.items() if not name.startswith("TETTO")))
    space = dxf.modelspace()
    for name in (name for name in LAYERS if name.startswith("TETTO")):
        for index, (start, end) in enumerate(pairwise(map(Vec2, LAYERS[name]))):
            attributes, bend = {"layer": name}, (end - start).orthogonal().normalize(-0.002)
            middle = start.lerp(end)
            if index % 4 == 0:
                space.add_lwpolyline(
                    [(*start, 0.004 / start.distance(end)), (*end, 0)], "xyb", dxfattribs=attributes
                )
            elif index % 4 == 1:
                ConstructionArc.from_3p(start, end, middle + bend).add_to_layout(space, dxfattribs=attributes)
            elif index % 4 == 2:
                space.add_spline([start, middle + bend, end], dxfattribs=attributes)
            else:
                space.add_ellipse(
                    middle, end - middle, 0.004 / start.distance(end), 0, math.pi, dxfattribs=attributes
                )
    return dxf


def nested_blocks():
    """Drawn mirrored, at half size, inside a block that is itself turned and stretched."""
    dxf = document()
    inner, outer = dxf.blocks.new("inner", base_point=(3, 4)), dxf.blocks.new("outer")
    placed = outer.add_blockref(
        "inner", (5, -2), dxfattribs={"xscale": -2, "yscale": 2, "zscale": 2, "rotation": 30}
    )
    whole = dxf.modelspace().add_blockref("outer", (100, 7), dxfattribs={"xscale": 3, "layer": "TERRENO"})
    back = Matrix44.chain(placed.matrix44(), whole.matrix44())
    back.inverse()
    for layer, points in LAYERS.items():
        drawn = [vertex.vec2 for vertex in back.transform_vertices(points)]
        inner.add_lwpolyline(drawn, dxfattribs={"layer": "0" if layer == "TERRENO" else layer})
    return dxf


def flipped_extrusion():
    dxf = document()
    for layer, points in LAYERS.items():
        attributes = {"layer": layer, "extrusion": (0, 0, -1)}
        dxf.modelspace().add_lwpolyline([(-x, y) for x, y in points], dxfattribs=attributes)
    return dxf


def outlines():
    dxf = with_water()
    for zone in zones():
        dxf.modelspace().add_lwpolyline(rings(zone)[0][:-1], close=True, dxfattribs={"layer": zone.material})
    return dxf


def hatches(layer=None):
    dxf = with_water()
    for zone in zones():
        hatch = dxf.modelspace().add_hatch(dxfattribs={"layer": layer or zone.material})
        for ring in rings(zone):
            edges = hatch.paths.add_edge_path()
            for start, end in pairwise(ring):
                edges.add_line(start, end)
    return with_names(dxf) if layer else dxf


def hatches_and_lines():
    dxf = hatches()
    dxf.modelspace().add_lwpolyline(LINES["TERRENO"], dxfattribs={"layer": "TERRENO"})
    dxf.modelspace().add_lwpolyline(LINES["TETTO_S6"], dxfattribs={"layer": "LIMITI"})
    return dxf


def linework():
    edges = shapely.union_all([zone.polygon.boundary for zone in zones()], grid_size=1e-6)
    return [line.coords for line in shapely.get_parts(shapely.line_merge(edges))]


def one_layer():
    return with_names(document(("FALDA", LINES["FALDA"]), *(("0", line) for line in linework())))


def one_layer_of_loose_lines(seed=0):
    dxf = with_names(with_water())
    scatter(dxf, "0", linework(), random.Random(seed))
    return dxf


def exaggerated_on_a_sheet():
    """In cm, twice as high, from another datum, beside a second section."""
    sheet = [
        (layer, [(100 * x + left, 200 * (y + 700)) for x, y in points])
        for left in (-30_000, 50_000)
        for layer, points in LAYERS.items()
    ]
    return document(*sheet, insunits=4)


SHEET = {
    "units": "cm",
    "exaggeration": 2,
    "shift": (-500, -700),
    "window": ((49_000, 139_000), (64_000, 151_000)),
}
STYLES = {
    "R12": partial(top_lines, "R12"),
    "R12 binary": partial(top_lines, "R12", binary=True),
    "R2000": partial(top_lines, "R2000"),
    "R2018 binary": partial(top_lines, binary=True),
    "hatches on one layer": partial(hatches, "RETINI"),
    **{
        style.__name__: style
        for style in (
            polylines_3d,
            on_the_map,
            accented_names,
            loose_lines,
            short_of_the_edge,
            curves,
            nested_blocks,
            flipped_extrusion,
            outlines,
            hatches,
            hatches_and_lines,
            one_layer,
            one_layer_of_loose_lines,
            exaggerated_on_a_sheet,
        )
    },
}


def check(folder, dxf, **keys):
    assert_is_section_ee(completed(drafted(saved(folder, dxf), **keys), folder, soil))


@pytest.mark.parametrize("style", STYLES)
def test_each_style_gives_the_inline_fs(tmp_path, style):
    check(tmp_path, STYLES[style](), **(SHEET if style == "exaggerated_on_a_sheet" else {}))


@pytest.mark.parametrize("seed", [1, 8, 16, 21])
@pytest.mark.parametrize("style", [loose_lines, one_layer_of_loose_lines])
def test_other_scatterings(tmp_path, style, seed):
    check(tmp_path, style(seed))


def test_the_frame_leads_back_to_the_sheet(tmp_path):
    frame = drafted(saved(tmp_path, exaggerated_on_a_sheet()), **SHEET).project.provenance.drawing
    assert (np.array([126.44, 46.35]) - frame.shift) / frame.scale == pytest.approx([62_644, 149_270])
