"""The annex on how thorough each search was."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import ceil

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Search
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.tables.surfaces import restarts_sentence
from slopestab.results.check import CheckResult
from slopestab.results.table import Cell, Column, Table

# The counts of more checks than this do not fit side by side.
_MAX_ACROSS = 4


def annex(context: ReportContext) -> Iterator[Block]:
    language, checks = context.language, [check for check in context.results.checks if check.search]
    if not checks:
        return
    yield Heading(language.tr("Details of the searches"), annex=True)
    yield Paragraph(
        language.tr(
            "A trial surface is discarded if the mass could not slide on it, if it lies outside the limits of the "
            "search, or if its solution has no physical meaning. It is normal for a large share to be discarded."
        )
    )
    across = ceil(len(checks) / ceil(len(checks) / _MAX_ACROSS))
    for start in range(0, len(checks), across):
        yield _counts(checks[start : start + across], language)
    agreements = ((check, restarts_sentence(check, language)) for check in checks)
    if lines := [f"{context.quoted([check.name])}: {text}." for check, text in agreements if text]:
        yield Paragraph(language.tr("Each search was repeated from different trial surfaces:"))
        yield Bullets(lines)


def _counts(checks: Sequence[CheckResult], language: Language) -> Table:
    tr, refused = language.tr, sum((Counter(check.refused) for check in checks), Counter[str]())
    columns = (
        Column("item", tr("Item")),
        *(Column(f"check-{n}", check.name, digits=0) for n, check in enumerate(checks)),
    )
    rows: list[tuple[Cell, ...]] = [
        (tr("Surfaces examined"), *(check.evaluated for check in checks)),
        (tr("Surfaces discarded"), *(sum(check.refused.values()) for check in checks)),
    ]
    for reason, _ in refused.most_common():
        counts = [check.refused.get(reason, 0) for check in checks]
        rows.append((f"– {term(language, 'refused', reason)}", *counts))
    searches = [check.search or Search() for check in checks]
    optional: dict[str, list[Cell]] = {
        tr("Random surfaces that start the search"): [search.samples for search in searches],
        tr("Independent searches, over the usual number"): [
            None if search.effort == 1 else language.number(search.effort, 0, 2) for search in searches
        ],
        tr("Finite elements of the limit analysis"): [
            (check.bounds.triangles or None) if check.bounds else None for check in checks
        ],
    }
    rows += [(name, *cells) for name, cells in optional.items() if any(cells)]
    return Table(tr("Surfaces examined and discarded"), columns, tuple(rows), language)
