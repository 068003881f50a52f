"""The names of checks and stages, as the page prints them."""

from slopestab.i18n.language import Language
from slopestab.results.summary import stage_name


def shown_name(name: str | None, language: Language) -> str:
    """Every name of a check or a stage passes through here. None is the stage of the items that name none."""
    return stage_name(name, language)
