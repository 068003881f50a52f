"""Results as HTML, for a notebook."""

from html import escape

from slopestab.i18n.language import Language
from slopestab.report.phrases import one_line, run_warnings
from slopestab.report.tables.checks import summary_table
from slopestab.results.run import Results


def results_html(results: Results) -> str:
    """The summary of the checks, and every warning."""
    language = Language.EN
    table = summary_table(results.checks, language)
    head = "".join(_tagged("th", column.label) for column in table.columns)
    body = "".join(f"<tr>{''.join(_tagged('td', cell) for cell in row)}</tr>" for row in table.texts())
    title = " – ".join(filter(None, (results.project.title, results.project.code)))
    warnings = "".join(_tagged("li", text) for text in run_warnings(results, language))
    # The classes keep MathJax off a name such as $x^$.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><table>{_tagged("caption", title)}'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        + (f"{_tagged('b', language.tr('Warnings'))}<ul>{warnings}</ul>" if warnings else "")
        + "</div>"
    )


def _tagged(tag: str, text: str) -> str:
    return f"<{tag}>{escape(one_line(text))}</{tag}>"
