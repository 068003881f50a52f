"""How often the default search ends within 1% of one with 30 times the effort, and how much seeds matter."""

import argparse
import sys
from pathlib import Path

from random_sections import random_project

import slopestab

ROOT = Path(__file__).parents[1]
EXAMPLE = ROOT / "examples" / "pile-wall" / "project.toml"


def searched(project: slopestab.Project, **settings: object) -> slopestab.Results:
    return slopestab.run(project.replace(checks=[project.checks[0].replace(search=settings)]), bounds=False)


def random_sections(first: int, count: int) -> None:
    within = 0
    for seed in range(first, first + count):
        project = random_project(seed)
        # Another seed, so that the long search shares no restart with the default one.
        default, long = searched(project).checks[0], searched(project, effort=30, seed=1).checks[0]
        if default.fs <= 1.01 * long.fs:
            within += 1
        else:
            warnings = ", ".join(notice.code for notice in default.notices) or "none"
            lower = f"{long.fs:.3f} (λ = {long.surfaces[0].lambda_ or 0:.2f})"
            print(f"section {seed}: {default.fs:.3f} against {lower}; warnings: {warnings}", flush=True)
    print(f"{within} of {count} random sections are within 1%")


def mirrored(project: slopestab.Project) -> slopestab.Project:
    sys.path.append(str(ROOT / "tests"))
    from support.moved import Move

    return Move(-1).project(project).replace(checks=project.checks)


def everyday_jobs() -> None:
    """The spread of each check over ten seeds, as drawn and mirrored."""
    for path in sorted((ROOT / "tests/data/everyday").glob("*.toml")):
        project = slopestab.load(path)
        runs = [
            slopestab.run(one.replace(search={"seed": seed}), bounds=False).checks
            for one in (project, mirrored(project))
            for seed in range(10)
        ]
        for checks in zip(*runs, strict=True):
            low, high = min(check.fs for check in checks), max(check.fs for check in checks)
            print(f"{path.stem}, {checks[0].name}: {low:.3f} to {high:.3f}, {high / low - 1:.1%}", flush=True)


def section_ee() -> None:
    project = slopestab.load(EXAMPLE)
    valley = project.checks[0].model_dump()["search"] | {"min_segment": 0}
    for name, settings in (("valley window", valley), ("whole section", {})):
        values = [searched(project, **settings | {"seed": seed}).checks[0].fs for seed in range(20)]
        print(f"section EE, {name}, 20 seeds: {min(values):.3f} to {max(values):.3f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=1000, help="the seed of the first section")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--only", choices=["ee", "everyday", "random"])
    arguments = parser.parse_args()
    if arguments.only in (None, "ee"):
        section_ee()
    if arguments.only in (None, "everyday"):
        everyday_jobs()
    if arguments.only in (None, "random"):
        random_sections(arguments.first, arguments.count)
