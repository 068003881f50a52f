"""Each writer, and the whole command, at ten times the usual number of slices and of vertices. Times are CPU time."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from scaling import surveyed

import slopestab
from slopestab.report.formats import FORMATS

EXAMPLE = Path(__file__).parents[1] / "examples" / "temporary-cut" / "project.toml"


def with_slices(slices: int, folder: Path) -> Path:
    path = folder / f"slices-{slices}.toml"
    path.write_text(EXAMPLE.read_text().replace("[[checks]]\n", f"[[checks]]\nslices = {slices}\n"))
    return path


def command_seconds(project: Path, formats: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = (
        sys.executable,
        "-m",
        "slopestab",
        "run",
        project,
        "--out",
        project.parent,
        "--formats",
        formats,
    )
    assert subprocess.run(command, capture_output=True).returncode in (0, 1)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def writer_seconds(results: slopestab.Results, name: str, folder: Path) -> float:
    start = time.process_time()
    slopestab.write(results, folder, [name])
    return time.process_time() - start


def compare_writers(title: str, projects: list[slopestab.Project], folder: Path) -> None:
    usual, large = (slopestab.run(project, bounds=False) for project in projects)
    print(title)
    for name in FORMATS:
        # The first one pays for the imports.
        _, before, after = (writer_seconds(results, name, folder) for results in (usual, usual, large))
        print(f"  {name}: {before:.2f} s and {after:.2f} s, {after / before:.1f} times", flush=True)


def main(folder: Path) -> None:
    files = [with_slices(slices, folder) for slices in (50, 500)]
    compare_writers("50 and 500 slices", [slopestab.load(path) for path in files], folder)
    for formats in ("docx", ",".join(FORMATS)):
        before, after = (command_seconds(path, formats) for path in files)
        print(f"the command with {formats}: {before:.1f} s and {after:.1f} s, {after / before:.2f} times")
    compare_writers("500 and 5,000 vertices", [surveyed(vertices) for vertices in (500, 5000)], folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
