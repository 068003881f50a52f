"""The front page, the summary of the checks, and the conclusions."""

from collections.abc import Iterator

from slopestab.report.chapters import drawdown, stages
from slopestab.report.chapters.code import DECREES
from slopestab.report.chapters.context import ReportContext
from slopestab.report.cover import cover_facts
from slopestab.report.document.blocks import (
    Block,
    Bullets,
    Contents,
    CoverPage,
    Heading,
    KeyValueTable,
    Paragraph,
    Signature,
    Title,
)
from slopestab.report.phrases import fs_text
from slopestab.report.seepage_phrases import NO_VERDICT, flow_line
from slopestab.report.studies import first_findings
from slopestab.results.check import CheckResult
from slopestab.results.rounding import LIMIT_DIGITS
from slopestab.results.run import run_warnings
from slopestab.results.summary import (
    basis_text,
    check_notices,
    notice_texts,
    summary_table,
    without_evident_stage,
)


def front_page(context: ReportContext) -> Iterator[Block]:
    tr, language = context.language.tr, context.language
    kind = tr("Slope stability checks: calculation report")
    title = Title(context.project.title, kind) if context.project.title.strip() else Title(kind)
    basis = [
        (language.tr("Code"), DECREES[context.project.code].text(context.language)),
        (language.tr("Program"), f"slopestab {context.results.version}"),
    ]
    if facts := cover_facts(context.project.report, language):
        yield CoverPage(title, facts + basis)
    else:
        # A title alone would leave its page nearly empty.
        yield from (title, KeyValueTable(basis))
    yield Contents()


def chapter(context: ReportContext) -> Iterator[Block]:
    tr, language, results = context.language.tr, context.language, context.results
    yield Heading(tr("Scope and summary"))
    yield Paragraph(
        tr(
            "This report gives the overall stability checks of the section, made by limit equilibrium in plane "
            "strain. Each check compares the least factor of safety Fs of the slip surfaces examined with the "
            "required value."
        )
    )
    yield without_evident_stage(summary_table(results.checks, language)).without("kh", "kv")
    yield Paragraph(
        tr(
            "The ratio is Fs over the required value: a check passes if it is at least 1. The verdict is "
            "taken on the unrounded Fs."
        ),
        "note",
    )
    if any(check.bishop for check in results.checks):
        yield Paragraph(
            tr("The column Bishop gives the least Fs of circles by Bishop’s method, for comparison only."),
            "note",
        )
    if any(check.bounds for check in results.checks):
        yield Paragraph(
            tr(
                "Lower and Upper are the bounds that limit analysis proves. They confirm an Fs of the slices that "
                "is within 5% of the lower bound, even if it lies outside them."
            )
            + tr(
                " Where they disprove the slices, the column Method names what the verdict rests on instead."
            )
            * any(check.basis != "slices" for check in results.checks),
            "note",
        )
    yield from drawdown.summary(context)
    yield Paragraph(_outcome(context), "finding")
    if failed := context.quoted(s.name for s in results.studies if getattr(s, "passed", None) is False):
        yield Paragraph(tr("Studies that FAIL: {failed}.", failed=failed), "finding")
    if given := context.quoted(check.name for check in results.checks if check.search is None):
        yield Paragraph(
            tr("Only a given surface was analysed, and others may have a lower Fs, in: {given}.", given=given)
        )
    if warned := [check.name for check in results.checks if check_notices(check)]:
        yield Paragraph(
            tr(
                "There are warnings, given with each check’s results, for: {names}.",
                names=context.quoted(warned),
            )
        )
    if results.notices:
        yield Heading(tr("Warnings on the model"), 2)
        yield Bullets(notice_texts(results.notices, language))
    yield from stages.summary(context)


def conclusions(context: ReportContext) -> Iterator[Block]:
    tr, checks = context.language.tr, context.results.checks
    yield Heading(tr("Conclusions"))
    yield Bullets([f"{context.quoted([check.name])}: {verdict_sentence(context, check)}" for check in checks])
    yield Paragraph(_outcome(context), "finding")
    yield from stages.comparison(context)
    if answers := list(first_findings(context.results, context.language)):
        yield Paragraph(tr("From the design studies:"))
        yield Bullets(answers)
    if flows := context.results.seepage:
        yield Paragraph(tr("From the computed seepage:"))
        yield Bullets([f"{flow_line(flow, context.language)}." for flow in flows])
        if any(flow.exit_gradient or flow.uplift for flow in flows):
            yield Paragraph(NO_VERDICT.text(context.language))
    limits = tr(
        "The results hold for the geometry, parameters, water and loads of this report, and for the surfaces "
        "examined."
    )
    works = {
        tr("the retaining structures"): _may_have_walls(context),
        tr("the piles"): context.items("piles"),
        tr("the reinforcements"): context.items("reinforcements"),
    }
    if present := [name for name, found in works.items() if found]:
        limits += tr(
            " They do not cover the structural or local checks of {works}.", works=context.listed(present)
        )
    if run_warnings(context.results, context.language):
        limits += tr(" They are to be read with the warnings.")
    yield Paragraph(limits)
    yield Signature(
        tr("Place and date"),
        tr("The designer (stamp and signature)"),
        context.project.report.designer,
    )


def _may_have_walls(context: ReportContext) -> bool:
    """A wall is often given as an impenetrable region, and checked as a cut."""
    project = context.project
    return (
        any(context.requested(check).is_of_wall for check in context.results.checks)
        or any(material.structure for material in project.materials.values())
        or any(project.materials[region.material].impenetrable for region in project.section.regions)
    )


def verdict_sentence(context: ReportContext, check: CheckResult) -> str:
    """Fs, its limit and the verdict."""
    language, fs = context.language, fs_text(check, context.language)
    if check.basis != "slices":
        fs += f" ({basis_text(check.basis, check.method, language)})"
    if check.required is None:
        return f"{fs}; {language.tr('no required Fs is set')}."
    required = language.number(check.required, 2, LIMIT_DIGITS)
    if check.passed:
        return f"{fs} ≥ {required}; " + context.language.tr("the check passes.")
    return f"{fs} < {required}; " + context.language.tr("the check FAILS.")


def _outcome(context: ReportContext) -> str:
    tr, checks = context.language.tr, context.results.checks
    failed, passed, open_ = (
        context.quoted(check.name for check in checks if check.passed is outcome)
        for outcome in (False, True, None)
    )
    if not failed and not open_:
        if len(checks) == 1:
            return tr("The check passes.")
        return tr("Every check passes.")
    parts = (
        (failed, tr("Checks that FAIL")),
        (passed, tr("Checks that pass")),
        (open_, tr("Without a verdict, as no Fs is required")),
    )
    return " ".join(f"{what}: {names}." for names, what in parts if names)
