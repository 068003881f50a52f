"""A line of sections, as project files."""

import csv
from pathlib import Path

import pytest

from slopestab.cli import main

# An undrained cut. On the given circle Fs is proportional to cu.
SECTION = """format = 1
[materials.clay]
gamma = 20
cu = {cu}
[section]
ground = {ground}
bottom = -10
[[section.strata]]
material = "clay"
[[checks]]
name = "{check}"
situation = "characteristic"
required = 1.3
{surface}
"""
GROUND = "[[-20, 0], [0, 0], [12, 6], [40, 6]]"
CIRCLE = "surface = { centre = [5, 11], radius = 14 }"


def section(path, cu=40, *, ground=GROUND, check="cut", surface=CIRCLE):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(SECTION.format(cu=cu, ground=ground, check=check, surface=surface))


def searched_line(count):
    for i in range(count):
        section(f"s/km{i}.toml", 30 + i, surface="search = { samples = 500 }\nbounds = false")


def status(line):
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    return stop.value.code


def summary(folder="out", delimiter=","):
    with Path(folder, "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def contents(folder):
    """Every file, but for what a killed process was in the middle of writing."""
    files = (path.relative_to(folder) for path in Path(folder).rglob("*") if path.is_file())
    return {p: Path(folder, p).read_bytes() for p in files if not p.parent.name.startswith(".slopestab-")}
