"""The probability of failure."""

from functools import partial

from slopestab.i18n.language import Language
from slopestab.report.studies.presentation import Chart, Presentation
from slopestab.report.studies.probability import charts, tables, text
from slopestab.results.run import Results
from slopestab.results.studies import ProbabilityResult


def present(result: ProbabilityResult, results: Results, language: Language) -> Presentation:
    tr = language.tr
    printed = [
        table(result, language)
        for table in (tables.summary, tables.variables, tables.correlations, tables.compared)
    ]
    histogram = tr("Distribution of the samples’ least Fs")
    scatter = tr("Fs against the most influential parameter")
    return Presentation(
        title=tr("Probability of failure"),
        findings=[text.finding(result, language)],
        method=list(text.method(result, language)),
        tables=[tables.samples(result, language), *(table for table in printed if table.rows)],
        charts=[
            Chart("fs", histogram, partial(charts.histogram, result, language), 3.0),
            Chart("influence", scatter, partial(charts.scatter, result, language), 3.0),
        ],
        printed=printed,
    )
