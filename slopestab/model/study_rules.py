"""Contradictions between a project's studies and the rest of it."""

from collections.abc import Iterator

from slopestab.model.base import Frozen
from slopestab.model.errors import InputError
from slopestab.model.parameters import locate_parameter
from slopestab.model.problems import quote
from slopestab.model.studies import SupportStudy


def study_problems(project: Frozen) -> Iterator[str]:
    """Each as its place, what is wrong and the cure. The rest of the project is valid."""
    names: dict[str, str] = {}
    keys = dict(project)
    checks = [check.name for check in keys["checks"]]
    for _, place, name, study in keys["studies"].listed():
        if (earlier := names.setdefault(name, place)) != place:
            yield f"{place}.name: {earlier} is also called {quote(name)}: rename one"
        if checks and (problem := check_problem(study.check, checks)):
            yield f"{place}.check: {problem}"
        taken: dict[object, str] = {}
        for key, path in study.varied():
            try:
                others = {
                    taken.setdefault((p.keys, p.move), key) for p in locate_parameter(project, path)
                } - {key}
            except InputError as error:
                yield f"{place}.{key}: {error}"
                continue
            if others:
                yield f"{place}.{key}: {quote(path)} is also varied by {min(others)}: name each number once"
        if isinstance(study, SupportStudy):
            yield from _missing_supports(project, place, study)


def check_problem(wanted: str | None, names: list[str]) -> str | None:
    """Why a study's `check` names none of these."""
    if wanted in names or (wanted is None and len(names) == 1):
        return None
    what = "the project has several checks" if wanted is None else f"there is no check {quote(wanted)}"
    return f"{what}: write check = one of {', '.join(map(quote, names))}"


def _missing_supports(project: Frozen, place: str, study: SupportStudy) -> Iterator[str]:
    key, table = ("pile_row", "piles") if study.pile_row else ("reinforcements", "reinforcements")
    wanted, count = study.pile_row or max(study.reinforcements), len(getattr(project, table))
    if wanted > count:
        cure = f"count from 1 to {count}" if count else f"add [[{table}]] where the support is to stand"
        yield f"{place}.{key}: the project has no {table}[{wanted}]: {cure}"
