"""Warnings about slides that do not pass under the wall of a wall check."""

from slopestab.model.notice import NoticeTemplate

NOT_UNDER_WALL = NoticeTemplate(
    "not-under-wall",
    "The surface does not pass under the whole structure, so its Fs is not that of the wall's global stability.",
)
LOWER_BESIDE_WALL = NoticeTemplate(
    "lower-outside-window",
    "A slide that does not pass under the structure has a lower Fs, {fs:.3f}, from x = {left:.2f} to "
    "{right:.2f}. The verdict does not cover it: check it as a cut or fill, or as a natural slope.",
)
FAILS_BESIDE_WALL = NoticeTemplate(
    "lower-outside-window",
    "A slide that does not pass under the structure FAILS, with Fs = {fs:.3f}, from x = {left:.2f} to "
    "{right:.2f}. The verdict does not cover it: check it as a cut or fill, or as a natural slope.",
)
