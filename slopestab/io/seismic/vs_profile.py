"""A Vs profile from a table of thicknesses, or of the depths of each layer."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

from slopestab.i18n.language import gettext
from slopestab.io.seismic.tables import METRES, THICKNESS, VS, in_row
from slopestab.io.tables import ColumnSpec, InputTable
from slopestab.model.errors import InputError
from slopestab.model.problems import quote
from slopestab.model.seismic import Site
from slopestab.seismic_action import subsoil

# A bare "depth" could be that of the top or of the base.
_DEPTH = ("profondità", "prof", "depth", "strato", "layer", "z")
COLUMNS = (
    replace(THICKNESS, required=False),
    ColumnSpec("top", ("da", "from", "tetto", "depth to top"), METRES, False, beside=_DEPTH, usual=(0, 500)),
    ColumnSpec(
        "bottom", ("a", "to", "base", "letto", "depth to base"), METRES, False, beside=_DEPTH, usual=(0, 500)
    ),
    VS,
)
_ENDLESS = ("", "-", "∞", "inf", "oo", "semispazio", "half-space", "halfspace")
# In m: depths are often rounded to one decimal.
_ROUNDING = 0.11


def profile_of(table: InputTable) -> list[list[float]]:
    """[thickness, Vs] from the ground down. A last layer without an end is a half-space, of thickness 0."""
    keys = [key for key in ("thickness", "bottom", "top") if key in table.columns]
    if not keys:
        unread = [
            quote(text) for at, text in table.headings.items() if text and at not in table.columns.values()
        ]
        raise InputError(
            gettext(
                "{sheet} has no column for thickness, nor for top or bottom, the depths of each layer. Not "
                "read: {unread}: add one, or say which it is beside file, as in columns = {{ bottom = "
                "{unread2} }}",
                sheet=table.sheet,
                unread=", ".join(unread[:12]) or gettext("none"),
                unread2=next(iter(unread), quote("Depth")),
            )
        )
    velocities, bottoms = table.numbers("vs"), _bottoms(table, keys[0])
    thicknesses = [round(bottom - top, 9) for top, bottom in pairwise([0.0, *bottoms])]
    profile = [list(pair) for pair in zip([*thicknesses, 0.0], velocities, strict=False)]
    for index, layer in enumerate(profile):
        in_row(table, index, Site, {"vs_profile": [layer] if index == len(profile) - 1 else [layer, layer]})
    for key in keys[1:]:
        _compare(table, key, bottoms, strict=keys[0] != "thickness")
    _check_last_row(table, profile)
    return profile


def _bottoms(table: InputTable, key: str) -> list[float]:
    """The depth of each layer's base, as one column gives it. A half-space has none."""
    if key == "top":
        first, *rest = table.numbers(key)
        if abs(first) > _ROUNDING:
            raise InputError(
                gettext(
                    "{place}: the profile starts at {first:g} m: give it from the ground, at 0",
                    place=table.place(0, key),
                    first=first,
                )
            )
        return rest
    last = table.texts(key)[-1].casefold()
    endless = last in _ENDLESS or last.startswith(">")
    values = replace(table, rows=table.rows[: -1 if endless else None]).numbers(key)
    return list(accumulate(values)) if key == "thickness" else values


def _compare(table: InputTable, key: str, bottoms: list[float], strict: bool) -> None:
    """A second column of depths must agree with the first. Beside thicknesses it may hold levels, and is let be."""
    try:
        for index, (one, other) in enumerate(zip(bottoms, _bottoms(table, key), strict=False)):
            if abs(one - other) > _ROUNDING:
                raise InputError(
                    gettext(
                        "{place}: the layer starts at {other:g} m, and the one above ends at {one:g} m: "
                        "leave no gap or overlap",
                        place=table.place(index + 1, key),
                        other=other,
                        one=one,
                    )
                )
    except InputError:
        if strict:
            raise
        table.notices.append(table.unread_notice(table.columns[key]))


def _check_last_row(table: InputTable, profile: list[list[float]]) -> None:
    """A row that sums up the others would pass for a slow layer under the bedrock, whatever its label says."""
    *layers, (thickness, vs) = profile
    depth = sum(layer[0] for layer in layers)
    if (
        len(layers) < 2
        or vs >= 0.95 * layers[-1][1]
        or not any(math.isclose(thickness, h) for h in (0, depth, subsoil.DEPTH))
    ):
        return
    cover = next(
        (sum(h for h, _ in layers[:n]) for n, (_, v) in enumerate(layers) if v >= subsoil.ROCK), depth
    )
    if any(
        math.isclose(vs, _mean_vs(layers, down_to), rel_tol=0.01)
        for down_to in (depth, cover, subsoil.DEPTH)
        if down_to
    ):
        raise InputError(
            gettext(
                "{place}: {vs:g} m/s is the mean of the layers above, so the row looks like a summary: "
                "remove it or, if it is a layer, give it a thickness of its own",
                place=table.place(len(layers)),
                vs=vs,
            )
        )


def _mean_vs(layers: list[list[float]], depth: float) -> float:
    """Over that depth; the last layer goes on down."""
    tops = [0.0, *accumulate(thickness for thickness, _ in layers[:-1]), math.inf]
    times = (
        max(min(bottom, depth) - top, 0) / vs
        for (top, bottom), (_, vs) in zip(pairwise(tops), layers, strict=True)
    )
    return depth / sum(times)
