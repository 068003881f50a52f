"""Small projects that once gave a wrong answer."""

from pathlib import Path

MECHANICS = Path(__file__).parents[1] / "data/faults/mechanics"


def warnings(result, code):
    """The English text of each warning with this code."""
    return [notice.en for notice in result.notices if notice.code == code]
