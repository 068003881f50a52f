"""The method of slices, and the search."""

from collections.abc import Iterator

from slopestab.i18n.language import Message
from slopestab.i18n.terms import term
from slopestab.report.chapters import drawdown
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.results.check import CheckResult
from slopestab.results.table import Cell, Column, Table

_METHODS = {
    "morgenstern-price": Message(
        "satisfies the equilibrium of forces and of moments. Between slices, shear and normal force are related "
        "by X = λ·f(x)·E, where f is a half-sine; λ is found together with Fs."
    ),
    "spencer": Message(
        "satisfies the equilibrium of forces and of moments, with parallel forces between slices: X = λ·E."
    ),
    "bishop": Message(
        "the simplified method. It satisfies the vertical equilibrium of each slice and the overall equilibrium of "
        "moments, with no shear between slices."
    ),
    "janbu": Message(
        "the simplified method. It satisfies the equilibrium of forces alone, with no shear between slices."
    ),
    "janbu-corrected": Message(
        "satisfies the equilibrium of forces alone, with no shear between slices; Fs is then multiplied by the "
        "correction f0."
    ),
    "ordinary": Message(
        "satisfies the overall equilibrium of moments alone, and neglects the forces between slices."
    ),
}


def chapter(context: ReportContext) -> Iterator[Block]:
    tr, checks = context.language.tr, context.results.checks
    yield Heading(tr("Method of analysis"))
    yield Heading(tr("Limit equilibrium"), 2)
    yield Paragraph(
        tr(
            "The mass above a slip surface is cut into vertical slices, with an edge wherever the geometry or the "
            "material at the base changes. Fs is the ratio, the same on every base, of the design shear strength "
            "τf to the shear stress τm that equilibrium needs:"
        )
    )
    yield Paragraph("Fs = τf / τm", "formula")
    yield Paragraph(";    ".join(_strengths(context)), "formula")
    used = dict.fromkeys(check.method for check in checks)
    yield Bullets(
        [
            f"{term(context.language, 'method', method)}: {_METHODS[method].text(context.language)}"
            for method in used
        ]
    )
    if any(check.kh or check.kv for check in checks):
        yield Paragraph(
            tr(
                "The earthquake is represented by the static forces kh·W, in the direction of sliding, and kv·W, at "
                "the centroid of each slice of total weight W. Unless kv is given, both its signs are tried on "
                "every surface, and the lower Fs is kept."
            )
        )
    yield from drawdown.method(context)
    if searched := [check for check in checks if check.search]:
        yield from _search(context, searched)
    if any(check.bounds for check in checks):
        yield from _limit_analysis(context)


def _strengths(context: ReportContext) -> Iterator[str]:
    """The formulas of the strengths that the checks use."""
    tr, checks = context.language.tr, context.results.checks
    materials = [material for check in checks for material in check.materials.values()]
    if any(material.drained or material.hoek_brown for material in materials):
        yield f"τf = c′d + (σn − u)·tan φ′d  ({tr('drained')})"
    if any(material.undrained for material in materials) or any(check.drawdown for check in checks):
        yield f"τf = cu,d  ({tr('undrained')})"


def _limit_analysis(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Check by limit analysis"), 2)
    yield Paragraph(
        tr(
            "The result of each search is checked by finite-element limit analysis, with the same design values, for "
            "rigid-plastic soil with associated flow. A stress field that is in equilibrium, and nowhere exceeds the "
            "strength divided by Fs, proves a lower bound. A mechanism on which the loads do more work than the soil "
            "can absorb proves an upper bound. Neither depends on the choice of a slip surface."
        )
        + tr(" Checks of a rapid drawdown are left out.") * any(c.drawdown for c in context.results.checks)
    )
    yield Paragraph(
        tr(
            "The slices are confirmed if they are within 5% of the lower bound. If they are proved too high, or pass "
            "where failure is proved, the verdict is taken on the lower bound. If they are proved too low, and the "
            "check names no method, it is taken on circles that the bounds confirm, or else on the lower bound."
        )
    )


def _search(context: ReportContext, checks: list[CheckResult]) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Search for the critical surface"), 2)
    yield Paragraph(
        tr(
            "Trial surfaces of every size are drawn within the limits below, and the lowest are refined until Fs "
            "stops falling. Independent searches, from different trial surfaces, show whether the minimum is "
            "reproduced. Surfaces on which the mass could not slide, and solutions without physical meaning, are "
            "discarded; the annexes give their number."
        )
    )
    if any(check.least_height for check in checks):
        yield Paragraph(
            tr(
                "The verdict is taken on slides of engineering size: those at least h high, or with an area of at "
                "least 4h². A slide that carries the edge of a load, or lies on a reinforced face, also needs an "
                "area of h²/2. The length h is a quarter of the height of the slope, and at most 1.5 m. Smaller "
                "slips are searched too, and are listed as local where they matter."
            )
        )
    yield _settings(context, checks)
    yield Paragraph(
        tr("Toe and head are the lower and upper ends of a surface. What is not listed has no limit."),
        "note",
    )


def _settings(context: ReportContext, checks: list[CheckResult]) -> Table:
    tr, language = context.language.tr, context.language
    columns = (
        Column("check", language.tr("Check")),
        Column("shape", tr("Surfaces")),
        Column("towards", tr("Towards")),
        *(Column(key, term(language, "column", key), "m") for key in ("toe-x", "head-x")),
        Column("lowest", tr("Lowest y"), "m", 2),
        Column("depth", tr("Least depth"), "m", 2),
        Column("height", "h", "m", 2),
        Column("segment", tr("Least segment"), "m", 2),
        Column("obstacles", tr("Obstacles"), digits=0),
    )
    sides = {"left": tr("left"), "right": tr("right"), None: tr("both")}
    rows: list[tuple[Cell, ...]] = []
    for check in checks:
        if search := check.search:
            shape = tr("circles") if search.shape == "circle" else tr("polylines")
            if search.follow_base and search.shape == "circle":
                shape += tr(", which may follow the base")
            windows = (w and tr(" to ").join(map(context.number, w)) for w in (search.toe, search.head))
            limits = (
                search.lowest,
                None if check.least_height else search.min_depth,
                check.least_height,
                search.min_segment or None,
                len(search.obstacles) or None,
            )
            rows.append((check.name, shape, sides[search.towards], *windows, *limits))
    return Table(tr("Search settings"), columns, tuple(rows), language).without_empty()
