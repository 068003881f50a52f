"""Opens the hazard grid for a site that was made in Python, when its coordinates need one."""

from pathlib import Path

from slopestab.io.text import read_bytes
from slopestab.model.errors import InputError
from slopestab.model.project import Project, file_prefix
from slopestab.seismic_action.grid import Grid
from slopestab.seismic_action.hazard import with_cell


def open_grid(path: str | None) -> Grid:
    """The grid at `path`, or the installed one."""
    # Imported here, so that a site with a typed hazard does not wait for NumPy.
    from slopestab.io.seismic.grid_file import installed_grid, read_grid_cached

    return installed_grid() if path is None else read_grid_cached(Path(path).name, read_bytes(Path(path)))


def with_grid_cell(project: Project) -> Project:
    """The project with its site's cell of the grid. One that was read from a file has it already."""
    if project.seismic is None:
        return project
    try:
        return project.model_copy(update={"seismic": with_cell(project.seismic, open_grid)})
    except InputError as error:
        raise InputError(f"{file_prefix(project.provenance)}seismic: {error}") from None
