"""The grid that `slopestab grid` keeps for the user, already checked and quick to open."""

import io
from functools import lru_cache
from pathlib import Path
from zipfile import BadZipFile

import numpy as np
from platformdirs import user_data_path

from slopestab.io.atomic import write_files
from slopestab.io.seismic.grid_file import read_grid
from slopestab.io.text import read_bytes
from slopestab.model.errors import InputError
from slopestab.model.project import Project, file_prefix
from slopestab.seismic_action.grid import Grid
from slopestab.seismic_action.hazard import located

NOT_INSTALLED = (
    "coordinates need the national hazard grid (Tabella 1 of Allegato B to D.M. 14/01/2008), which does not come "
    'with slopestab. Install your copy once with `slopestab grid FILE`, or name it with grid = "FILE" (CSV or '
    "xlsx); or type in hazard.SLV = { ag, f0, tc_star }"
)


def installed_path() -> Path:
    return user_data_path("slopestab", appauthor=False) / "grid.npz"


def install(path: Path) -> Grid:
    """Check the file, and keep its grid in place of any earlier one."""
    grid = read_grid(path.name, read_bytes(path))
    out = io.BytesIO()
    np.savez(
        out, source=grid.source, sha256=grid.sha256, ids=grid.ids, places=grid.places, values=grid.values
    )
    write_files(installed_path().parent, {installed_path().name: out.getvalue()})
    return grid


def installed_grid() -> Grid:
    path = installed_path()
    if not path.exists():
        raise InputError(NOT_INSTALLED)
    try:
        with np.load(io.BytesIO(read_bytes(path))) as kept:
            return Grid(str(kept["source"]), str(kept["sha256"]), kept["ids"], kept["places"], kept["values"])
    except (ValueError, KeyError, EOFError, TypeError, BadZipFile):
        raise InputError(f"{path} is damaged: install the grid again with `slopestab grid FILE`") from None


def open_grid(path: str | None) -> Grid:
    """The grid at `path`, or the installed one."""
    return installed_grid() if path is None else _read_cached(Path(path).name, read_bytes(Path(path)))


# Each site of a list that was made in Python asks for the grid anew.
_read_cached = lru_cache(maxsize=1)(read_grid)


def with_grid_cell(project: Project) -> Project:
    """The project with its site's cell of the grid. One that was read from a file has it already."""
    if project.seismic is None:
        return project
    try:
        return project.model_copy(update={"seismic": located(project.seismic, open_grid)})
    except InputError as error:
        raise InputError(f"{file_prefix(project.provenance)}seismic: {error}") from None
