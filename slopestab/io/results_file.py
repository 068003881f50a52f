"""results.json: a run, stored so that its reports can be made again."""

import json
import re
from os import PathLike
from pathlib import Path

import pydantic

from slopestab.i18n.language import gettext
from slopestab.io.atomic import write_files
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.studies import StudyResult

FORMAT = 1
_BY_EDGE = ("x", "y", "interslice_normal", "interslice_shear", "interslice_water", "thrust_y")
# A list of numbers that indenting has spread over lines. No string can match: its newlines are escaped.
_NUMBERS = re.compile(r"\[\n[-+\d.e,\snul]+\]")


def results_json(results: Results) -> bytes:
    """The file's content."""
    return compact_json(results.model_dump_json(indent=1, by_alias=True))


def compact_json(indented: str) -> bytes:
    """Still indented, but with each list of numbers on one line, and all in ASCII."""
    text = _NUMBERS.sub(lambda found: "".join(found[0].split()), indented)
    # Escaped, it reads right in any code page.
    return (re.sub(r"[^\x00-\x7f]+", lambda found: json.dumps(found[0])[1:-1], text) + "\n").encode("ascii")


def write_results(results: Results, path: str | PathLike[str]) -> None:
    """Store a run, whole or not at all."""
    write_files(Path(path).parent, {Path(path).name: results_json(results)})


def load_results(path: str | PathLike[str]) -> Results:
    """Read a stored run.

    Args:
        path: A results.json of this or any earlier release.

    Raises InputError if the file is not one, or has a later format.
    """
    again = gettext("run the project again to write it anew")
    try:
        stored = json.loads(Path(path).read_bytes())
    except OSError as error:
        raise InputError(
            gettext("{path}: cannot be read ({strerror}): check the path", path=path, strerror=error.strerror)
        ) from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            gettext("{path}: is not whole JSON ({error}): {again}", path=path, error=error, again=again)
        ) from None
    found = stored.get("format") if isinstance(stored, dict) else None
    if type(found) is not int:
        raise InputError(
            gettext(
                "{path}: has no format number: give the results.json that `slopestab run` wrote", path=path
            )
        )
    if found > FORMAT:
        raise InputError(
            gettext(
                "{path}: has format {found}, and this version reads {format}: upgrade slopestab",
                path=path,
                found=found,
                format=FORMAT,
            )
        )
    try:
        results = Results.model_validate(stored)
    except pydantic.ValidationError as error:
        first = error.errors()[0]
        raise InputError(f"{path}: {'.'.join(map(str, first['loc']))}: {first['msg']}: {again}") from None
    if not results.checks or not all(check.surfaces for check in results.checks):
        raise InputError(
            gettext("{path}: lacks its checks or their surfaces: {again}", path=path, again=again)
        )
    for check in results.checks:
        if fault := _contradiction(check, results.project):
            raise InputError(
                gettext(
                    "{path}: check {check!r}: {fault}: {again}",
                    path=path,
                    check=check.name,
                    fault=fault,
                    again=again,
                )
            )
    for study in results.studies:
        if fault := _study_contradiction(study, results):
            raise InputError(
                gettext(
                    "{path}: study {study!r}: {fault}: {again}",
                    path=path,
                    study=study.name,
                    fault=fault,
                    again=again,
                )
            )
    return results


def _study_contradiction(study: StudyResult, results: Results) -> str | None:
    if study.check not in [check.name for check in results.checks]:
        return gettext("its check is not in the file")
    if any(not getattr(study, rows, True) for rows in ("trials", "influences")):
        return gettext("it has no trials")
    governing = getattr(study, "governing", None)
    if governing and not governing.surfaces:
        return gettext("it lacks its surfaces")
    return _contradiction(governing, results.project) if governing else None


def _contradiction(check: CheckResult, project: Project) -> str | None:
    """What an edited file could have that no report may print."""
    if check.basis.endswith("slices"):
        if check.fs != check.surfaces[0].fs:
            return gettext("its Fs is not that of its first surface")
    elif not check.bounds or not (check.bounds.lower or 0) <= check.fs <= (
        check.bounds.lower or check.bounds.upper or 0
    ):
        return gettext("its Fs is not the bound that it is said to be")
    if check.passed != (None if check.required is None else check.fs >= check.required):
        return gettext("its verdict does not follow from its Fs")
    if check.stage not in (None, *(stage.name for stage in project.stages)):
        return gettext("its stage is not one of the project's")
    model = model_of(project, check.stage)
    counts = len(model.piles), sum(one.count for one in model.reinforcements)
    for surface in (*check.surfaces, *check.mechanisms, *check.local, *filter(None, [check.bishop])):
        count = len(surface.slices.weight)
        if not count or len(surface.points) < 2:
            return gettext("a surface has no points or no slices")
        if any(len(column) != count + (name in _BY_EDGE) for name, column in surface.slices):
            return gettext("the columns of a slice table differ in length")
        if (len(surface.piles), len(surface.reinforcements)) != counts:
            return gettext("its piles or reinforcements are not the project's")
    return None
