"""Results as a signed document words them: no key of the project file, and no English name that the user did not give.

The copy is only for printing. results.json, the terminal and the names of files keep the original.
"""

import re
from typing import Any, TypeVar, cast

from pydantic import BaseModel

from slopestab.codes.design import given_checks
from slopestab.i18n.language import Language
from slopestab.i18n.terms import TERMS, term
from slopestab.model.check import Check
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.report.input_names import PATH, name_of
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.studies import StudyResult

_Part = TypeVar("_Part")

# The warnings that take a key as a value.
_NAME_A_KEY = ("implausible-value", "light-material", "factor-less-safe")
_KEY = re.compile(
    rf"\b(?:gamma|gamma_sat|phi|cu_ratio|envelope)(?= =)|\b(?:{'|'.join(TERMS['factor'])})(?=,)"
)
_SYMBOLS = {"gamma": "γ", "gamma_sat": "γsat", "phi": "φ′", "cu_ratio": "cu/σ′v", "envelope": "σ′max"}


def as_signed(results: Results, language: Language) -> Results:
    """With the report's wording of each warning, and with the default checks named in that language."""
    project = results.project
    names: dict[str, str] = {}
    if _has_default_checks(project):
        given = given_checks(project)
        renamed = tuple(
            check.model_copy(update={"name": term(language, "default-check", check.name)}) for check in given
        )
        for old, new in zip(given, renamed, strict=True):
            names |= {a.name: b.name for a, b in zip(old.in_each_stage(), new.in_each_stage(), strict=True)}
        results = results.model_copy(update={"project": project.model_copy(update={"checks": renamed})})
    return cast(Results, _reworded(results, names))


def with_report_wording(part: _Part) -> _Part:
    """A warning, or any results or tuple that hold some, with the report's wording of each."""
    return cast(_Part, _reworded(part, {}))


def _has_default_checks(project: Project) -> bool:
    """A run stores the default checks as if they were given, with its own settings of the search and the bounds."""

    def essence(check: Check) -> dict[str, Any]:
        return check.model_dump(exclude={"bounds", "search", "substitute"})

    defaults = [essence(check) for check in given_checks(project.model_copy(update={"checks": ()}))]
    return all(essence(check) in defaults for check in project.checks)


def _reworded(part: Any, names: dict[str, str]) -> Any:
    """`part` itself, if nothing in it changes. `names` has the new name of each check that is renamed."""
    if isinstance(part, Notice):
        return _reworded_notice(part, names)
    if isinstance(part, tuple) and part and isinstance(part[0], BaseModel):
        items = tuple(_reworded(item, names) for item in part)
        return part if all(new is old for new, old in zip(items, part, strict=True)) else items
    if not isinstance(part, BaseModel):
        return part
    changes = {key: new for key, old in part if (new := _reworded(old, names)) is not old}
    if isinstance(part, CheckResult) and part.name in names:
        changes["name"] = names[part.name]
    if isinstance(part, StudyResult) and part.check in names:
        changes["check"] = names[part.check]
    return part.model_copy(update=changes) if changes else part


def _reworded_notice(notice: Notice, names: dict[str, str]) -> Notice:
    if notice.code == "stated-in-project":
        return notice
    finding = notice.for_report()
    en, it = (_in_words(finding, names, language) for language in (Language.EN, Language.IT))
    return notice if (en, it) == (notice.en, notice.it) else Notice(code=notice.code, en=en, it=it)


def _in_words(notice: Notice, names: dict[str, str], language: Language) -> str:
    def path_in_words(found: re.Match[str]) -> str:
        name = name_of(found[0], language)
        starts_sentence = not found.start() and name.split()[0].isascii() and len(name.split()[0]) > 3
        return name[0].upper() + name[1:] if starts_sentence else name

    text = PATH.sub(path_in_words, notice.text(language))
    if notice.code in _NAME_A_KEY:
        text = _KEY.sub(lambda key: _SYMBOLS.get(key[0]) or term(language, "factor", key[0]), text)
    if notice.code.startswith("study-other-check"):
        for old, new in names.items():
            text = text.replace(language.tr("“{name}”", name=old), language.tr("“{name}”", name=new))
    return text
