"""Run the published benchmarks, and write docs/verification.md."""

import argparse
import json
import tomllib
from pathlib import Path
from typing import NamedTuple

import slopestab

ROOT = Path(__file__).parents[1]

INTRODUCTION = """\
# Verification

`python tools/verification.py [FOLDER]` writes this page from a folder of benchmarks, by default
`../shared/benchmarks`, which is not part of the project. Every check is characteristic, with the default seed.
[Theory](theory.md#how-it-is-tested) lists the closed forms and the properties that the tests hold.

*Published* is the value in print. The values come by way of the benchmarks' transcription, not from the papers
themselves, and those of vendors' manuals by way of xslope's verification pages. *Recomputed* is the value from the
separate small program that came with the benchmarks. *Difference* is ours against the published value. The search
windows, and whether a support is active or passive, are not from the sources: they select the published mechanism.
Where nothing was recomputed, Fs must be at most 1.5% above the published value, and at most 1.5% below it,
or 3% for a search.
"""
KINDS = {
    "given": (
        "Given surfaces",
        "Fs must be within 1.5% of the published value and 0.5% of the recomputed one.",
    ),
    "search": (
        "Searches",
        "A published minimum is only an upper bound. Fs must be at most 3% below the recomputed value, and at most\n"
        "0.5% above it for circles or 1% for polylines.",
    ),
    "yield": (
        "Yield coefficients",
        "The kh at which the least Fs is 1 must be within 0.003 of the recomputed value.",
    ),
}
HEADER = "| problem | surface | method | published | by | recomputed | ours | difference | within limits |"


class Case(NamedTuple):
    problem: str
    kind: str
    shape: str
    method: str
    published: float
    by: str
    recomputed: float | None
    # None if slopestab refuses the check.
    ours: float | None

    @property
    def within_limits(self) -> bool:
        if self.ours is None:
            return False
        if self.recomputed is None:
            return (-0.015 if self.kind == "given" else -0.03) <= self.ours / self.published - 1 <= 0.015
        if self.kind == "yield":
            return abs(self.ours - self.recomputed) <= 0.003
        excess = self.ours / self.recomputed - 1
        if self.kind == "given":
            return abs(excess) <= 0.005 and abs(self.ours / self.published - 1) <= 0.015
        return -0.03 <= excess <= (0.005 if self.shape == "circle" else 0.01)

    def row(self) -> str:
        found = "refused | "
        if self.ours is not None:
            found = f"{self.ours:.3f} | {self.ours / self.published - 1:+z.1%}"
        recomputed = "" if self.recomputed is None else f"{self.recomputed:.3f}"
        return (
            f"| {self.problem} | {self.shape} | {self.method} | {self.published:g} | {self.by} | "
            f"{recomputed} | {found} | {'yes' if self.within_limits else '**no**'} |"
        )


def run_case(problem: str, data: dict, name: str, expected: dict) -> Case:
    """Each check runs alone, so that a refusal costs one row."""
    (check,) = (check for check in data["checks"] if check["name"] == name)
    kind, shape, method = name.split("-", 2)
    try:
        result = slopestab.run(slopestab.Project(**data | {"checks": [check]}), bounds=False).checks[0]
        ours = result.ky if kind == "yield" else result.fs
    except slopestab.InputError as error:
        print(f"{problem} {name}: {error}")
        ours = None
    return Case(
        problem, kind, shape, method, expected["published"], expected["by"], expected.get("recomputed"), ours
    )


def page(cases: list[Case], titles: dict[str, str]) -> str:
    lines = [INTRODUCTION]
    for kind, (heading, rule) in KINDS.items():
        if chosen := [case for case in cases if case.kind == kind]:
            count = f"{sum(case.within_limits for case in chosen)} of {len(chosen)} are within these limits."
            lines += [f"## {heading}\n\n{rule} {count}\n", HEADER, "|---|---|---|--:|---|--:|--:|--:|---|"]
            lines += [*(case.row() for case in chosen), ""]
    lines += ["## Problems\n", "| problem | source |", "|---|---|"]
    return "\n".join([*lines, *(f"| {problem} | {title} |" for problem, title in titles.items()), ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT.parent / "shared/benchmarks")
    parser.add_argument("--out", type=Path, default=ROOT / "docs/verification.md")
    args = parser.parse_args()
    index = args.folder / "expected.json"
    if not index.is_file():
        parser.error(f"{index} is absent: give the folder of the benchmarks")
    cases, titles = [], {}
    for problem, checks in json.loads(index.read_text(encoding="utf-8")).items():
        data = tomllib.loads((args.folder / f"{problem}.toml").read_text(encoding="utf-8"))
        titles[problem] = data["title"]
        cases += [run_case(problem, data, name, expected) for name, expected in checks.items()]
    args.out.write_text(page(cases, titles), encoding="utf-8")
    print(f"{args.out}: {sum(case.within_limits for case in cases)} of {len(cases)} within limits")


if __name__ == "__main__":
    main()
