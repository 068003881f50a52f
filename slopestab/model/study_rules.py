"""Contradictions between a project's studies and the rest of it."""

from collections.abc import Iterator, Sequence

from slopestab.i18n.language import gettext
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
            yield gettext(
                "{place}.name: {earlier} is also called {name}: rename one",
                place=place,
                earlier=earlier,
                name=quote(name),
            )
        stages = [stage.name for stage in keys["stages"]]
        if study.stage not in (None, *stages):
            cure = did_you_mean(study.stage, stages) or gettext("add it to [[stages]], or correct the name")
            yield gettext(
                "{place}.stage: there is no stage {stage}: {cure}",
                place=place,
                stage=quote(study.stage),
                cure=cure,
            )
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
                yield gettext(
                    "{place}.{key}: {path} is also varied by {others}: name each number once",
                    place=place,
                    key=key,
                    path=quote(path),
                    others=min(others),
                )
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
    where = gettext(" in the stage {stage}", stage=quote(study.stage)) if study.stage else ""
    if not in_stage:
        raise InputError(
            gettext("there is no check{where}: name that stage in a check's stages", where=where)
        )
    if found and study.check:
        stages = ", ".join(quote(one.stage) for one in found)
        raise InputError(
            gettext(
                "{check} is run in several stages: write stage = one of {stages}",
                check=quote(study.check),
                stages=stages,
            )
        )
    what = (
        gettext("the project has several checks")
        if found
        else gettext("there is no check {check}", check=quote(study.check))
    )
    names = ", ".join(map(quote, dict.fromkeys(name for name, _ in in_stage)))
    raise InputError(
        gettext("{what}{where}: write check = one of {names}", what=what, where=where, names=names)
    )


def _missing_supports(project: Frozen, place: str, study: SupportStudy) -> Iterator[str]:
    key, table = ("pile_row", "piles") if study.pile_row else ("reinforcements", "reinforcements")
    wanted, count = study.pile_row or max(study.reinforcements), len(getattr(project, table))
    if wanted > count:
        cure = (
            gettext("count from 1 to {count}", count=count)
            if count
            else gettext("add [[{table}]] where the support is to stand", table=table)
        )
        yield gettext(
            "{place}.{key}: the project has no {table}[{wanted}]: {cure}",
            place=place,
            key=key,
            table=table,
            wanted=wanted,
            cure=cure,
        )
