"""Joints, liners and old slip surfaces."""

from collections.abc import Mapping

from slopestab.model.project import Project
from slopestab.report.plots import styles
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.view import LabelStyle, View, points_along

_TAG = LabelStyle(Font(6.5, True, styles.JOINT.colour))


def draw_joints(view: View, project: Project) -> None:
    for joint in project.joints:
        line = view.mm(joint.line)
        view.artist.lines([line], styles.JOINT)
        view.reserve_line(line, 0.5)
        if view.shows(points_along(line, 2)).any():
            view.key["joint"] = styles.JOINT


def label_joints(view: View, project: Project, swatches: Mapping[str, styles.Swatch]) -> None:
    """Each one's number, and the tag of the material whose strength it has."""
    for number, joint in project.numbered("joints"):
        points = points_along(view.mm(joint.line), 4)
        points = points[view.shows(points)]
        middle = len(points) // 2
        view.callout(
            f"J{number}: {swatches[joint.material].tag}", [*points[middle::3], *points[:middle:3]], _TAG
        )
