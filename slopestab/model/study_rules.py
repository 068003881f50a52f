"""Contradictions between a project's studies and the rest of it."""

from collections.abc import Iterator, Sequence

from slopestab.model.base import Frozen
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.parameters import locate_parameter
from slopestab.model.problems import did_you_mean, quote
from slopestab.model.studies import Study, SupportStudy


def study_problems(project: Frozen) -> Iterator[str]:
    """Each as its place, what is wrong and the cure. The rest of the project is valid."""
    names: dict[str, str] = {}
    keys = dict(project)
    for _, place, name, study in keys["studies"].listed():
        if (earlier := names.setdefault(name, place)) != place:
            yield f"{place}.name: {earlier} is also called {quote(name)}: rename one"
        stages = [stage.name for stage in keys["stages"]]
        if study.stage not in (None, *stages):
            cure = did_you_mean(study.stage, stages) or "add it to [[stages]], or correct the name"
            yield f"{place}.stage: there is no stage {quote(study.stage)}: {cure}"
        elif keys["checks"]:
            try:
                check_of(study, keys["checks"])
            except InputError as error:
                yield f"{place}.check: {error}"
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


def check_of(study: Study, given: Sequence[Check]) -> Check:
    """The one check that a study's `check` and `stage` name. Raises InputError if there is not just one."""
    staged = [(check.name, one) for check in given for one in check.in_each_stage()]
    in_stage = [(name, one) for name, one in staged if study.stage in (None, one.stage)]
    found = [one for _, one in in_stage if one.name == study.check]
    found = found or [one for name, one in in_stage if study.check in (None, name)]
    if len(found) == 1:
        return found[0]
    where = f" in the stage {quote(study.stage)}" if study.stage else ""
    if not in_stage:
        raise InputError(f"there is no check{where}: name that stage in a check's stages")
    if found and study.check:
        stages = ", ".join(quote(one.stage) for one in found)
        raise InputError(f"{quote(study.check)} is run in several stages: write stage = one of {stages}")
    what = "the project has several checks" if found else f"there is no check {quote(study.check)}"
    names = ", ".join(map(quote, dict.fromkeys(name for name, _ in in_stage)))
    raise InputError(f"{what}{where}: write check = one of {names}")


def _missing_supports(project: Frozen, place: str, study: SupportStudy) -> Iterator[str]:
    key, table = ("pile_row", "piles") if study.pile_row else ("reinforcements", "reinforcements")
    wanted, count = study.pile_row or max(study.reinforcements), len(getattr(project, table))
    if wanted > count:
        cure = f"count from 1 to {count}" if count else f"add [[{table}]] where the support is to stand"
        yield f"{place}.{key}: the project has no {table}[{wanted}]: {cure}"
