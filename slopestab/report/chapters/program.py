"""What NTC §10.2 asks of results that come from a computer."""

from collections.abc import Iterator

from slopestab.i18n.language import Message
from slopestab.model.check import RIGOROUS
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Heading, Paragraph
from slopestab.report.tables.checks import origin_table
from slopestab.results.table import Column, Table

_FROM_FILES = Message("The SHA-256 checksums identify the input files that were read.")
_FROM_PYTHON = Message("The model was passed to the program directly, with no input file.")


def chapter(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("The computer program (NTC §10.2)"))
    yield Heading(tr("Origin and features"), 2)
    yield Paragraph(
        tr(
            "The analysis by limit equilibrium was made with slopestab, an open-source program under the MIT "
            "licence. "
        )
        + (
            _FROM_FILES.text(context.language)
            if context.results.inputs
            else _FROM_PYTHON.text(context.language)
        )
    )
    yield origin_table(context.results, context.language)
    yield Heading(tr("How the program is verified"), 2)
    yield Paragraph(
        tr(
            "The program’s documentation gives its theory and its field of use. The program is supplied with test "
            "cases whose answers are known: closed-form solutions, and benchmark problems from the literature, each "
            "with its source."
        )
    )
    yield Paragraph(
        tr(
            "The cases can be run again on the computer that made this calculation. The program then writes a "
            "validation record, a separate document that compares each computed value with its reference. That "
            "record documents the reliability of the program, as §10.2 asks."
        )
    )
    yield Heading(tr("Checks on these results"), 2)
    yield Paragraph(
        tr(
            "On each critical surface the forces on the slices were summed again. The table gives what is left out "
            "of balance, as a share of the total load and of that times the surface’s width."
        )
        + tr(" A simplified method leaves a residual in the equilibrium that it does not impose.")
        * any(check.method not in RIGOROUS for check in context.results.checks)
    )
    yield _residuals(context)
    yield Paragraph(
        tr(
            "The reasoned judgement that the results are acceptable rests with the designer. The slice tables in "
            "the annexes allow each Fs of the slices to be worked out again independently."
        )
    )


def _residuals(context: ReportContext) -> Table:
    tr, language = context.language.tr, context.language
    columns = (
        Column("check", language.tr("Check")),
        Column("force", tr("Force residual"), "%", 4),
        Column("moment", tr("Moment residual"), "%", 4),
        Column("m-alpha", tr("Least mα"), digits=2),
        Column("agreed", tr("Minimum confirmed")),
    )
    rows = tuple(
        (
            check.name,
            100 * check.surfaces[0].force_residual,
            100 * check.surfaces[0].moment_residual,
            min(check.surfaces[0].slices.m_alpha),
            {True: tr("yes"), False: "NO", None: None}[check.agreed],
        )
        for check in context.results.checks
    )
    return Table(tr("Numerical checks"), columns, rows, language).without_empty()
