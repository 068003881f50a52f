"""First runs and damaged caches, each in a process of its own."""

import json
import os
import subprocess
import sys

import pytest

from slopestab.equilibrium import kernel_loading
from slopestab.equilibrium.kernels.arcs import trace_given_arc
from slopestab.equilibrium.kernels.given_polylines import solve_polylines
from slopestab.search.kernels.jobs import run_job
from slopestab.search.kernels.overlap import measure_overlaps

# The arc of radius 5 about (0, 5), from (-4, 2) to (4, 2) in two chords, has its middle at the origin.
ARC = """
import numpy as np
from slopestab.equilibrium.kernel_loading import load_kernels
from slopestab.equilibrium.kernels.arcs import trace_given_arc
from slopestab.equilibrium.kernels.dtypes import CELL, POINT, STRIP

load_kernels([trace_given_arc], 1, lambda: print("compiling"))
strips, points = np.zeros(1, STRIP), np.zeros(8, POINT)
strips["left"], strips["right"], points[0], points[1] = -9, 9, (-4, 2), (4, 2)
assert trace_given_arc(strips, np.zeros(2, CELL), (0.0, 5.0, 5.0), points, 2, False) == 3
assert np.allclose(points[1].tolist(), 0)
"""
CUT = """format = 1
materials.clay = { gamma = 20, cu = 50 }
section = { ground = [[-10, 0], [0, 0], [0, 5], [15, 5]], bottom = -5, strata = [{ material = "clay" }] }
checks = [{ name = "cut", situation = "characteristic", bounds = false, search = { shape = "circle" } }]
"""


def start(cache, *arguments):
    return subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {"NUMBA_CACHE_DIR": str(cache)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def compiled(process):
    said = process.communicate()[0]
    assert process.returncode == 0, said
    return "compiling" in said


def flip_middle(data):
    return (
        data[: len(data) // 2]
        + bytes(byte ^ 255 for byte in data[len(data) // 2 :][:64])
        + data[len(data) // 2 + 64 :]
    )


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        ("nbc", flip_middle),
        pytest.param("nbc", lambda data: data[:100], marks=pytest.mark.long, id="cut-short"),
        pytest.param("nbi", lambda data: b"", marks=pytest.mark.long, id="empty-index"),
    ],
)
def test_a_damaged_cache_is_compiled_again_once(tmp_path, suffix, damage):
    assert compiled(start(tmp_path, "-c", ARC))
    (path,) = tmp_path.rglob(f"*.{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert compiled(start(tmp_path, "-c", ARC))
    assert not compiled(start(tmp_path, "-c", ARC))


def test_a_cache_that_cannot_be_written_costs_only_time(tmp_path):
    full_disk = (
        "import tempfile\ndef refuse(**_): raise OSError(28, 'No space left')\ntempfile.mkdtemp = refuse\n"
    )
    assert compiled(start(tmp_path, "-c", full_disk + ARC))
    assert not list(tmp_path.rglob("*.nbc"))


@pytest.mark.long
def test_two_first_runs_at_once_both_succeed(tmp_path):
    (tmp_path / "cut.toml").write_text(CUT)

    def run(out):
        command = ("run", tmp_path / "cut.toml", "--formats", "json", "--out", tmp_path / out)
        return start(tmp_path / "cache", "-m", "slopestab", *command)

    assert [compiled(process) for process in [run("one"), run("two")]] == [True, True]
    assert not compiled(run("third"))
    for out in ("one", "two", "third"):
        (check,) = json.loads((tmp_path / out / "results.json").read_text("utf-8"))["checks"]
        # Taylor's number for a vertical cut.
        assert check["fs"] == pytest.approx(3.83 * 50 / (20 * 5), rel=0.01)


def test_every_linked_kernel_is_loaded_with_some_entry():
    # One that is not would be called at the address 0.
    entries = [solve_polylines, trace_given_arc, measure_overlaps, run_job]
    assert set(kernel_loading.units_of(entries)) == set(kernel_loading._UNITS.values())
