"""Fs from stage to stage: which checks are alike, what each gains, and which stage governs."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from slopestab.codes.design import given_checks
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check
from slopestab.model.project import Project
from slopestab.model.stage_model import analysed_stages, model_of
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS, printed_fs, rounded_fs, rounded_ratio
from slopestab.results.summary import required_column, stage_name, verdict_key
from slopestab.results.table import Cell, Column, Table

# More comparisons than this do not fit side by side.
_MAX_ACROSS = 4


class Comparison(NamedTuple):
    """Like checks, one for each of some stages, in the order of the stages."""

    name: str
    checks: tuple[CheckResult, ...]

    def gain(self, check: CheckResult) -> float | None:
        """The growth of Fs from the first of these stages, in %."""
        first = self.checks[0]
        return None if check is first or first.fs <= 0 else 100 * (check.fs / first.fs - 1)


def stage_models(project: Project) -> dict[str | None, Project]:
    """The model of each stage that has a check. A project with no stages has one, under None."""
    return {stage: model_of(project, stage) for stage in analysed_stages(project)}


def has_stages_to_compare(project: Project) -> bool:
    return len(analysed_stages(project)) > 1


def comparisons(project: Project, checks: Sequence[CheckResult]) -> list[Comparison]:
    """Each check is in one. Those of one given check are alike, and so are those of one kind in other stages."""
    groups: list[list[Check]] = []
    for given in given_checks(project):
        free = [
            group
            for group in groups
            if _kind(group[0]) == _kind(given)
            and not any(stage in given.stage_names for one in group for stage in one.stage_names)
        ]
        if free:
            # Where a stage has several checks of a kind, each follows the one that is set up as it is.
            max(free, key=lambda group: _shared_settings(group[0], given)).append(given)
        else:
            groups.append([given])
    order, by_name, found = analysed_stages(project), {check.name: check for check in checks}, []
    for group in groups:
        members = [
            by_name[one.name] for given in group for one in given.in_each_stage() if one.name in by_name
        ]
        members.sort(key=lambda check: order.index(check.stage))
        if members:
            found.append(Comparison(" / ".join(dict.fromkeys(one.name for one in group)), tuple(members)))
    return found


def _kind(check: Check) -> tuple[object, ...]:
    return check.situation, check.work, check.limit_state, check.term, check.drawdown is None


def _shared_settings(first: Check, second: Check) -> int:
    keys = ("search", "surface", "method", "kh", "kv", "beta_s", "factors")
    return sum(getattr(first, key) == getattr(second, key) for key in keys)


def governing_check(checks: Sequence[CheckResult]) -> CheckResult:
    """That of the least Fs over the required one; of the least Fs, if none is required."""
    judged = [check for check in checks if check.required is not None]
    return min(judged or checks, key=lambda check: check.fs / (check.required or 1))


def stages_table(
    project: Project, checks: Sequence[CheckResult], language: Language, extra_digits: int = 0
) -> Table:
    """A row for each stage of each comparison; none if the project has no stages."""
    tr, digits, governing = language.tr, FS_DIGITS + extra_digits, governing_check(checks)
    columns = (
        Column("check", tr("Check")),
        Column("stage", tr("Stage")),
        Column("fs", "Fs", digits=digits),
        Column("gain", tr("Gain"), "%", 1),
        Column("reference", tr("Gain over")),
        required_column(language),
        Column("ratio", tr("Ratio"), digits=digits),
        Column("verdict", tr("Verdict")),
        Column("governs", tr("Governs")),
    )
    rows = tuple(
        (
            check.name,
            stage_name(check.stage, language),
            rounded_fs(check.fs, check.required, digits),
            like.gain(check),
            None if like.gain(check) is None else like.checks[0].name,
            check.required,
            rounded_ratio(check.fs, check.required, digits),
            term(language, "verdict", verdict_key(check.passed)),
            tr("yes") if check is governing else None,
        )
        for like in (comparisons(project, checks) if project.stages else ())
        for check in like.checks
    )
    return Table(tr("Fs by stage"), columns, rows, language)


def printed_stages_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """A row for each stage, with the comparisons side by side if they fit."""
    tr, compared = language.tr, comparisons(project, checks)
    # Side by side, checks that have no like would leave the table nearly empty.
    if len(compared) > _MAX_ACROSS or len(compared) == len(checks):
        return stages_table(project, checks, language).without("ratio", "governs").without_empty()
    columns = [Column("stage", tr("Stage"))]
    for n, like in enumerate(compared, 1):
        columns += [
            Column(f"fs-{n}", f"Fs {like.name}", digits=FS_DIGITS),
            Column(f"gain-{n}", tr("Gain"), "%", 1),
        ]
    columns.append(Column("verdict", tr("Verdict")))
    rows = []
    for stage in analysed_stages(project):
        row: list[Cell] = [stage_name(stage, language)]
        for like in compared:
            own = next((check for check in like.checks if check.stage == stage), None)
            row += [rounded_fs(own.fs, own.required), like.gain(own)] if own else [None, None]
        verdicts = {check.passed for check in checks if check.stage == stage} - {None}
        rows.append((*row, term(language, "verdict", verdict_key(all(verdicts) if verdicts else None))))
    return Table(tr("Fs by stage"), tuple(columns), tuple(rows), language).without_empty()


def gain_note(project: Project, checks: Sequence[CheckResult], language: Language) -> str:
    """What the gain is."""
    compared = [like.checks for like in comparisons(project, checks) if len(like.checks) > 1]
    note = (
        language.tr("The gain is the change in Fs from the first stage that has a like check.")
        if compared
        else language.tr(
            "No gain is given: the checks of the stages differ in situation, work, limit state or term."
        )
    )
    if any(check.drawdown for check in checks):
        note += language.tr(" A rapid drawdown is compared only with another.")
    if any(is_bound(check.basis) for like in compared for check in like):
        note += language.tr(" Where an Fs is a bound of limit analysis, the gain is only a guide.")
    return note


def governing_sentences(project: Project, checks: Sequence[CheckResult], language: Language) -> Iterator[str]:
    """The stage that governs. The first is often the slope before the works, so the others get their own word."""
    tr, first, overall = language.tr, analysed_stages(project)[0], governing_check(checks)
    later = [check for check in checks if check.stage != first]
    yield tr("The stage that governs is {found}.", found=_stage_and_fs(overall, language))
    if overall.stage == first and later:
        found = _stage_and_fs(governing_check(later), language)
        yield tr("Among the later stages, it is {found}.", found=found)
    if overall.passed is False:
        yield from _what_passes(checks, first, language)
    least = min(checks, key=lambda check: check.fs)
    if least.required is None and least is not overall and least is not governing_check(later or checks):
        yield tr("The least Fs of all is in stage {found}.", found=_stage_and_fs(least, language))


def _what_passes(checks: Sequence[CheckResult], first: str | None, language: Language) -> Iterator[str]:
    """So that a failure before the works, or halfway through them, is not taken for that of the design."""
    tr, name = language.tr, stage_name(first, language)
    verdicts = {check.passed for check in checks if check.stage != first}
    if verdicts == {True}:
        yield tr("Only the first stage, “{name}”, fails: every check of the later stages passes.", name=name)
    elif verdicts == {True, None}:
        yield tr("Only the first stage, “{name}”, has a check that fails.", name=name)
    else:
        others = {check.stage for check in checks if not check.passed}
        passing = dict.fromkeys(check.stage for check in checks if check.stage not in others)
        if names := ", ".join(tr("“{name}”", name=stage_name(stage, language)) for stage in passing):
            yield tr("Stages in which every check passes: {names}.", names=names)


def _stage_and_fs(check: CheckResult, language: Language) -> str:
    if check.required is None:
        limit = language.tr("no required Fs is set")
    else:
        required = required_column(language).text(check.required, language)
        limit = term(language, "limit", verdict_key(check.passed), required=required)
    return language.tr(
        "“{stage}” (check “{check}”: Fs = {fs}, {limit})",
        stage=stage_name(check.stage, language),
        check=check.name,
        fs=printed_fs(check.fs, check.required, language),
        limit=limit,
    )
