"""The design values of a rapid drawdown, and the warnings about its input."""

from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from slopestab.codes.strengths import used_materials
from slopestab.i18n.language import Message, gettext
from slopestab.model.check import Check
from slopestab.model.design import DrawdownDesign
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import MAX_OFFSET, Floats, extend_line, level_at
from slopestab.model.low_water import with_low_water
from slopestab.model.material import Material
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.plausibility import sloping_pond_notices
from slopestab.model.project import Project
from slopestab.model.slow_draining import SlowStrength
from slopestab.model.soil_values import is_named_as_fine
from slopestab.model.strength import Strength
from slopestab.model.water_steps import water_line
from slopestab.seepage.water import water_table_of

# In m/s: the program's own limit. A soil that is no more permeable is unlikely to drain within days.
_LOW_K = 1e-6

NOTHING_SLOW = NoticeTemplate(
    "drawdown-nothing-slow",
    "No material under the high water drains slowly, so Fs is simply that with the low water. If one "
    "does, Fs is too high.",
    advice=Message("give it d and psi, or c_r and phi_r."),
)
LOOKS_SLOW = NoticeTemplate(
    "drawdown-looks-slow",
    "In the drawdown {material} is taken to drain freely, although {reason}. If it drains slowly, Fs "
    "may be much too high.",
    advice=Message("give it d and psi, or c_r and phi_r."),
)
WATER_RISES = NoticeTemplate(
    "drawdown-water-rises",
    "The water after the drawdown is above that before it, by up to {rise:.2f} m at x = {x:.2f}.",
    advice=Message("check drawdown.table."),
)
NO_FALL = NoticeTemplate(
    "drawdown-no-fall",
    "The water after the drawdown is nowhere below that before it.",
    advice=Message("Give the high water as the water of the model, and the low water as drawdown.table."),
)
OWN_PRESSURE = NoticeTemplate(
    "drawdown-own-pressure",
    "In {names} the pore pressure follows ru or a piezometric_line, which is the same before and after the "
    "drawdown. If it is too low for either, Fs may be too high.",
    report=Message(
        "In {names} the pore pressure follows ru or a piezometric line, which is the same before and after "
        "the drawdown. If it is too low for either, Fs may be too high."
    ),
)


def drawdown_design(
    project: Project, check: Check, strengths: Mapping[str, Strength], factors: Mapping[str, float]
) -> DrawdownDesign | None:
    """A material whose check uses its cu keeps that in every stage."""
    if check.drawdown is None:
        return None
    if project.water.table is None and project.seepage is None:
        raise InputError(
            gettext("a drawdown needs the water before it: give water.table or seepage, or remove drawdown")
        )
    slow = {
        name: strength
        for name, material in used_materials(project).items()
        if not strengths[name].UNDRAINED and (strength := SlowStrength.from_keys(dict(material)))
    }
    return DrawdownDesign(
        table=check.drawdown.table,
        slow=slow,
        gamma_cu=factors["gamma_cu"],
        failure_fs=1 / factors["gamma_phi"],
    )


def drawdown_notices(
    project: Project, drawdown: DrawdownDesign | None, strengths: Mapping[str, Strength]
) -> Iterator[Notice]:
    if drawdown is None:
        return
    geometry = geometry_of(project.section)
    high, low = (
        extend_line(water_line(table or (), geometry.ground), *geometry.x_range)
        for table in (water_table_of(project), drawdown.table)
    )
    yield from _level_notices(high, low, geometry.x_range)
    for notice in sloping_pond_notices(with_low_water(project, drawdown.table), geometry):
        yield notice.with_prefix(Message("After the drawdown"))
    wet = _materials_under(project, high)
    free = [name for name in wet if name not in drawdown.slow and not strengths[name].UNDRAINED]
    if len(free) == len(wet):
        yield NOTHING_SLOW()
    for name in free:
        if reason := _why_it_looks_slow(name, wet[name]):
            yield LOOKS_SLOW(material=name, reason=reason)
    own = [
        name
        for name, material in used_materials(project).items()
        if (material.piezometric_line or (material.ru is not None and name in wet))
        and not strengths[name].UNDRAINED
    ]
    if own:
        yield OWN_PRESSURE(names=", ".join(own))


def _level_notices(high: Floats, low: Floats, x_range: tuple[float, float]) -> Iterator[Notice]:
    edges = np.unique(np.clip(np.concatenate([high[:, 0], low[:, 0]]), *x_range))
    # Both ends of each stretch in which the two lines are straight.
    x = np.concatenate([edges[:-1], edges[1:]])
    before, after = (
        np.concatenate([level_at(line, edges[:-1]), level_at(line, edges[1:], "left")])
        for line in (high, low)
    )
    rise = after - before
    if rise.min() > -MAX_OFFSET:
        yield NO_FALL()
    elif rise.max() > MAX_OFFSET:
        yield WATER_RISES(rise=float(rise.max()), x=float(x[rise.argmax()]))


def _materials_under(project: Project, line: Floats) -> dict[str, Material]:
    """Those of the zones and joints that lie, at least in part, under that water line."""
    geometry = geometry_of(project.section)
    floor = min(line[:, 1].min(), geometry.base[:, 1].min()) - 1
    outline = [*(line - (0, MAX_OFFSET)), (line[-1, 0], floor), (line[0, 0], floor)]
    water = shapely.make_valid(shapely.Polygon(outline))
    names = {zone.material for zone in geometry.zones if water.intersects(zone.polygon)}
    names |= {one.material for one in project.joints if water.intersects(shapely.LineString(one.line))}
    return {name: material for name, material in project.materials.items() if name in names}


def _why_it_looks_slow(name: str, material: Material) -> Message | None:
    if not material.drained or material.structure:
        return None
    if material.k is not None:
        return Message("its k is only {k:g} m/s", k=float(material.k)) if material.k <= _LOW_K else None
    if material.undrained:
        return Message("it has an undrained strength")
    return Message("its name is that of a clay or a silt") if is_named_as_fine(name) else None
