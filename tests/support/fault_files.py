"""Small projects that once gave a wrong answer."""


def warnings(result, code):
    """The English text of each warning with this code."""
    return [notice.en for notice in result.notices if notice.code == code]
