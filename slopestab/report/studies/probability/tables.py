"""The tables of a probability of failure."""

from slopestab.i18n.language import Language, Message
from slopestab.report.studies.labels import label_of, name_of
from slopestab.report.studies.probability.text import interval_texts, percent
from slopestab.results.rounding import FS_DIGITS, printed_fs, rounded_fs
from slopestab.results.studies import ProbabilityResult
from slopestab.results.table import Column, Table

_SOURCES = {
    "short-search": Message("short search"),
    "full-search": Message("full search"),
    "given-surface": Message("given surface"),
    "invalid": Message("values not valid"),
    "no-surface": Message("no admissible surface"),
}


def summary(result: ProbabilityResult, language: Language) -> Table:
    tr = language.tr

    def fs(value: float) -> str:
        return printed_fs(value, None, language)

    def index(value: float | None, otherwise: str = "–") -> str:
        return otherwise if value is None else language.number(value, 2)

    def span(start: str, end: str) -> str:
        return tr("{start} to {end}", start=start, end=end)

    known = [value for value in result.fs if value is not None]
    low, high = result.beta_interval
    rows = (
        (tr("Samples"), str(len(result.fs))),
        (tr("Samples with Fs < 1"), str(result.failed)),
        (tr("Samples without an Fs"), str(result.undecided)),
        ("Pf", percent(result.probability, language) if result.probability else "–"),
        (tr("Pf, 95% interval"), span(*interval_texts(result, language))),
        ("β", index(result.beta)),
        (tr("β, 95% interval"), span(index(low, "−∞"), index(high, "∞"))),
        (tr("β if Fs is normal"), index(result.beta_normal)),
        (tr("β if Fs is lognormal"), index(result.beta_lognormal)),
        (tr("Fs at the parameters’ means"), fs(result.fs_at_means)),
        (tr("Mean of Fs"), fs(result.mean)),
        (
            tr("Standard deviation of Fs"),
            language.number(result.std, FS_DIGITS),
        ),
        (tr("Range of Fs"), span(fs(min(known)), fs(max(known)))),
    )
    columns = (Column("quantity", tr("Quantity")), Column("value", tr("Value")))
    return Table(tr("Results of the sampling"), columns, rows, language)


def variables(result: ProbabilityResult, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("vary", tr("Parameter")),
        Column("distribution", tr("Distribution")),
        Column("mean", tr("Mean"), digits=0, max_digits=4),
        Column("std", tr("Std. dev."), digits=0, max_digits=4),
        Column("least", tr("Lower bound"), digits=0, max_digits=4),
        Column("greatest", tr("Upper bound"), digits=0, max_digits=4),
        Column("influence", tr("Influence"), digits=2),
    )
    rows = tuple(
        (
            *(
                label_of(one.vary, language),
                tr("normal") if one.distribution == "normal" else tr("lognormal"),
                one.mean,
                one.std,
            ),
            *(*(one.bounds or (None, None)), one.influence),
        )
        for one in result.variables
    )
    title = tr("Random parameters; their influence is their rank correlation with Fs")
    return Table(title, columns, rows, language).without_empty()


def correlations(result: ProbabilityResult, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("first", tr("Parameter")),
        Column("second", tr("Correlated with")),
        Column("rho", "ρ", digits=2, max_digits=4),
    )
    rows = tuple(
        (name_of(one.between[0], language), name_of(one.between[1], language), one.rho)
        for one in result.correlations
    )
    title = tr("Correlations; other pairs are independent")
    return Table(title, columns, rows, language)


def compared(result: ProbabilityResult, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("sample", tr("Sample"), digits=0),
        Column("short", tr("Fs, short"), digits=FS_DIGITS),
        Column("full", tr("Fs, full"), digits=FS_DIGITS),
        Column("excess", tr("Difference"), "%", 2),
    )
    rows = tuple(
        (
            one.sample,
            rounded_fs(one.short, None),
            one.full and rounded_fs(one.full, None),
            one.full and 100 * one.excess,
        )
        for one in result.comparisons
    )
    title = tr("Short searches against full ones")
    return Table(title, columns, rows, language)


def samples(result: ProbabilityResult, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("sample", tr("Sample"), digits=0),
        *(Column(one.vary, label_of(one.vary, language), digits=5) for one in result.variables),
        Column("fs", "Fs", digits=5),
        Column("source", tr("Found by")),
    )
    values = zip(*(one.values for one in result.variables), strict=True)
    rows = tuple(
        (number, *row, fs and rounded_fs(fs, None, 5), _SOURCES[source].text(language))
        for number, (row, fs, source) in enumerate(zip(values, result.fs, result.sources, strict=True), 1)
    )
    return Table(tr("Samples"), columns, rows, language)
