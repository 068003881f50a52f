"""The title block, and the verdict above it."""

from collections.abc import Sequence
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.report.cover import date_text
from slopestab.report.phrases import fs_text
from slopestab.report.plate.panels import Panel
from slopestab.report.plots import styles
from slopestab.report.plots.artist import BatchArtist, Box, Pen
from slopestab.report.plots.fonts import Font
from slopestab.results.check import CheckResult
from slopestab.results.summary import basis_text, required_column, verdict_key

_CAPTION = Font(6, colour=styles.GREY)
_COLOURS = {
    "pass": (styles.GREEN, "#eef7f0"),
    "fail": (styles.RED, "#fdeeee"),
    "none": (styles.GREY, "#f4f4f4"),
}
# A cell of the title block: its caption, its share of the width, its lines and their font.
_Cell = tuple[str, float, list[str], Font]


def verdict_panel(check: CheckResult, warned: bool, width: float, language: Language) -> Panel:
    colour, tint = _COLOURS[verdict_key(check.passed)]
    if check.required is None:
        limit = language.tr("no required Fs is set")
    else:
        required = required_column(language).text(check.required, language)
        limit = term(language, "limit", verdict_key(check.passed), required=required)

    def draw(artist: BatchArtist, left: float, top: float) -> None:
        artist.box(Box(left, top - 20, left + width, top), Pen(colour, 0.5, fill=tint))
        left, right = left + 3, left + width - 3
        artist.text(
            language.tr("Least factor of safety")
            if check.search
            else language.tr("Factor of safety of the given surface"),
            left,
            top - 3.6,
            styles.TEXT,
        )
        if check.basis != "slices":
            artist.text(
                basis_text(check.basis, check.method, language), right, top - 3.6, styles.BOLD, "right"
            )
        verdict = term(language, "verdict", verdict_key(check.passed))
        verdict_font = Font(15, True, colour)
        fs = Font(15, True).shortened(fs_text(check, language), width - 9 - verdict_font.width(verdict))
        artist.text(fs, left, top - 10, Font(15, True))
        artist.text(verdict, right, top - 10, verdict_font, "right")
        artist.text(limit, left, top - 16.4, Font(8.5))
        if warned:
            artist.text(language.tr("see the warnings"), right, top - 16.4, styles.TEXT, "right")

    return Panel(20, draw)


def title_block(
    project: Project, subject: str, number: str, version: str, width: float, language: Language, scale: str
) -> Panel:
    """What the plate is, what made it and from which input, and a place to sign."""

    def cell(caption: str, share: float, texts: Sequence[str], font: Font = styles.TEXT) -> _Cell:
        room = share * width - 3
        if len(font.wrapped(texts[0], room)) > 2:
            font = replace(font, size=6)
        lines = [line for text in texts for line in font.wrapped(text, room)]
        if len(lines) > 4:
            lines[3:] = [font.shortened(" ".join(lines[3:]), room)]
        return caption, share, lines, font

    inputs = [
        f"{styles.SMALL.shortened(name, 0.55 * width - 26)}  {digest[:12]}"
        for name, digest in project.provenance.inputs.items()
    ]
    cover = project.report
    revision = language.tr("rev. {revision}", revision=cover.revision) if cover.revision else ""
    signed = " – ".join(filter(None, (date_text(cover, language), revision)))
    rows = [
        [cell(language.tr("Project"), 1, [project.title or project.provenance.file or "–"], Font(9, True))],
        [
            cell(language.tr("Plate"), 0.85, [subject], Font(9, True)),
            cell(language.tr("No."), 0.15, [number], Font(9)),
        ],
        [
            cell(language.tr("Code"), 0.25, [project.code.replace("NTC", "NTC ")]),
            cell(language.tr("Scale"), 0.3, [scale]),
            cell(language.tr("Program"), 0.45, [f"slopestab {version}"]),
        ],
        [
            cell(language.tr("Input (SHA-256)"), 0.55, inputs or ["–"], styles.SMALL),
            cell(language.tr("Date and signature"), 0.45, [signed, ""]),
        ],
    ]
    heights = [4.2 + max(len(lines) * font.mm * 1.25 for _, _, lines, font in row) for row in rows]

    def draw(artist: BatchArtist, left: float, top: float) -> None:
        for row, height in zip(rows, heights, strict=True):
            x = left
            for caption, share, lines, font in row:
                artist.box(Box(x, top - height, x + share * width, top), styles.RULE)
                artist.text(caption, x + 1.5, top - 1.8, _CAPTION)
                for i, line in enumerate(lines):
                    artist.text(line, x + 1.5, top - 3.3 - (i + 0.5) * font.mm * 1.25, font)
                x += share * width
            top -= height

    return Panel(sum(heights), draw)
