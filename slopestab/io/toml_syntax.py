"""The usual causes of a TOML syntax error, in the user's words."""

import re
import tomllib

from slopestab.io.toml_lines import Token, tokens

BACKSLASH_CURE = (
    "a backslash in double quotes starts an escape: write / in a Windows path, or use 'single quotes'"
)

_LONGEST_LINE = 2000
_DECIMAL_COMMA = re.compile(r"=\s*([-+]?\d[\d.]*,\d+)")
_BAD_ESCAPE = re.compile(r'\\(?![btnfr"\s]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})')
# Tried in order on the line without its strings and comment; {0} is the match.
_CAUSES = (
    (r"[“”„‘’«»]", 'the curly quote {0} comes from a word processor: use straight quotes, "'),
    (r"[−–—](?=\d)", "{0} is a typographic dash: write the minus sign as -"),
    (r"[\xa0\u2007\u2009\u202f\u200b\ufeff]", "it holds an invisible character ({0!a}): retype the spaces"),
    (r"""["']""", "a quote is not closed: close it on the same line"),
    (r"^\s*```", "this is a Markdown code fence: remove the line"),
    (r"^\s*(//|;)", "a comment starts with #"),
    (r";", "a semicolon separates nothing: use commas in a list, and decimal points in numbers"),
    (r"=\s*$", "the value is missing: write one, or remove the line"),
    (r"\b(True|False|TRUE|FALSE|NaN|NAN|Inf)\b", "{0} is not a value: write a number, true or false"),
    (r"(?<![\w.])-?\.\d+|(?<![\w.])\d+\.(?![\w.])", "{0} needs a digit on each side of the point"),
    (r"(?<=,)0\d+", "a number cannot start with 0 ({0}): if that is a decimal comma, write a point"),
    (r"=\s*[-+]?[\d.]+\s*[^\d\s.,\]}eE_]", "a number stands alone: remove the unit or the text after it"),
    (r"=\s*(?!true|false|nan|inf)[^\W\d]", 'text needs quotes: write it as "text"'),
    (r"^\s*\w+\s*:", "write key = value, with an equals sign"),
    (r"^\s*\[[^=,]*(\w +\w|[^\x00-\x7f])[^=,]*\]\s*$", "put a name with spaces or accents in quotes"),
)
_REPEATS = (
    ("twice", "this table is already there: merge the two, or write [[double brackets]] for a list"),
    ("overwrite", "this key is already given: remove one of the two"),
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
        return BACKSLASH_CURE
    if match := _DECIMAL_COMMA.search("".join("()" if t.kind == "string" else t.text for t in line)):
        return f"{match[1]} has a decimal comma: write {match[1].replace('.', '').replace(',', '.')}"
    return None


def _likely_cause(line: str, reason: str) -> str:
    for phrase, cure in _REPEATS:
        if phrase in reason:
            return cure
    for token in tokens(line):
        if token.kind == "string":
            line = line.replace(token.text, "()", 1)
    for pattern, cause in _CAUSES:
        if match := re.search(pattern, line.partition("#")[0]):
            return cause.format(match[0])
    if "Unclosed array" in reason:
        return "a list lacks a comma or a closing bracket, here or just above"
    return f"not valid TOML ({reason})"


def _excerpt(line: str) -> str:
    line = "".join(c if c.isprintable() else " " for c in line.strip())
    return f"`{line}`" if len(line) <= 70 else f"`{line[:67]}...`"
