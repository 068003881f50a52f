"""The names and warnings of a run, as the page prints them."""

from slopestab.i18n.language import Language
from slopestab.results.run import Results


def as_shown(results: Results, language: Language) -> Results:
    """Every name of a check or a stage, and every warning, reaches the page through here."""
    return results
