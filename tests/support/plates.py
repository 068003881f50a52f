"""Reading a drawn plate."""

import numpy as np

from slopestab.report.plots.artist import BatchArtist, Box


def on_sheet(ink, points):
    """Points of an ink, in mm of the real sheet."""
    return ink.get_transform().transform(points) / ink.figure.dpi * 25.4


def labels(figure):
    """Each text, with its box in mm of the real sheet."""
    for ink in figure.findobj(BatchArtist):
        for label in ink.labels:
            yield label.text, Box(*on_sheet(ink, np.reshape(label.box, (2, 2))).ravel())


def texts(figure):
    return [text for text, _ in labels(figure)]


def views(figure):
    """The inks of the views, without the sheet's own."""
    return figure.findobj(BatchArtist)[1:]


def drawn(ink, pen):
    """The vertices of everything that was drawn with a pen."""
    return np.vstack([path.vertices for path, used in ink.shapes if used == pen])


def assert_legible(figure):
    """No text overlaps another, or leaves the frame."""
    names, boxes = zip(*labels(figure), strict=True)
    low, high = np.array(boxes)[:, :2], np.array(boxes)[:, 2:]
    outside = ((low < 10) | (high > figure.get_size_inches() * 25.4 - 10)).any(axis=1)
    assert [names[i] for i in np.flatnonzero(outside)] == []
    meet = ((low[:, None] < high) & (low < high[:, None])).all(axis=2)
    assert [(names[i], names[j]) for i, j in np.argwhere(np.triu(meet, 1))] == []
