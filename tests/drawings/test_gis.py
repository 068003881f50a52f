"""Sections from shapefiles, GeoPackages and GeoJSON."""

import json
import math
import sys
from pathlib import Path

import numpy as np
import pytest
import shapely
from shapely import LineString, Polygon
from support.drawings import SLOPE, areas, filled, status
from support.fault_files import warnings
from support.mutations import mutated
from support.section_ee import LINES, SCRIPT, assert_is_section_ee, inline, soil, zones
from support.tables import values

from slopestab import InputError, load

FORMATS = ["shp", "gpkg", "geojson"]
CLAY = {"gamma": 19.5, "c": 12, "phi": 24}
TOP = [(0, 5), (50, 5)]
BODY = Polygon([*SLOPE, (50, 0), (0, 0)])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(path, features, layer=None, crs="EPSG:3003"):
    """`features` are pairs of a geometry and its attributes."""
    if path.endswith("json"):
        items = [
            {"type": "Feature", "geometry": shape and shape.__geo_interface__, "properties": keys}
            for shape, keys in features
        ]
        named = {"crs": {"type": "name", "properties": {"name": crs}}} if "3857" in crs else {}
        Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": items, **named}))
        return path
    raw = pytest.importorskip("pyogrio.raw")
    fields = list(dict.fromkeys(key for _, keys in features for key in keys))
    columns = [[keys.get(field) for _, keys in features] for field in fields]
    arrays = [np.array(c, object if any(isinstance(value, str) for value in c) else float) for c in columns]
    shapes = [shape for shape, _ in features]
    kind = shapes[0].geom_type + " Z" * shapes[0].has_z if path.endswith("shp") else "Unknown"
    raw.write(
        path,
        shapely.to_wkb(shapes),
        arrays,
        fields,
        layer=layer,
        geometry_type=kind,
        crs=crs,
        encoding="UTF-8",
    )
    return path


def started(*arguments, soils=None):
    assert status("init", *arguments, "--force") == 0
    if soils:
        Path("project.toml").write_text(
            filled(Path("project.toml").read_text(encoding="utf-8"), soils), encoding="utf-8"
        )
    return load("project.toml")


def typed(file, keys='ground = "argilla"\nbottom = 0\nstrata = [{ material = "argilla" }]', before=""):
    Path("p.toml").write_text(f'format = 1\n{before}\n[section]\ngis = "{file}"\n{keys}', encoding="utf-8")
    return load("p.toml")


def attributes(name):
    """With names of at most ten letters, as a shapefile has them."""
    names = {"gamma": "PESO_VOL", "gamma_sat": "GAMMASAT", "c": "coesione", "phi": "phi_deg", "cu": "CU_kPa"}
    keys = inline().materials[name].model_dump()
    return {"litotipo": name} | {field: keys[key] for key, field in names.items() if keys[key] is not None}


def lines_of_ee():
    tops = [LINES["TERRENO"], *(stratum.top for stratum in inline().section.strata[1:])]
    lines = [
        (LineString(top), attributes(s.material))
        for top, s in zip(tops, inline().section.strata, strict=True)
    ]
    rings = zip(SCRIPT["OUTLINES"].values(), inline().section.regions, strict=True)
    lines += [(LineString([*ring, ring[0]]), attributes(region.material)) for ring, region in rings]
    return [
        *lines,
        (LineString(LINES["FALDA"]), {"litotipo": "falda"}),
        (LineString([(0, 0), (126.44, 0)]), {"litotipo": "base"}),
    ]


@pytest.mark.parametrize("kind", FORMATS)
def test_section_ee_as_lines(kind):
    assert_is_section_ee(started(write(f"ee.{kind}", lines_of_ee())))


@pytest.mark.parametrize("kind", FORMATS)
def test_section_ee_as_polygons(kind):
    files = [write(f"ee.{kind}", [(zone.polygon, attributes(zone.material)) for zone in zones()])]
    files.append(
        write(
            f"{'ee' if kind == 'gpkg' else 'falda'}.{kind}",
            [(LineString(LINES["FALDA"]), {"nome": "PZ1"})],
            "falda",
        )
    )
    assert_is_section_ee(started(*dict.fromkeys(files)))


def in_degrees(east, north):
    """From the lengths of a degree on the WGS84 ellipsoid at 45°: 78,846.8 m and 111,131.8 m."""
    return 10 + east / 78_846.8, 45 + north / 111_131.8


def in_web_mercator(east, north):
    longitude, latitude = map(math.radians, in_degrees(east, north))
    return 6_378_137 * longitude, 6_378_137 * math.asinh(math.tan(latitude))


MAPS = {
    "EPSG:3003": lambda east, north: (1_612_000 + east, 4_921_000 + north),
    "EPSG:4326": in_degrees,
    "EPSG:3857": in_web_mercator,
}


@pytest.mark.parametrize(
    ("kind", "crs"),
    [*zip(FORMATS, ["EPSG:3003", "EPSG:3857", "EPSG:4326"], strict=True), ("shp", "EPSG:3857")],
)
def test_section_ee_as_3d_lines_on_a_map(kind, crs):
    lines = [
        (LineString([(*MAPS[crs](-0.6 * x, 0.8 * x), y) for x, y in line.coords]), keys)
        for line, keys in lines_of_ee()
    ]
    assert_is_section_ee(started(write(f"ee.{kind}", lines, crs=crs)))


def test_section_ee_without_soil_values():
    polygons = [(zone.polygon, {"nome": zone.material}) for zone in zones()]
    assert_is_section_ee(
        started(write("ee.geojson", [*polygons, (LineString(LINES["FALDA"]), {"tipo": "falda"})]), soils=soil)
    )


def test_the_values_are_printed_with_their_fields_and_are_read_at_each_run(capsys):
    keys = {"nome": "Terreno vegetale", "gamma": 18, "c_kgcm2": 0.1, "phi": 24}
    assert values(started(write("s.geojson", [(BODY, keys)])), "Terreno vegetale")["c"] == pytest.approx(
        9.80665
    )
    assert "Terreno vegetale c 9.807 kPa #1 c_kgcm2 0.1 kgcm2" in " ".join(capsys.readouterr().out.split())
    write("s.geojson", [(BODY, keys | {"phi": 20})])
    assert load("project.toml").materials["Terreno vegetale"].phi == 20


def test_a_soil_may_come_back_lower_down():
    sand = {"nome": "sabbia", "gamma": 18, "phi": 33}
    lines = [
        (SLOPE, {"nome": "argilla"} | CLAY),
        (TOP, sand),
        ([(0, 3), (50, 3)], {"nome": "argilla"} | CLAY),
    ]
    project = started(write("s.geojson", [(LineString(line), keys) for line, keys in lines]))
    assert [stratum.material for stratum in project.section.strata] == ["argilla", "sabbia", "argilla"]


def test_features_without_names_are_told_apart_by_their_values():
    project = started(write("s.geojson", [(LineString(SLOPE), CLAY), (LineString(TOP), CLAY | {"c": 30})]))
    assert [project.materials[stratum.material].c for stratum in project.section.strata] == [12, 30]


def test_a_water_line_with_soil_values_is_still_water():
    features = [
        (LineString(line), {"nome": name} | CLAY) for name, line in (("argilla", SLOPE), ("falda", TOP))
    ]
    project = started(write("s.geojson", features))
    assert (list(project.materials), project.water.table) == (["argilla"], tuple(TOP))
    assert "feature 2" in warnings(project.provenance, "gis-attributes-unused")[0]


def test_a_lens_in_the_hole_of_a_polygon():
    lens = shapely.box(5, 2, 9, 3)
    features = [
        (BODY.difference(lens), {"nome": "argilla"} | CLAY),
        (lens, {"nome": "torba", "gamma": 12, "cu": 15}),
    ]
    assert areas(started(write("s.geojson", features))) == {"argilla": 796, "torba": 4}


def test_the_fields_of_shp2ssap():
    def line(points, kind, number, **keys):
        zeros = dict.fromkeys(
            ("PHI", "C", "CU", "GAMMA", "GAMMASAT", "EXCLUDE", "SIGCI", "GSI", "MI", "D", "VAl1"), 0
        )
        return LineString(points), {"SSAP_ID": number, "SSAP": kind, "DR_UNDR": "D"} | zeros | keys

    both = {"PHI": 24, "C": 12, "CU": 60, "GAMMA": 19.5}
    features = [
        line(SLOPE, "dat", 1, **both, GAMMASAT=21),
        line(TOP, "dat", 2, **both, DR_UNDR="U"),
        line([(0, 2), (50, 2)], "dat", 3, **both, EXCLUDE=1),
        line([(0, 8), (50, 12)], "fld", 0, **both),
        line([(35, 20), (45, 20)], "svr", 1, VAl1=25),
    ]
    project = started(write("pendio.shp", features))
    assert [values(project, stratum.material) for stratum in project.section.strata] == [
        CLAY | {"gamma_sat": 21},
        {"gamma": 19.5, "cu": 60},
    ]
    assert (project.water.table, [(load.x, load.q) for load in project.surcharges]) == (
        ((0, 8), (50, 12)),
        [((35, 45), 25)],
    )
    assert {notice.code for notice in project.provenance.notices} >= {"gis-excluded", "gis-strength-chosen"}
    assert {"pendio.shp", "pendio.dbf", "pendio.shx"} <= project.provenance.inputs.keys()


def test_fields_are_chosen_on_the_command_line(capsys):
    keys = {"nome": "argilla", "gamma": 19.5, "c_picco": 12, "c_res": 0, "ANG": 24, "cu_min": 40}
    assert status("init", write("s.geojson", [(BODY, keys)])) == 2
    assert '--column c="c_res"' in capsys.readouterr().err
    project = started("s.geojson", "--column", "c=c_picco", "--column", "phi=ANG", "--ignore", "cu_min")
    assert values(project) == CLAY
    assert "c_res" in warnings(project.provenance, "table-column-unread")[0]


def test_the_project_adds_keys_or_takes_its_materials_from_a_table():
    write(
        "s.geojson", [(LineString(SLOPE), {"nome": "argilla"} | CLAY), (shapely.Point(1, 1), {"nome": "S1"})]
    )
    project = typed("s.geojson", before="materials.argilla.ru = 0.2")
    assert values(project) == CLAY | {"ru": 0.2}
    assert "number 2" in warnings(project.provenance, "gis-no-geometry")[0]
    with pytest.raises(InputError, match=r"feature 1, field phi \(phi\) also gives it"):
        typed("s.geojson", before="materials.argilla.phi = 30")
    Path("t.csv").write_text("name,gamma,cu\nargilla,20,50")
    project = typed("s.geojson", before='materials = "t.csv"')
    assert (values(project), len(warnings(project.provenance, "gis-attributes-unused"))) == (
        {"gamma": 20, "cu": 50},
        1,
    )


@pytest.mark.parametrize(
    ("features", "words"),
    [
        (
            [(LineString(SLOPE), {"nome": "argilla"} | CLAY | {"phi": 240})],
            r"feature 1, field phi \(phi\)\): .*70",
        ),
        (
            [
                (LineString(SLOPE), {"nome": "argilla"} | CLAY),
                (LineString(TOP), {"nome": "argilla"} | CLAY | {"c": 1}),
            ],
            "feature 2.*feature 1 is also",
        ),
        ([(LineString([(1.6e6, 4.9e6), (1.6e6 + 50, 4.9e6 + 20)]), {})], "is a map, with no levels"),
        ([(LineString([(10.001, 44.001), (10.002, 44.003)]), {})], "is a map, with no levels"),
        ([(shapely.Point(1, 1), {})], "no lines or polygons"),
        ([(None, {})] * 10_001, "more than 10,000 features"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(features, words):
    with pytest.raises(InputError, match=words):
        typed(write("s.geojson", features))


def test_files_that_are_not_whole(monkeypatch):
    features = [(LineString(SLOPE), {"nome": "argilla"} | CLAY)]
    Path(write("s.shp", features)).with_suffix(".dbf").unlink()
    Path(write("s.gpkg", features) + "-wal").write_bytes(b"edits")
    Path("v.gpkg").write_text("<OGRVRTDataSource/>")
    for file, words in (
        ("s.shp", "s.dbf is missing"),
        ("s.gpkg", "close it in the GIS"),
        ("v.gpkg", "is not a shapefile"),
    ):
        with pytest.raises(InputError, match=words):
            typed(file)
    write("t.gpkg", features)
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(InputError, match=r"slopestab\[gis\]"):
        typed("t.gpkg")
    assert values(typed(write("s.geojson", features))) == CLAY


def test_what_the_library_cannot_parse_is_said():
    write("s.shp", [(LineString(SLOPE), {"nome": "argilla"} | CLAY)])
    Path("s.dbf").write_bytes(Path("s.dbf").read_bytes().replace(b"19.5000", b"19x5000"))
    assert "19x5" in warnings(typed("s.shp").provenance, "gis-reader-warning")[0]


@pytest.mark.parametrize("name", ["s.geojson", "s.shp", "s.dbf"])
def test_damage_gives_a_project_or_a_refusal(name):
    file = write(name.replace("dbf", "shp"), [(LineString(SLOPE), {"nome": "argilla"} | CLAY)])
    whole = Path(name).read_bytes()
    for seed in range(60):
        Path(name).write_bytes(mutated(whole, seed))
        try:
            assert typed(file).materials
        except InputError as error:
            assert str(error).startswith("p.toml")
