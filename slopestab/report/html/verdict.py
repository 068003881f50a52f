"""The band that is always in sight: a check's Fs and verdict, beside its warnings."""

import math
from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.notice import Notice
from slopestab.report.html.layers import WARNING_MARK
from slopestab.report.html.markup import Html, tag
from slopestab.report.html.shown_check import ListedSurface, ShownCheck
from slopestab.report.phrases import bracket_text, fs_text
from slopestab.results.check import CheckResult
from slopestab.results.rounding import rounded_fs
from slopestab.results.summary import (
    basis_text,
    bounds_columns,
    check_notices,
    notice_texts,
    required_column,
    verdict_key,
)


def verdict_band(check: ShownCheck, general: Sequence[Notice], language: Language) -> Html:
    """`general` are the warnings of the project."""
    common = notice_texts((*check_notices(check.result), *general), language)
    warnings = tag("div", (_warnings(check, one, common, language) for one in check.surfaces), class_="stack")
    return tag("div", _verdict(check.result, language), warnings, class_="band", data_when=check.when)


def _verdict(check: CheckResult, language: Language) -> Html:
    key = verdict_key(check.passed)
    if check.required is None:
        limit = language.tr("no required Fs is set")
    else:
        limit = term(
            language, "limit", key, required=required_column(language).text(check.required, language)
        )
    what = language.tr("Least factor of safety") if check.search else language.tr("Given surface")
    bracket = _bounds_text(check, language)
    lines = (
        (tag("span", what), tag("span", basis_text(check.basis, check.method, language))),
        (
            tag("strong", fs_text(check, language)),
            tag("strong", term(language, "verdict", key), class_="word"),
        ),
        tag("span", limit),
        bracket and (tag("span", language.tr("Limit analysis")), tag("span", bracket)),
    )
    return tag("div", (tag("p", line) for line in lines if line), class_=f"verdict {key}")


def _bounds_text(check: CheckResult, language: Language) -> str | None:
    """An inequality only if the Fs above it satisfies it: the slices are confirmed within a tolerance."""
    bounds = check.bounds
    if bounds is None:
        return None
    if (bounds.lower or 0) <= rounded_fs(check.fs, check.required) <= (bounds.upper or math.inf):
        return bracket_text(bounds, language)
    named = zip(bounds_columns(language), (bounds.lower, bounds.upper), strict=True)
    return "; ".join(f"{column.heading} {column.text(value, language)}" for column, value in named if value)


def _warnings(check: ShownCheck, surface: ListedSurface, common: Sequence[str], language: Language) -> Html:
    """The chosen surface's own, and then the check's. Their count tells that a long list has more to scroll to."""
    name = tag("b", f"{surface.name(language)}: ")
    items = [tag("li", name, text) for text in check.own_warnings(surface, language)]
    items += [tag("li", text) for text in common]
    heading = tag("h2", f"{WARNING_MARK} {language.tr('Warnings')} ({len(items)})")
    content = [heading, tag("ul", items)] if items else tag("p", language.tr("No warnings."), class_="note")
    return tag("div", content, class_="warnings", tabindex=0, data_when=surface.when)
