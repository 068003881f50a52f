"""The numbers that a study varies, as tables and plots name them."""

import re

from slopestab.i18n.language import Language
from slopestab.report.input_names import name_of, unit_of
from slopestab.results.table import Column

__all__ = ["column_of", "label_of", "name_of", "unit_of", "value_with_unit"]


def column_of(key: str, path: str, language: Language) -> Column:
    """Its numbers are printed as they were tried: rounding could take one to the unsafe side."""
    name = name_of(path, language)
    capital = name[0].upper() + name[1:] if re.match(r"[a-z]{4}[a-zà]*[ ,-]", name) else name
    return Column(key, capital, unit_of(path), digits=0, max_digits=9)


def label_of(path: str, language: Language = Language.EN) -> str:
    """The name with its unit, for an axis."""
    return column_of("", path, language).label


def value_with_unit(path: str, value: float, language: Language) -> str:
    unit = unit_of(path)
    return language.number(value, 0, 9) + (unit if unit in ("", "°") else f" {unit}")
