"""The chapters on what the program does, and on how it is compared."""

from collections.abc import Iterator

from slopestab.i18n.language import Language
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.verification import limits


def purpose_chapter(language: Language) -> Iterator[Block]:
    tr = language.tr
    yield Heading(tr("Purpose"))
    yield Paragraph(
        tr(
            "NTC 2018 §10.2 asks the designer to check that a program is reliable, and that it suits the case "
            "in hand. To that end the program’s documentation must give its theory, its field of use, and "
            "solved test cases with the input files that reproduce them. This record gives the test cases, as "
            "they were solved on the computer that it names. The judgement on the program, and on the results "
            "of a project, rests with the designer."
        )
    )
    yield Paragraph(
        tr(
            "The command “slopestab verify” repeats the whole record. With “--formats toml” it writes the input "
            "file of each problem, which opens as any other project does."
        )
    )
    yield Heading(tr("Theory and field of use"))
    yield Paragraph(
        tr(
            "slopestab finds the factor of safety Fs of a slope in plane strain, by limit equilibrium of "
            "vertical slices: the methods of Morgenstern-Price, Spencer, Bishop and Janbu, and the ordinary "
            "method. It searches circles or polylines for the least Fs, and checks that value against the lower "
            "and upper bounds of finite-element limit analysis. An earthquake is a pseudostatic force. The "
            "program’s documentation has the equations and the algorithms. The main limits are these:"
        )
    )
    yield Bullets(
        [
            tr(
                "Fs is the same all along the surface: there is no progressive failure, deformation or end effect."
            ),
            tr(
                "Pore pressures are given, or are those of a steady flow. A rapid drawdown is analysed in three "
                "stages."
            ),
            tr("An earthquake neither raises the pore pressure nor degrades the strength."),
            tr(
                "This record does not cover the national hazard grid, site response, displacements, "
                "probabilistic studies, NTC 2008, or the reading of drawings and tables."
            ),
        ]
    )


def comparison_chapter(language: Language) -> Iterator[Block]:
    tr = language.tr
    yield Heading(tr("How the cases are compared"))
    yield Paragraph(
        tr(
            "A case is one value of one problem. The difference is that of the computed value from the exact or "
            "the published one. Unless a problem says otherwise, it is solved by the slices alone, with no "
            "partial factors and with the program’s default slices and search. A search may end on a slightly "
            "different value on another computer."
        )
    )
    yield Heading(tr("Where the values come from"), 2)
    yield Bullets(
        [
            tr(
                "An exact value is worked out from its formula each time the cases are run. The named formulas, "
                "and the figures of the NTC, were taken from transcriptions."
            ),
            tr(
                "The published problems and values are second-hand: they come from a transcription, and the "
                "papers and manuals themselves were not consulted. Slide2, RS2 and SLOPE/W stand for the "
                "verification manuals of those programs, whose values come by way of the verification pages of "
                "the program xslope. So do all the values for computed seepage, drawdown, power laws and "
                "bedding, and those of Griffiths & Lane."
            ),
            tr(
                "An independent value was found by another program, and is not a published one. For computed "
                "seepage, drawdown, power laws, bedding and Griffiths & Lane it is xslope’s: the value that it "
                "documents, and then any from its release 1.0.5 on this input. For the other problems it is "
                "from a separate small program that was written with the transcription."
            ),
            tr(
                "The windows of the searches, and whether a support is active or passive, are not from the "
                "sources. They were chosen to select the published mechanism."
            ),
        ]
    )
    yield Heading(tr("Limits", context="of a comparison"), 2)
    yield Paragraph(
        tr("Each case shows the range that it is allowed. For published problems it follows these rules:")
    )
    yield Bullets(
        [
            tr(
                "On a given surface, Fs must be within {published:.1%} of the published value and "
                "{independent:.1%} of the separate program’s.",
                published=limits.PUBLISHED,
                independent=limits.INDEPENDENT,
            ),
            tr(
                "A published minimum is only an upper bound, so a search is judged against the separate "
                "program. Fs must be at most {below:.0%} below its value, and at most {circle:.1%} above it for "
                "circles or {polyline:.0%} for polylines.",
                below=limits.SEARCH_BELOW,
                circle=limits.INDEPENDENT,
                polyline=limits.POLYLINE_ABOVE,
            ),
            tr(
                "The yield coefficient ky, at which the least Fs is 1, must be within {most:g} of the separate "
                "program’s.",
                most=limits.YIELD_COEFFICIENT,
            ),
            tr(
                "Where that program gave no value, Fs must be at most {published:.1%} above the greatest of the "
                "published value and any independent ones, and at most {published:.1%} below the least, or "
                "{below:.0%} for a search.",
                published=limits.PUBLISHED,
                below=limits.SEARCH_BELOW,
            ),
            tr(
                "A known miss breaks these rules, for the reason given with it. It is counted apart, and must "
                "be within {independent:.1%} of a second solver of the slices, which is run with the cases.",
                independent=limits.INDEPENDENT,
            ),
        ]
    )
