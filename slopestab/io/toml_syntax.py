"""The usual causes of a TOML syntax error, in the user's words."""

import re
import tomllib

from slopestab.i18n.language import Message, current_language, gettext
from slopestab.io.toml_lines import Token, tokens

BACKSLASH_CURE = Message(
    "a backslash in double quotes starts an escape: write / in a Windows path, or use 'single quotes'"
)

_LONGEST_LINE = 2000
_DECIMAL_COMMA = re.compile(r"=\s*([-+]?\d[\d.]*,\d+)")
_BAD_ESCAPE = re.compile(r'\\(?![btnfr"\s]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})')
# Tried in order on the line without its strings and comment; {found} is the match.
_CAUSES = (
    (r"[“”„‘’«»]", Message('the curly quote {found} comes from a word processor: use straight quotes, "')),
    (r"[−–—](?=\d)", Message("{found} is a typographic dash: write the minus sign as -")),
    (
        r"[\xa0\u2007\u2009\u202f\u200b\ufeff]",
        Message("it holds an invisible character ({found!a}): retype the spaces"),
    ),
    (r"""["']""", Message("a quote is not closed: close it on the same line")),
    (r"^\s*```", Message("this is a Markdown code fence: remove the line")),
    (r"^\s*(//|;)", Message("a comment starts with #")),
    (r";", Message("a semicolon separates nothing: use commas in a list, and decimal points in numbers")),
    (r"=\s*$", Message("the value is missing: write one, or remove the line")),
    (
        r"\b(True|False|TRUE|FALSE|NaN|NAN|Inf)\b",
        Message("{found} is not a value: write a number, true or false"),
    ),
    (
        r"(?<![\w.])-?\.\d+|(?<![\w.])\d+\.(?![\w.])",
        Message("{found} needs a digit on each side of the point"),
    ),
    (
        r"(?<=,)0\d+",
        Message("a number cannot start with 0 ({found}): if that is a decimal comma, write a point"),
    ),
    (
        r"=\s*[-+]?[\d.]+\s*[^\d\s.,\]}eE_]",
        Message("a number stands alone: remove the unit or the text after it"),
    ),
    (r"=\s*(?!true|false|nan|inf)[^\W\d]", Message('text needs quotes: write it as "text"')),
    (r"^\s*\w+\s*:", Message("write key = value, with an equals sign")),
    (
        r"^\s*\[[^=,]*(\w +\w|[^\x00-\x7f])[^=,]*\]\s*$",
        Message("put a name with spaces or accents in quotes"),
    ),
)
_REPEATS = (
    ("twice", Message("this table is already there: merge the two, or write [[double brackets]] for a list")),
    ("overwrite", Message("this key is already given: remove one of the two")),
)


def syntax_errors(text: str, error: tomllib.TOMLDecodeError) -> dict[int, str]:
    """By line: the error at which the parser stopped, and each later decimal comma or backslash."""
    lines = text.rstrip("\n").split("\n")
    reason, _, place = str(error).rpartition(" (at ")
    at = re.match(r"line (\d+)", place)
    first = min(int(at[1]), len(lines)) if at else len(lines)
    # A user who writes one decimal comma writes many.
    causes = {number: cause for number, cause in _certain_causes(text).items() if number >= first}
    causes.setdefault(first, _likely_cause(lines[first - 1][:_LONGEST_LINE], reason))
    return {number: f"{_excerpt(lines[number - 1])}: {cause}" for number, cause in causes.items()}


def _certain_causes(text: str) -> dict[int, str]:
    """By line, each decimal comma and each backslash that cannot be an escape."""
    by_line: dict[int, list[Token]] = {}
    for token in tokens(text):
        by_line.setdefault(token.line, []).append(token)
    return {n: cause for n, line in by_line.items() if (cause := _certain_cause(line))}


def _certain_cause(line: list[Token]) -> str | None:
    if any(t.text.startswith('"') and _BAD_ESCAPE.search(t.text.replace("\\\\", "")) for t in line):
        return str(BACKSLASH_CURE)
    if match := _DECIMAL_COMMA.search("".join("()" if t.kind == "string" else t.text for t in line)):
        return gettext(
            "{match} has a decimal comma: write {match2}",
            match=match[1],
            match2=match[1].replace(".", "").replace(",", "."),
        )
    return None


def _likely_cause(line: str, reason: str) -> str:
    for phrase, cure in _REPEATS:
        if phrase in reason:
            return str(cure)
    for token in tokens(line):
        if token.kind == "string":
            line = line.replace(token.text, "()", 1)
    for pattern, cause in _CAUSES:
        if match := re.search(pattern, line.partition("#")[0]):
            return cause.text(current_language(), found=match[0])
    if "Unclosed array" in reason:
        return gettext("a list lacks a comma or a closing bracket, here or just above")
    return gettext("not valid TOML ({reason})", reason=reason)


def _excerpt(line: str) -> str:
    line = "".join(c if c.isprintable() else " " for c in line.strip())
    return f"`{line}`" if len(line) <= 70 else f"`{line[:67]}...`"
