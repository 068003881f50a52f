"""From a project file to its seismic action, and from that to seismic.json."""

import json
import re
from os import PathLike
from pathlib import Path
from typing import Any

from slopestab.io.document import read_document
from slopestab.io.seismic import resolve_seismic
from slopestab.io.seismic.grid_lookup import open_grid
from slopestab.model.base import Frozen
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.model.seismic import Code, Seismic
from slopestab.seismic_action.action import SeismicAction
from slopestab.seismic_action.resolution import resolve_action

# A list of numbers that indenting has spread over lines.
_NUMBERS = re.compile(r"\[\n[-+\d.e,\s]+\]")


class _SeismicFile(Frozen):
    title: str = ""
    code: Code = "NTC2018"
    seismic: Seismic


def load_action(path: str | PathLike[str]) -> SeismicAction:
    """Read a project file, and work out its seismic action.

    Args:
        path: The TOML file. It needs only [seismic]; its other tables are neither read nor checked.
    """
    document = read_document(Path(path))
    for key in Project.model_fields.keys() - _SeismicFile.model_fields.keys():
        document.data.pop(key, None)
    resolve_seismic(document)
    given = document.validate(_SeismicFile)
    try:
        action = resolve_action(given.seismic, given.code, open_grid)
    except InputError as error:
        raise InputError(f"{path}: seismic: {error}") from None
    source = document.provenance()
    changes: dict[str, Any] = {"inputs": source.inputs, "notices": (*source.notices, *action.notices)}
    return action.replace(title=given.title, **changes)


def action_json(action: SeismicAction) -> bytes:
    """The content of seismic.json: indented, with each list of numbers on one line, and all in ASCII."""
    text = json.dumps(action.to_dict(), indent=1)
    return (_NUMBERS.sub(lambda found: "".join(found[0].split()), text) + "\n").encode("ascii")
