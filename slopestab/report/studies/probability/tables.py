"""The tables of a probability of failure."""

from slopestab.report.language import Language
from slopestab.report.rounding import FS_DIGITS, printed_fs, rounded_fs
from slopestab.report.studies.labels import label_of, name_of
from slopestab.report.studies.probability.text import interval_texts, percent
from slopestab.report.table import Column, Table
from slopestab.results.probability import ProbabilityResult

_SOURCES = {
    "short-search": ("short search", "ricerca abbreviata"),
    "full-search": ("full search", "ricerca completa"),
    "given-surface": ("given surface", "superficie assegnata"),
    "invalid": ("values not valid", "valori non ammessi"),
    "no-surface": ("no admissible surface", "nessuna superficie ammissibile"),
}


def summary(result: ProbabilityResult, language: Language) -> Table:
    pick = language.pick

    def fs(value: float) -> str:
        return printed_fs(value, None, language)

    def index(value: float | None, otherwise: str = "–") -> str:
        return otherwise if value is None else language.number(value, 2)

    known = [value for value in result.fs if value is not None]
    span, (low, high) = pick("{} to {}", "da {} a {}").format, result.beta_interval
    rows = (
        (pick("Samples", "Campioni"), str(len(result.fs))),
        (pick("Samples with Fs < 1", "Campioni con Fs < 1"), str(result.failed)),
        (pick("Samples without an Fs", "Campioni privi di Fs"), str(result.undecided)),
        ("Pf", percent(result.probability, language) if result.probability else "–"),
        (pick("Pf, 95% interval", "Pf, intervallo al 95%"), span(*interval_texts(result, language))),
        ("β", index(result.beta)),
        (pick("β, 95% interval", "β, intervallo al 95%"), span(index(low, "−∞"), index(high, "∞"))),
        (pick("β if Fs is normal", "β per Fs normale"), index(result.beta_normal)),
        (pick("β if Fs is lognormal", "β per Fs lognormale"), index(result.beta_lognormal)),
        (pick("Fs at the parameters’ means", "Fs con i valori medi dei parametri"), fs(result.fs_at_means)),
        (pick("Mean of Fs", "Media di Fs"), fs(result.mean)),
        (
            pick("Standard deviation of Fs", "Deviazione standard di Fs"),
            language.number(result.std, FS_DIGITS),
        ),
        (pick("Range of Fs", "Campo di Fs"), span(fs(min(known)), fs(max(known)))),
    )
    columns = (Column("quantity", pick("Quantity", "Grandezza")), Column("value", pick("Value", "Valore")))
    return Table(pick("Results of the sampling", "Risultati del campionamento"), columns, rows, language)


def variables(result: ProbabilityResult, language: Language) -> Table:
    pick = language.pick
    columns = (
        Column("vary", pick("Parameter", "Parametro")),
        Column("distribution", pick("Distribution", "Distribuzione")),
        Column("mean", pick("Mean", "Media"), digits=0, most=4),
        Column("std", pick("Std. dev.", "Dev. std."), digits=0, most=4),
        Column("least", pick("Lower bound", "Limite inf."), digits=0, most=4),
        Column("greatest", pick("Upper bound", "Limite sup."), digits=0, most=4),
        Column("influence", pick("Influence", "Influenza"), digits=2),
    )
    rows = tuple(
        (
            *(
                label_of(one.vary, language),
                pick(one.distribution, f"{one.distribution}e"),
                one.mean,
                one.std,
            ),
            *(*(one.bounds or (None, None)), one.influence),
        )
        for one in result.variables
    )
    title = pick(
        "Random parameters; their influence is their rank correlation with Fs",
        "Parametri aleatori; l’influenza è la correlazione di rango con Fs",
    )
    return Table(title, columns, rows, language).without_empty()


def correlations(result: ProbabilityResult, language: Language) -> Table:
    pick = language.pick
    columns = (
        Column("first", pick("Parameter", "Parametro")),
        Column("second", pick("Correlated with", "Correlato con")),
        Column("rho", "ρ", digits=2, most=4),
    )
    rows = tuple(
        (name_of(one.between[0], language), name_of(one.between[1], language), one.rho)
        for one in result.correlations
    )
    title = pick(
        "Correlations; other pairs are independent", "Correlazioni; le altre coppie sono indipendenti"
    )
    return Table(title, columns, rows, language)


def compared(result: ProbabilityResult, language: Language) -> Table:
    pick = language.pick
    columns = (
        Column("sample", pick("Sample", "Campione"), digits=0),
        Column("short", pick("Fs, short", "Fs, abbreviata"), digits=FS_DIGITS),
        Column("full", pick("Fs, full", "Fs, completa"), digits=FS_DIGITS),
        Column("excess", pick("Difference", "Scarto"), "%", 2),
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
    title = pick("Short searches against full ones", "Confronto tra ricerche abbreviate e complete")
    return Table(title, columns, rows, language)


def samples(result: ProbabilityResult, language: Language) -> Table:
    pick = language.pick
    columns = (
        Column("sample", pick("Sample", "Campione"), digits=0),
        *(Column(one.vary, label_of(one.vary, language), digits=5) for one in result.variables),
        Column("fs", "Fs", digits=5),
        Column("source", pick("Found by", "Origine")),
    )
    values = zip(*(one.values for one in result.variables), strict=True)
    rows = tuple(
        (number, *row, fs and rounded_fs(fs, None, 5), pick(*_SOURCES[source]))
        for number, (row, fs, source) in enumerate(zip(values, result.fs, result.sources, strict=True), 1)
    )
    return Table(pick("Samples", "Campioni"), columns, rows, language)
