"""Drawings made for the tests, and the project files that `init` writes from them."""

import io
import re

import ezdxf
import pytest

from slopestab import load
from slopestab.cli import main
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.init.draft import draft_of
from slopestab.io.init.project_text import project_text
from slopestab.model.geometry import geometry_of

# 10 * 10 + 20 * 15 + 20 * 20 = 800 m² above y = 0.
SLOPE = [(0, 10), (10, 10), (30, 20), (50, 20)]
FRAME = [(0, 10), (0, 0), (50, 0), (50, 20)]


def document(*polylines, insunits=6, version="R2010"):
    dxf = ezdxf.new(version, units=insunits)
    for layer, points in polylines:
        dxf.modelspace().add_polyline2d(points, dxfattribs={"layer": layer})
    return dxf


def content(dxf, binary=False):
    stream = io.BytesIO() if binary else io.StringIO()
    dxf.write(stream, fmt="bin" if binary else "asc")
    return stream.getvalue() if binary else dxf.encode(stream.getvalue())


def saved(folder, dxf):
    path = folder / "s.dxf"
    path.write_bytes(dxf if isinstance(dxf, bytes) else content(dxf))
    return path


def label(dxf, text, at, height=0.5, layer="0"):
    entity = dxf.modelspace().add_text(text, height=height, dxfattribs={"layer": layer})
    entity.set_placement(at, align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)


def drafted(path, ground=None, water=None, design=None, **keys):
    return draft_of(path, DrawingKeys(dxf=path.as_posix(), **keys), ground, water, design)


def filled(text, soil=lambda name: "gamma = 19\nc = 5\nphi = 28"):
    """A project file with its soil values, typed under each heading."""
    return re.sub(
        r'^\[materials\."?(.*?)"?\].*$', lambda m: f"{m[0]}\n{soil(m[1])}", text, flags=re.MULTILINE
    )


def completed(draft, folder, *soil):
    path = folder / "p.toml"
    path.write_text(
        filled(project_text(draft.plan, "", draft.loads_and_supports, [], "m"), *soil), encoding="utf-8"
    )
    return load(path)


def areas(project):
    found = {}
    for zone in geometry_of(project.section).zones:
        found[zone.material] = found.get(zone.material, 0) + zone.polygon.area
    return found


def said(draft):
    return "\n".join(remark.notice.en for remark in draft.guesses + draft.repairs)


def status(*arguments):
    with pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return stop.value.code
