"""One stage's section, with the critical surface of each of its checks."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.report.phrases import fs_text
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.drawdown import with_acting_pond
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.joints import label_joints
from slopestab.report.plots.loads_and_supports import label_loads
from slopestab.report.plots.section import draw_model
from slopestab.report.plots.seepage import label_seepage
from slopestab.report.plots.strata import draw_strata, label_strata
from slopestab.report.plots.surfaces import crack_line
from slopestab.report.plots.view import LabelStyle, View, points_along
from slopestab.report.plots.water import draw_pond
from slopestab.results.bounds import is_bound
from slopestab.results.stages import Comparison
from slopestab.results.summary import basis_text

# Like checks have one pen in every stage. The later ones are thinner, as surfaces often coincide.
_PENS = (
    styles.CRITICAL,
    Pen("#4b1770", 0.55, (1.8, 0.9)),
    Pen("#0a7c86", 0.45, (0.5, 0.6)),
    Pen("#1a1a1a", 0.35, (3, 0.7, 0.5, 0.7)),
)


def plot_stage(
    view: View, model: Project, stage: str | None, compared: Sequence[Comparison], language: Language
) -> None:
    geometry, fills = geometry_of(model.section), styles.material_swatches(model.materials)
    checks = [check for like in compared for check in like.checks if check.stage == stage]
    draw_pond(view, with_acting_pond(model, checks), geometry)
    draw_strata(view, geometry, fills)
    draw_model(view, model, geometry, checks)
    own = [
        (like.name, check, pen)
        for like, pen in zip(compared, cycle(_PENS))
        for check in like.checks
        if check.stage == stage
    ]
    for name, check, pen in own:
        critical = check.surfaces[0]
        view.artist.lines((view.mm(part) for part in (critical.points, crack_line(critical)) if part), pen)
        view.reserve_line(view.mm(critical.points), 0.3)
        view.key[language.tr("critical surface, {name}", name=name)] = pen
    for _, check, pen in own:
        text = fs_text(check, language)
        text += f" ({basis_text(check.basis, check.method, language)})" * is_bound(check.basis)
        tag = LabelStyle(Font(7.5, True, pen.colour), Pen(pen.colour, 0.2, fill="white"))
        name = tag.font.shortened(check.name.removeprefix(f"{stage}-"), 35)
        points = points_along(view.mm(check.surfaces[0].points), 3)
        view.callout(f"{name}: {text}", points[np.argsort(-points[:, 1], kind="stable")][::2], tag, least=3.5)
    label_loads(view, model, geometry, None, language)
    label_joints(view, model, fills)
    label_seepage(view, model, language)
    label_strata(view, geometry, fills)
