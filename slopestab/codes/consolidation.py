"""The notices that say which weights give a soil with cu_ratio its strength."""

from collections.abc import Iterator, Mapping

import numpy as np

from slopestab.codes.strengths import used_materials
from slopestab.i18n.language import Language, Message, Translatable
from slopestab.model.consolidation import Consolidation
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import MAX_OFFSET, level_at
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.project import Project
from slopestab.model.strength import Strength, UndrainedRatio

_ALL_SOIL = NoticeTemplate(
    "cu-ratio-stress",
    "The cu of {names} comes from the effective weight of all the soil above, as if it had consolidated "
    "under it. If some is a new fill, Fs is too high.",
    advice=Message("give its material a share in the check's consolidated."),
)
_SHARES = NoticeTemplate(
    "cu-ratio-stress",
    "The cu of {names} comes from the effective weight of the soil above. These count only by the share shown, "
    "which consolidated sets: {shares}. All other soil counts in full.",
    report=Message(
        "The cu of {names} comes from the effective weight of the soil above. These count only by their "
        "degree of consolidation: {shares}. All other soil counts in full."
    ),
)
_DRY = NoticeTemplate(
    "cu-ratio-dry",
    "The cu of {names} comes from the total weight of the soil, as the model has no water there. If it "
    "is saturated, Fs is far too high.",
    advice=Message("give the water table."),
)


def ratio_materials(model: Project, strengths: Mapping[str, Strength]) -> list[str]:
    """The section's materials whose cu_ratio the check uses."""
    return [name for name in used_materials(model) if isinstance(strengths[name], UndrainedRatio)]


def consolidation_notices(model: Project, history: Consolidation, names: list[str]) -> Iterator[Notice]:
    items = [
        Message("{item} = {share:.0f}%", item=item, share=100 * share)
        for item, share in _shares(model, history)
    ]
    if items:
        texts = {one.value: "; ".join(item.text(one) for item in items) for one in Language}
        yield _SHARES(names=", ".join(names), shares=Notice(code="", **texts))
    else:
        yield _ALL_SOIL(names=", ".join(names))
    materials = model.materials
    dry = [name for name in names if not (materials[name].ru or materials[name].piezometric_line)]
    if dry and not (model.water.table or model.seepage or history.waters):
        yield _DRY(names=", ".join(dry))


def _shares(model: Project, history: Consolidation) -> Iterator[tuple[str | Translatable, float]]:
    used, regions = used_materials(model), model.section.present_regions
    yield from ((name, share) for name, share in history.shares.items() if name in used)
    for number in sorted(history.new_regions):
        if (name := regions[number].material) not in history.shares:
            yield Message("region {number} ({material})", number=number, material=name), 0
    ground = geometry_of(model.section).ground
    for before in history.grounds:
        edges = np.union1d(ground[:, 0], before[:, 0])
        x = np.concatenate([edges[:-1] + share * np.diff(edges) for share in (0.01, 0.99)])
        if (level_at(ground, x) > level_at(before, x) + MAX_OFFSET).any():
            yield Message("other soil above the earlier ground"), 0
            break
    if history.waters:
        yield Message("any lowering of the water"), model.water.consolidated
    for number, load in model.numbered("surcharges"):
        yield Message("surcharge {number}", number=number), load.consolidated
    if model.line_loads:
        yield Message("line loads"), 0
