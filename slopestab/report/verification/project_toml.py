"""A problem as a project file, which a reader can open and run."""

import json
import textwrap
from collections.abc import Iterator, Mapping
from typing import Any

from slopestab.i18n.language import Language
from slopestab.report.verification.wording import exact_text, sources_text
from slopestab.verification.problem import VerificationProblem, in_language


def project_toml(problem: VerificationProblem, file_name: str, language: Language) -> bytes:
    """Its first lines give the source, the command and the values to expect."""
    tr = language.tr
    comments = [
        tr("Source: {sources}.", sources=sources_text(problem, language)),
        *([problem.note.text(language)] if problem.note else []),
        f"slopestab {'run' if problem.checks else 'seepage'} {file_name} --out {problem.name}",
        tr("The exact or published values:"),
    ]
    for case in problem.cases:
        reason = f" {case.known_miss.text(language)}" if case.known_miss else ""
        comments.append(
            f"- {in_language(case.label, language)}: {exact_text(case.expected, language)}.{reason}"
        )
    lines = [f"# {line}" for text in comments for line in textwrap.wrap(text, 110, break_on_hyphens=False)]
    return "\n".join([*lines, *_table((), problem.project_keys(language)), ""]).encode()


def _table(path: tuple[str, ...], keys: Mapping[str, Any], *, item: bool = False) -> Iterator[str]:
    """The tables of the two top levels get a header. Deeper ones, and those within a list's item, are inline."""
    nested = {key: value for key, value in keys.items() if len(path) < 2 and not item and _has_tables(value)}
    plain = [f"{key} = {_value(value)}" for key, value in keys.items() if key not in nested]
    if path and plain:
        yield f"\n[[{'.'.join(path)}]]" if item else f"\n[{'.'.join(path)}]"
    yield from plain
    for key, value in nested.items():
        if isinstance(value, Mapping):
            yield from _table((*path, key), value)
        else:
            for one in value:
                yield from _table((*path, key), one, item=True)


def _has_tables(value: Any) -> bool:
    return isinstance(value[0] if isinstance(value, list | tuple) and value else value, Mapping)


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{key} = {_value(inner)}' for key, inner in value.items())} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False)
