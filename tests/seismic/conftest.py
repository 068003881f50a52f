import numpy as np
import pytest

from slopestab.cli import main
from slopestab.io.seismic.grid_file import MEANS, NODES
from slopestab.seismic_action.return_periods import TABULATED


@pytest.fixture(autouse=True)
def no_installed_grid(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "slopestab.io.seismic.grid_file.user_data_path", lambda *args, **kwargs: tmp_path / "user-data"
    )


@pytest.fixture(scope="session")
def made_up_rows():
    """A whole grid, as text, with its north-west node 1000 at 46° N, 8° E.

    Nodes are 0.07° of longitude and 0.05° of latitude apart. ag is the national mean times 0.8 in even
    columns and 1.2 in odd ones; F0 and Tc* are the national means.
    """
    rows = [["ID", "LON", "LAT", *(f"T{t}{name}" for t in TABULATED for name in ("ag", "F0", "Tc"))]]
    values = [[f"{v:.5f}" for v in np.multiply(MEANS, (ag, 1, 1)).ravel()] for ag in (8, 12)]
    for row, column in (divmod(n, 104) for n in range(NODES)):
        place = [str(1000 + 222 * row + column), f"{8 + 0.07 * column:.4f}", f"{46 - 0.05 * row:.4f}"]
        rows.append(place + values[column % 2])
    return rows


@pytest.fixture
def grid_file(tmp_path, made_up_rows):
    path = tmp_path / "grid.csv"
    path.write_text("\n".join(map(",".join, made_up_rows)))
    return path


@pytest.fixture
def project_file(tmp_path):
    """Writes a file with the given [seismic] keys."""

    def write(keys, before=""):
        path = tmp_path / "site.toml"
        path.write_text(f"format = 1\n{before}\n[seismic]\n{keys}\n", encoding="utf-8")
        return path

    return write


@pytest.fixture
def command(capsys):
    """Runs the command line, for its status and all that it printed."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return stop.value.code, "".join(capsys.readouterr())

    return run
