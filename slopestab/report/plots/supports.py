"""Pile rows and reinforcements."""

from dataclasses import replace

import numpy as np

from slopestab.i18n.language import Language
from slopestab.model.project import Project
from slopestab.report.plots import styles
from slopestab.report.plots.ink import Box, Pen
from slopestab.report.plots.lettering import Font
from slopestab.report.plots.view import Tag, View, along


def draw_supports(view: View, project: Project) -> None:
    for row in project.piles:
        x, y = view.mm(row.head)
        half = max(row.diameter * view.mm_per_m / 2, 0.3)
        box = Box(x - half, y - row.length * view.mm_per_m, x + half, y)
        view.ink.box(box, styles.PILE)
        view.reserve(box)
        if view.shows(along(box.corners, 2)).any():
            view.key["pile"] = styles.PILE
    for item in project.reinforcements:
        head, tail = view.mm([item.head, item.tail])
        view.ink.lines([[head, tail]], styles.REINFORCEMENT)
        if item.bonded_length:
            start = tail + (head - tail) * item.bonded_length / item.length
            view.ink.lines([[start, tail]], replace(styles.REINFORCEMENT, width=0.9))
        view.reserve_line([head, tail], 0.1)
        view.key["reinforcement"] = styles.REINFORCEMENT


def label_supports(view: View, project: Project, language: Language) -> None:
    for number, row in enumerate(project.piles, 1):
        sizes = {key: language.number(getattr(row, key), 0, 2) for key in ("diameter", "spacing", "length")}
        x, y = row.head
        targets = view.mm([(x, y - share * row.length) for share in (1, 0, 0.5)])
        text, tag = (
            language.tr("Piles {row}: Ø {diameter} m at {spacing} m, L = {length} m", row=number, **sizes),
            Tag(styles.SMALL),
        )
        half = tag.size(text)[0] / 2
        if not view.label(text, targets[0] + [(0, -2.5), (half - 2, -2.5), (2 - half, -2.5)], tag):
            view.callout(text, targets, tag)
    tag = Tag(Font(6, colour=styles.REINFORCEMENT.colour))
    for number, item in enumerate(project.reinforcements, 1):
        head, tail = view.mm([item.head, item.tail])
        text = f"R{number}"
        # Close geogrids take turns, in up to three columns past their tails or before their heads.
        outward = (tag.size(text)[0] + 0.5) * (tail - head) / np.hypot(*(tail - head))
        places = [
            (end, end + sign * step * outward)
            for step in (0.6, 1.7, 2.8)
            for end, sign in ((tail, 1), (head, -1))
        ]
        for end, place in places:
            if box := view.label(text, place, tag):
                view.ink.lines([[end, np.clip(end, box[:2], box[2:])]], Pen(tag.font.colour, 0.1, (0.3, 0.4)))
                break
        else:
            view.callout(text, [tail, head, (head + tail) / 2], tag)
