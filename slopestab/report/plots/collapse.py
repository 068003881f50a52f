"""The mechanism of limit analysis, under the slip surfaces."""

import numpy as np

from slopestab.i18n.language import Language
from slopestab.report.phrases import bracket_text
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.view import LabelStyle, View
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult

_BRACKET = LabelStyle(Font(10, True, styles.VELOCITY.colour), Pen(styles.VELOCITY.colour, 0.25, fill="white"))
# In mm: the longest arrow, and the shortest that can be read.
_LONGEST, _SHORTEST = 7.0, 1.5


def draw_collapse(view: View, check: CheckResult) -> None:
    mechanism = check.bounds.mechanism if check.bounds else None
    if mechanism is None:
        return
    for rings in (mechanism.shear_zone, mechanism.shear_band):
        view.artist.rings(map(view.mm, rings), styles.SHEAR_ZONE)
    view.key["shear-zone"] = styles.SHEAR_ZONE
    if len(mechanism.velocities) < 2:
        return
    arrows = np.array(mechanism.velocities)
    middles = view.mm(arrows[:, :2])
    gaps = np.hypot(*(middles - middles[:, np.newaxis]).T)
    steps = arrows[:, 2:] * min(0.85 * gaps[gaps > 0].min(initial=np.inf), _LONGEST)
    shown = np.hypot(*steps.T) >= _SHORTEST
    for middle, step in zip(middles[shown], steps[shown], strict=True):
        tip, back = middle + step / 2, -step / np.hypot(*step)
        barbs = [tip + 0.9 * back + side * 0.3 * back[::-1] * (1, -1) for side in (1, -1)]
        view.artist.lines([[middle - step / 2, tip], [barbs[0], tip, barbs[1]]], styles.VELOCITY)
        view.key["velocity"] = styles.VELOCITY


def label_collapse(view: View, check: CheckResult, language: Language) -> None:
    """Only where the verdict rests on it: elsewhere the critical surface has the figure that counts."""
    bounds = check.bounds
    if bounds and bounds.mechanism and is_bound(check.basis) and (text := bracket_text(bounds, language)):
        points = np.vstack(bounds.mechanism.shear_zone)
        view.callout(
            text, view.mm(points[np.argsort(-points[:, 1], kind="stable")[:20]]), _BRACKET, least=3.5
        )
